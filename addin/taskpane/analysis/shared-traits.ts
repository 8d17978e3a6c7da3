// What some rows have in common, said only when chance would seldom give it.
import { betaCdf, chiSquareCdf } from "../../../engine/core/distributions";
import { formatCount } from "../../../engine/core/wording";
import type { Shades } from "../charts/chart-spec";
import type { Category, SourceTable } from "./source-table";

/** For all the levels of all the categories together. */
const CHANCE = 0.01;
const FEWEST_ROWS = 3;
const MOST_SHADES = 6;

function countsIn({ labels, ofRow }: Category, rows: Iterable<number>): number[] {
  const counts = labels.map(() => 0);
  for (const row of rows) if (ofRow[row] >= 0) counts[ofRow[row]]++;
  return counts;
}

/** The level of a category that half or more of the rows have, and that is least likely to be so common by chance. */
export function sharedTrait(
  table: SourceTable,
  rows: ArrayLike<number> & Iterable<number>,
  those: string,
): string[] {
  if (rows.length < FEWEST_ROWS) return [];
  const levels = table.categories.flatMap((category) => {
    const overall = countsIn(category, table.records.keys());
    return countsIn(category, rows).map((count, level) => {
      const share = overall[level] / table.records.length;
      const isCommon = count >= FEWEST_ROWS && 2 * count >= rows.length && count / rows.length > 1.25 * share;
      const chance = isCommon ? betaCdf(share, count, rows.length - count + 1) : 1;
      return { category, level, count, share, chance };
    });
  });
  const [best] = levels.sort((left, right) => left.chance - right.chance || right.count - left.count);
  if (!best || best.chance * levels.length > CHANCE) return [];
  const { category, level, count, share } = best;
  const some =
    count === rows.length
      ? `all ${formatCount(count)}`
      : `${formatCount(count)} of the ${formatCount(rows.length)}`;
  const percent = share < 0.005 ? "under 1" : Math.round(100 * share);
  return [
    `In ${some} ${those}, ${category.name} is ${category.labels[level]}, against ${percent}% of all rows.`,
  ];
}

/** Says so if most of the flagged rows stand next to another, far more often than chance would have it. */
export function runsAmong(table: SourceTable, flagged: readonly number[]): string[] {
  const runs: number[][] = [];
  for (const row of flagged) {
    if (runs.at(-1)?.[1] === row - 1) runs[runs.length - 1][1] = row;
    else runs.push([row, row]);
  }
  const neighbours = flagged.length - runs.length;
  const expected = (flagged.length * (flagged.length - 1)) / table.records.length;
  // The Poisson chance of so many neighbours.
  if (
    neighbours < Math.max(2, flagged.length / 3) ||
    chiSquareCdf(2 * expected, 2 * neighbours) > CHANCE / 10
  )
    return [];
  const [first, last] = runs.reduce((longest, run) =>
    run[1] - run[0] > longest[1] - longest[0] ? run : longest,
  );
  const where = table.selection.across
    ? ""
    : ` (${runs.length > 1 ? "the longest is " : ""}rows ${table.numberOf(first)} to ${table.numberOf(last)})`;
  return [
    `The flags come in ${runs.length > 1 ? "runs" : "one run"}${where}. Look for a common cause, such as a period or a batch.`,
  ];
}

/** Colours by the category, of those with few texts, that parts the rows most along `values`. */
export function shadesBy(table: SourceTable, values: ArrayLike<number>): Shades | undefined {
  const ranks = new Float64Array(values.length);
  const known = Int32Array.from(table.records.keys()).filter((row) => !Number.isNaN(values[row]));
  known
    .sort((left, right) => values[left] - values[right])
    .forEach((row, rank) => (ranks[row] = rank / known.length - 0.5));
  const fitting = table.categories.filter(
    ({ isText, labels, ofRow }) => isText && labels.length + Number(ofRow.includes(-1)) <= MOST_SHADES,
  );
  const explained = fitting.map((category) => {
    const sums = category.labels.map(() => 0);
    for (const row of known) if (category.ofRow[row] >= 0) sums[category.ofRow[row]] += ranks[row];
    const counts = countsIn(category, known);
    return (
      (12 / known.length) * sums.reduce((total, sum, level) => total + (sum * sum) / (counts[level] || 1), 0)
    );
  });
  // Colours that explain under a quarter of the ranks' variance are only confetti.
  const best = fitting[explained.indexOf(Math.max(0.25, ...explained))];
  if (!best) return undefined;
  // "yes" or "f" says nothing without its heading.
  const areWords = best.labels.some((label) => label.length > 3);
  const labels = best.labels.map((label) => (areWords ? label : `${best.name}: ${label}`));
  return {
    labels: best.ofRow.includes(-1) ? [...labels, `No ${best.name}`] : labels,
    ofRow: Uint8Array.from(best.ofRow, (level) => (level < 0 ? labels.length : level)),
  };
}
