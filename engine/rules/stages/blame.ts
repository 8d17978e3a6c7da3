// Names the cell that is to blame in a row that breaks a rule.
import { tally } from "../../core/quantiles";
import { exactly, type ListedCell, measured } from "../../listing/cells";
import type { NumberColumn } from "../../listing/columns";
import type { Expectations } from "../../listing/listing";
import { guessSlip, SLIPS, undoSlip } from "../../profile/slips";
import { isEarlier } from "../across-rows";
import { describe } from "../describe";
import { BROKEN, type Rule } from "../rule";

/** Support is the logarithm of a likelihood ratio. These are rough: only their order matters much. */
const SLIP_FITS = 6;
const OTHER_RULE = 8;
const EXTRA_DECIMALS = 4;
/** With nothing else to go by, a reader wants to be told what the total should be. */
const IS_TOTAL = 2;

/** The value that would mend a row at one place. */
export interface Mend {
  readonly column: NumberColumn;
  readonly implied: number;
  readonly tolerance: number;
  /** Whether it has no more digits than the column, to within rounding. */
  readonly isWritten: boolean;
  /** The value itself, if rounding leaves only one or a slip points to it. */
  readonly repair?: number;
}

export function mendAt(rule: Rule, row: number, place: number, column: NumberColumn): Mend | undefined {
  const { value: exact, tolerance: reach } = rule.impliedAt(row, place);
  if (!Number.isFinite(exact)) return undefined;
  const { unit } = column.digits;
  const tolerance = Number.isFinite(reach) ? reach : 1e-6 * Math.abs(exact);
  const rounded = undoSlip(unit > 0 ? unit * Math.round(exact / unit) : exact, 1);
  const isWritten = Math.abs(rounded - exact) <= tolerance;
  const undone = SLIPS.map(({ factor }) => undoSlip(column.values[row], factor)).find(
    (value) => Math.abs(value - exact) <= tolerance && column.digits.fits(value),
  );
  const isOnlyOne = place === 0 || (isWritten && tolerance <= Math.max(unit, 1e-5 * Math.abs(exact)));
  const implied = undone ?? (isWritten ? rounded : undoSlip(exact, 1));
  return {
    column,
    implied,
    tolerance,
    isWritten: isWritten && unit > 0,
    repair: undone ?? (isOnlyOne ? implied : undefined),
  };
}

export function cellOfBreach(
  rule: Rule,
  row: number,
  { column, implied, tolerance, isWritten, repair }: Mend,
): ListedCell {
  const value = column.values[row];
  const expectation = exactly(column, row, implied, Math.min(tolerance, Math.abs(value - implied) / 2));
  const countsBlank = rule.columns.some(({ values }) => Number.isNaN(values[row]));
  const values = {
    rule: describe(rule.formula),
    value,
    expected: implied,
    isWritten,
    countsBlank,
    guess: guessSlip(value, expectation),
  };
  return { ...measured(column, row, expectation), finding: { code: "breaks-rule", values }, repair };
}

export class Blame {
  private readonly counts = new Map<NumberColumn, Map<number, number>>();

  constructor(
    private readonly rules: readonly Rule[],
    private readonly numbers: ReadonlyMap<number, NumberColumn>,
    private readonly models: Pick<Expectations, "plausibility">,
  ) {}

  /**
   * The likeliest way to mend the row.
   * @param next the row that leans on this one, in a running balance
   */
  likeliest(rule: Rule, row: number, next = -1): Mend | undefined {
    let best: { mend: Mend; support: number } | undefined;
    rule.columns.forEach(({ index, values }, place) => {
      const column = this.numbers.get(index);
      const mend = column && !Number.isNaN(values[row]) ? mendAt(rule, row, place, column) : undefined;
      if (!mend) return;
      const support =
        this.supportFor(rule, row, mend) + (place === 0 ? IS_TOTAL + carriedOn(rule, next, mend) : 0);
      if (!best || support > best.support) best = { mend, support };
    });
    return best?.mend;
  }

  private supportFor(rule: Rule, row: number, { column, implied, tolerance, isWritten }: Mend): number {
    const value = column.values[row];
    const { unit } = column.digits;
    // That a quantity comes out whole is telling; that a total comes out in cents is not.
    const totalStep = (tolerance * rule.total.unit) / rule.toleranceAt(row);
    const luck = unit / Math.max(2 * tolerance, totalStep) || 1;
    const isSlip = SLIPS.some(({ factor }) => undoSlip(value, factor) === implied);
    let support = isSlip
      ? SLIP_FITS
      : isWritten || unit === 0
        ? Math.min(Math.log(Math.max(1, luck)), SLIP_FITS)
        : -EXTRA_DECIMALS;
    support += this.plausibility(column, row, implied) - this.plausibility(column, row, value);
    if (!column.digits.fits(value)) support += EXTRA_DECIMALS;
    for (const other of this.rules) {
      const miss =
        other !== rule && other.columns.some(({ index }) => index === column.index) ? other.missAt(row) : NaN;
      if (!Number.isNaN(miss)) support += miss > BROKEN ? OTHER_RULE : -OTHER_RULE;
    }
    return support;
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

/** A wrong balance spoils the next row too; one that the next row carries on from is no typing mistake. */
function carriedOn(rule: Rule, next: number, { implied }: Mend): number {
  const first = rule.columns.find(isEarlier);
  if (next < 0 || first?.source !== rule.total || Number.isNaN(rule.missAt(next))) return 0;
  const gap = Math.abs(rule.resultAt(next, rule.columns.indexOf(first), implied) - rule.total.values[next]);
  return gap <= BROKEN * rule.toleranceAt(next) ? 3 * OTHER_RULE : -OTHER_RULE;
}
