// Names the cell that is to blame in a row that breaks an identity.
import { formatExpected, guessCause } from "../../auto/reasons";
import { type NumberColumn, quantileOf, tally } from "../columns";
import type { CheckedCell } from "../result";
import { cellOf, exactly, REPAIRS, showNumber, tidy } from "../rules";
import type { Expectations } from "../table-models";
import { BROKEN, type Identity } from "./identity";

/** Support is the logarithm of a likelihood ratio. These are rough: only their order matters much. */
const SLIP_FITS = 6;
const OTHER_IDENTITY = 8;
const EXTRA_DECIMALS = 4;
/** With nothing else to go by, a reader wants to be told what the total should be. */
const IS_TOTAL = 2;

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
    private readonly models: Expectations,
  ) {}

  /** @param known a column whose cell in this row is known to be wrong */
  cellFor(identity: Identity, row: number, known?: NumberColumn): [NumberColumn, CheckedCell] {
    const { column, implied, tolerance } = identity.columns
      .flatMap((each, place) => (known && each !== known ? [] : this.repairAt(identity, row, place)))
      .reduce((best, repair) => (repair.support > best.support ? repair : best));
    const value = column.values[row];
    const expectation = exactly(column, row, implied, Math.min(tolerance, Math.abs(value - implied) / 2));
    const cause =
      guessCause(value, expectation) ??
      `The rest of the row gives ${column.digits.unit > 0 && column.digits.fits(implied) ? showNumber(implied) : formatExpected(value, implied)}.`;
    return [column, cellOf(column, row, expectation, `Breaks ${identity.describe()}. ${cause}`)];
  }

  /** The value that would mend the row at one place, and the support for its being the truth. */
  private repairAt(identity: Identity, row: number, place: number): Repair {
    const column = identity.columns[place];
    const { unit } = column.digits;
    const value = column.values[row];
    const exact = identity.impliedAt(row, place);
    const slope = identity.slopeAt(row, place, exact);
    if (!Number.isFinite(exact) || !slope)
      return { column, implied: quantileOf(column.sorted, 0.5), tolerance: 0, support: -Infinity };
    const tolerance = identity.toleranceAt(row) / slope;
    const rounded = tidy(unit > 0 ? unit * Math.round(exact / unit) : exact);
    const isWritten = Math.abs(rounded - exact) <= tolerance;
    const implied = isWritten ? rounded : tidy(exact);
    const slipFits = REPAIRS.some(
      (factor) => Math.abs(value * factor - exact) <= tolerance && column.digits.fits(tidy(value * factor)),
    );
    // That a quantity comes out whole is telling; that a total comes out in cents is not.
    const luck = unit / Math.max(2 * tolerance, identity.total.digits.unit / slope);
    let support = slipFits
      ? SLIP_FITS
      : isWritten
        ? Math.min(Math.log(Math.max(1, luck || 1)), SLIP_FITS)
        : -EXTRA_DECIMALS;
    support += this.plausibility(column, row, implied) - this.plausibility(column, row, value);
    if (place === 0) support += IS_TOTAL;
    if (!column.digits.fits(value)) support += EXTRA_DECIMALS;
    for (const other of this.identities) {
      const miss = other !== identity && other.columns.includes(column) ? other.missAt(row) : NaN;
      if (!Number.isNaN(miss)) support += miss > BROKEN ? OTHER_IDENTITY : -OTHER_IDENTITY;
    }
    return { column, implied, tolerance, support };
  }

  /** The logarithm of a value's density in the row, up to a constant for the column. */
  private plausibility(column: NumberColumn, row: number, value: number): number {
    const modelled = this.models.plausibility(column, row, value);
    if (modelled !== undefined) return modelled;
    if (!this.counts.has(column)) this.counts.set(column, tally(column.values));
    const others = (this.counts.get(column)?.get(value) ?? 0) - +(value === column.values[row]);
    const inside = value > column.sorted[0] && value < column.sorted[column.sorted.length - 1];
    return Math.log(others + (inside ? 0.5 : 0.02));
  }
}
