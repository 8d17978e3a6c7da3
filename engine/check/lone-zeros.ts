// A 0 among values that never come near it, which is how "not known" is often typed.
import { rowsWhere } from "../core/select";
import type { ExactRules } from "./exact-rules";
import type { Listing } from "./listing";
import { measured, usualRange } from "./rules";
import type { SortedColumns } from "./sorting";

const MIN_ROWS = 20;
/** More zeros than one, or than this share of the rows, are meant. */
const MAX_SHARE = 0.01;
/** The smallest values that show how the column thins out towards 0. */
const TAIL = 12;
/** The chance that so many of them would keep so far from 0, if they were spread evenly down to it. */
const BY_CHANCE = 0.002;

/** Lists the zeros that no model has, as on a column's own scale 0 may be only a few spreads from the rest. */
export function listLoneZeros({ numbers }: SortedColumns, listing: Listing, rules: ExactRules): void {
  for (const column of numbers) {
    const { index, kind, values, sorted, digits } = column;
    if (kind !== "measure" || listing.isTaken(index) || sorted.length < MIN_ROWS || sorted[0] < 0) continue;
    const zeros = rowsWhere(values.length, (row) => values[row] === 0);
    if (zeros.length === 0 || zeros.length > Math.max(1, MAX_SHARE * values.length)) continue;
    const positive = sorted.filter((value) => value > 0);
    const count = Math.min(TAIL, positive.length >> 2);
    const least = values.reduce((lowest, value) => (value > 0 && value < lowest ? value : lowest), Infinity);
    // A count that reaches 1 may well reach 0.
    const step = positive[2] === least ? (positive.find((value) => value > least) ?? least) - least : 0;
    const gap = least - Math.max(step, digits.unit);
    if (!((1 - gap / positive[count]) ** count < BY_CHANCE)) continue;
    // A Poisson count of about 8 is 0 in one row of 3,000.
    if (digits.unit === 1 && values.length * Math.exp(-positive[positive.length >> 1]) > BY_CHANCE / 10)
      continue;
    const range = { ...usualRange(column), low: gap };
    for (const row of zeros) {
      if (listing.has(index, row) || listing.isVouchedFor(index, row) || rules.addsUp(index, row)) continue;
      listing.list({ ...measured(column, row, range), finding: { code: "lone-zero", values: { least } } });
    }
  }
}
