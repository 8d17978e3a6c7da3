import type { OutputCell } from "../../cells/cell";
import { Kind, type PackedGrid } from "../../cells/packed-grid";
import type { ColumnFormat } from "../../workbook";

const SAMPLED_ROWS = 500;
/** A longer table is a series, whose columns each keep one format. */
const SHORT_TABLE = 100;
const MOST_DECIMALS = 7;
const MOST_DIGITS = 15;
/** Smaller whole numbers may be years or codes, which take no separator. */
const LEAST_GROUPED = 10_000;
/** The point stands outside the quotes, so that Excel shows the reader's own decimal mark. */
const P_VALUE = '[<0.001]"< "0."001";0.000';

const withDecimals = (decimals: number): string => `#,##0${decimals > 0 ? `.${"0".repeat(decimals)}` : ""}`;

const isShownWhole = (numbers: readonly number[], decimals: number): boolean =>
  numbers.every((number) => !Number.isFinite(number) || Number(number.toFixed(decimals)) === number);

/**
 * One format for some numbers: `digits` significant ones of the typical number, but no zeros that none needs.
 * @param entered numbers as the user typed them, which are not rounded if a little more room shows them whole
 */
export function formatFor(numbers: ArrayLike<number>, digits = 3, entered: readonly number[] = []): string {
  const sizes = Array.from({ length: Math.min(numbers.length, SAMPLED_ROWS) }, (_, at) =>
    Math.abs(numbers[at]),
  )
    .filter((size) => size > 0 && size < Infinity)
    .sort((a, b) => a - b);
  if (sizes.every((size) => Number.isInteger(size) && size < LEAST_GROUPED)) return "General";
  const magnitude = Math.floor(Math.log10(sizes[(sizes.length - 1) >> 1]));
  let decimals = Math.max(0, digits - 1 - magnitude);
  if (decimals > MOST_DECIMALS || magnitude >= MOST_DIGITS) return "0.00E+00";
  while (decimals > 0 && isShownWhole(sizes, decimals - 1)) decimals--;
  return withDecimals(
    [decimals, decimals + 1, decimals + 2].find((more) => isShownWhole(entered, more)) ?? decimals,
  );
}

/** For results that will be worked on, a format for each column. */
export function numberFormatsOf({ columnCount, rowCount, kinds, values }: PackedGrid): string[] {
  return Array.from({ length: columnCount }, (_, column) => {
    const from = column * rowCount;
    const sampled = values.subarray(from, from + Math.min(rowCount, SAMPLED_ROWS));
    return formatFor(
      sampled.filter((_, row) => kinds[from + row] === Kind.number),
      4,
    );
  });
}

/** For a table under headings. The rows of a short one may be in different units, so each cell gets its own. */
export function tableFormats([headings, ...body]: readonly (readonly OutputCell[])[]): ColumnFormat[] {
  return headings.map((heading, column) => {
    if (heading === "p-value") return P_VALUE;
    const numbers = body.map((row) => (typeof row[column] === "number" ? row[column] : NaN));
    return body.length > SHORT_TABLE ? formatFor(numbers, 4) : numbers.map((number) => formatFor([number]));
  });
}
