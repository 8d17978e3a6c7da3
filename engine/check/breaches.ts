// Names the cell that is to blame in a row that breaks an identity.
import { formatExpected, guessCause } from "../auto/reasons";
import { rowsWhere } from "../core/select";
import { type NumberColumn, quantileOf, tally } from "./columns";
import { BROKEN } from "./identities";
import type { Identity } from "./identity";
import { type ColumnModel, DOUBTED } from "./model";
import type { CheckedCell } from "./result";
import { cellOf, exactly, REPAIRS, tidy } from "./rules";

/** Logarithms of likelihood ratios: for a value that a slip explains, and for one that cannot be right. */
const SLIP = 5;
const UNLIKELY = -8;

export const brokenRows = (identity: Identity): Int32Array =>
  rowsWhere(identity.total.values.length, (row) => identity.missAt(row) > BROKEN);

interface Repair {
  readonly column: NumberColumn;
  readonly implied: number;
  readonly tolerance: number;
  readonly support: number;
}

export class Blame {
  private readonly counts = new Map<NumberColumn, Map<number, number>>();

  constructor(
    private readonly identities: readonly Identity[],
    private readonly models: ReadonlyMap<NumberColumn, ColumnModel>,
  ) {}

  /** @param known a column whose cell in this row is known to be wrong */
  cellFor(identity: Identity, row: number, known?: NumberColumn): [NumberColumn, CheckedCell] {
    const { column, implied, tolerance } = identity.columns
      .flatMap((each, place) => (known && each !== known ? [] : this.repairAt(identity, row, place)))
      .reduce((best, repair) => (repair.support > best.support ? repair : best));
    const value = column.values[row];
    const expectation = exactly(column, row, implied, Math.min(tolerance, Math.abs(value - implied) / 2));
    const cause =
      guessCause(value, expectation) ?? `The rest of the row gives ${formatExpected(value, implied)}.`;
    return [column, cellOf(column, row, expectation, `Breaks ${identity.describe()}. ${cause}`)];
  }

  /** The value that would mend the row at one place, and the logarithm of how likely that is to be the truth. */
  private repairAt(identity: Identity, row: number, place: number): Repair {
    const column = identity.columns[place];
    const { unit } = column.digits;
    const value = column.values[row];
    const exact = identity.impliedAt(row, place);
    if (!Number.isFinite(exact))
      return { column, implied: quantileOf(column.sorted, 0.5), tolerance: 0, support: -Infinity };
    const result = identity.resultAt(row);
    const relative =
      identity.toleranceAt(row, result) / Math.max(Math.abs(result), Math.abs(identity.total.values[row]));
    const slope = identity.slopeAt(row, place, result);
    const tolerance =
      identity.kind === "sum"
        ? identity.toleranceAt(row, result) / slope
        : Math.abs(exact) *
          Math.max(
            relative,
            identity.total.digits.unit / 2 / Math.abs(place ? identity.total.values[row] : exact) || 0,
          );
    const rounded = unit > 0 ? tidy(unit * Math.round(exact / unit)) : tidy(exact);
    const written = Math.abs(rounded - exact) <= tolerance;
    const implied = written ? rounded : tidy(exact);
    // That a quantity comes out whole is telling; that a total comes out in cents is not.
    const neat = written
      ? Math.log(Math.max(1, unit / Math.max(2 * tolerance, identity.total.digits.unit / slope)) || 1)
      : UNLIKELY / 2;
    const slip =
      written &&
      REPAIRS.some(
        (factor) =>
          Math.abs(value * factor - exact) <= tolerance + (unit / 2) * Math.min(1, Math.abs(factor)),
      );
    let support = this.plausibility(column, row, implied) - this.plausibility(column, row, value);
    support += slip ? SLIP : Math.min(neat, SLIP);
    if (!column.digits.fits(value)) support += 3;
    for (const other of this.identities) {
      const miss = other !== identity && other.columns.includes(column) ? other.missAt(row) : NaN;
      if (!Number.isNaN(miss)) support += miss > BROKEN ? -UNLIKELY : UNLIKELY;
    }
    return { column, implied, tolerance, support };
  }

  /** The logarithm of a value's density in the row, up to a constant for the column. */
  private plausibility(column: NumberColumn, row: number, value: number): number {
    const model = this.models.get(column);
    if (model) {
      const judge = model.judge(model.blanksOf(row, DOUBTED));
      const peak = judge.densityAt(row, judge.expectedAt(row));
      return column.usual.includes(value) ? 0 : Math.log(judge.densityAt(row, value) / peak + 1e-8);
    }
    if (!this.counts.has(column)) this.counts.set(column, tally(column.values));
    const others = (this.counts.get(column)?.get(value) ?? 0) - +(value === column.values[row]);
    const inside = value > column.sorted[0] && value < column.sorted[column.sorted.length - 1];
    return Math.log(others + (inside ? 0.5 : 0.02));
  }
}
