// A value that was filled down a column that otherwise varies.
import { occurrences } from "../../core/quantiles";
import { rowsWhere } from "../../core/select";
import { unmeasured } from "../../listing/cells";
import type { NumberColumn, SortedColumns } from "../../listing/columns";
import type { Listing } from "../../listing/listing";

/** One more if the column repeats anywhere else. */
const MIN_RUN = 4;
/** The other rows needed to show that the column varies. */
const MIN_OTHERS = 9;
/** A column varies if less than this share of its other rows repeat the row above, or hold the same value. */
const MAX_STAYING = 0.15;
/** Repeats are taken to end at two rows, with the weight of this many, so that one run of three says little. */
const PRIOR_REPEATS = 8;
/** The number of such runs that chance may be expected to make in a table. */
const BY_CHANCE = 0.005;
/** The least chance that a value is repeated on purpose: any value, a round one, and a floor or a cap. */
const ON_PURPOSE = { any: 0.02, round: 0.1, extreme: 0.3 };

/** The stretches of filled rows that hold one value other than 0. */
function runsIn({ values }: NumberColumn, rows: Int32Array): Int32Array[] {
  const runs: Int32Array[] = [];
  for (let from = 0, to = 1; from < rows.length; from = to++) {
    while (to < rows.length && values[rows[to]] === values[rows[from]]) to++;
    if (to - from > 1 && values[rows[from]] !== 0) runs.push(rows.subarray(from, to));
  }
  return runs;
}

/** It spares most columns the search. */
function hasRun(values: Float64Array): boolean {
  for (let row = 0, last = NaN, length = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    length = values[row] === last ? length + 1 : 1;
    last = values[row];
    if (length === MIN_RUN && last !== 0) return true;
  }
  return false;
}

function unlikelyRuns(column: NumberColumn, columnCount: number): Int32Array[] {
  const { values, sorted, digits } = column;
  if (!hasRun(values)) return [];
  const rows = rowsWhere(values.length, (row) => !Number.isNaN(values[row]));
  const runs = runsIn(column, rows);
  // More long runs than this are how the column moves, as a price does.
  const longest = runs
    .sort((first, second) => second.length - first.length)
    .splice(0, 1 + Math.min(4, Math.round(rows.length / 100)));
  const isUnlikely = (run: Int32Array, others: readonly Int32Array[]): boolean => {
    const rest = rows.length - run.length;
    if (run.length < MIN_RUN + +(others.length > 0) || rest < Math.max(MIN_OTHERS, run.length)) return false;
    const value = values[run[0]];
    const repeats = others.reduce((sum, { length }) => sum + length - 1, 0);
    const share = (occurrences(values, value) - run.length) / rest;
    const isExtreme = value <= sorted[0] || value >= sorted[sorted.length - 1];
    const isRound = digits.unit > 0 && Number.isInteger(Number((value / digits.unit / 100).toPrecision(12)));
    const least = Math.max(
      share,
      ON_PURPOSE[isExtreme && (share > 0 || isRound) ? "extreme" : isRound || isExtreme ? "round" : "any"],
    );
    const starts = Math.max(least, (repeats + 1) / rest);
    const goesOn = Math.max(starts, (repeats - others.length) / (repeats + PRIOR_REPEATS));
    return (
      (repeats + 1) / rest + share < MAX_STAYING &&
      rows.length * columnCount * starts * goesOn ** (run.length - 2) < BY_CHANCE
    );
  };
  for (; longest.length > 0; runs.push(...longest.splice(-1)))
    if (longest.every((run) => isUnlikely(run, runs))) break;
  return longest;
}

/** @param copies rows that are listed as copies already */
export function listFilledDown(
  { numbers, categories }: SortedColumns,
  listing: Listing,
  copies: ReadonlySet<number>,
): void {
  const measures = numbers.filter(({ kind }) => kind === "measure");
  for (const column of measures) {
    const { index, name, values } = column;
    for (const run of unlikelyRuns(column, measures.length)) {
      const [first, last] = [run[0], run[run.length - 1]];
      const isFlat = (other: { values: Float64Array }): boolean =>
        run.every((row) => other.values[row] === other.values[first]);
      const isOneKind = (kind: { values: Float64Array }): boolean =>
        isFlat(kind) &&
        kind.values[first - 1] !== kind.values[first] &&
        kind.values[last + 1] !== kind.values[first];
      // Like items have like figures throughout, and a kind may have a rate of its own.
      if (measures.filter(isFlat).length > Math.max(1, measures.length / 2) || categories.some(isOneKind))
        continue;
      const cause = { code: "filled-down", values: { name, value: values[first], first, last } } as const;
      for (const row of run.subarray(1)) {
        if (!copies.has(row) && !listing.has(index, row))
          listing.list({ ...unmeasured(row, index, values[row], cause), cause });
      }
    }
  }
}
