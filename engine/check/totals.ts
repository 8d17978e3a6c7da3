import type { RawColumn } from "./read";

/** Whether a cell is the sum of the rest of its column, to within the rounding of so many cells. */
function isSum(values: Float64Array, row: number): boolean {
  let [sum, terms] = [0, 0];
  for (let other = 0; other < values.length; other++) {
    if (other === row || !values[other]) continue;
    sum += values[other];
    terms++;
  }
  return terms >= 4 && Math.abs(values[row] - sum) < 0.002 * Math.abs(sum) && Math.abs(sum) > 0;
}

/**
 * Blanks a first or last row that holds the totals of the others, and returns it. In most columns, or under the word
 * "total" in one, it must be their sum.
 */
export function takeTotalsRow(columns: readonly RawColumn[]): number | undefined {
  const row = [columns[0].values.length - 1, 0].find((end) => {
    const filled = columns.filter(({ values, levels }) => !levels && !Number.isNaN(values[end]));
    const sums = filled.filter(({ values }) => isSum(values, end)).length;
    const named = columns.some(({ values, levels }) => /\b(total|sum)/i.test(levels?.[values[end]] ?? ""));
    return sums > 0 && (named || sums > filled.length / 2);
  });
  if (row !== undefined) for (const { values } of columns) values[row] = NaN;
  return row;
}
