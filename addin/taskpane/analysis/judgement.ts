import type { AutoFit } from "../../../engine/auto";
import { formatExpected, reasonFor } from "../../../engine/auto/reasons";
import { normalQuantile } from "../../../engine/core/distributions";
import { indicator } from "../../../engine/core/select";
import { hasCode } from "../../../engine/findings";
import type { Fit } from "../../../engine/model/fit";
import type { RegressionDataset } from "../../cells/read-data";
import { alone } from "../../procedures/automatic";
import { type CellFormat, digitsToTell, formatAs } from "../parts/cell-format";
import type { ResponseScale } from "./response-scale";

/** What any method made of each row, in the response's own units. */
export interface Judgement {
  readonly actual: ArrayLike<number>;
  readonly expected: ArrayLike<number>;
  /** The normal range. */
  readonly low: ArrayLike<number>;
  readonly high: ArrayLike<number>;
  /** What ranks the rows: the distance from the expected value, as a multiple of the way to the edge of the range. */
  readonly scores: ArrayLike<number>;
  /** Ascending. */
  readonly outliers: readonly number[];
  readonly borderline: readonly number[];
  readonly reasonOf: (row: number) => string;
}

/** What the automatic fit was given: with no predictor, not the row numbers that stand in for one. */
export function asJudged(data: RegressionDataset): RegressionDataset {
  const warnings = data.warnings.filter((warning) => !hasCode(warning, "sorted response"));
  return data.counter ? { ...alone(data), codings: [], warnings } : data;
}

export function judgeByAuto(
  actual: ArrayLike<number>,
  { fitted, low, high, scores, outliers, reasons }: AutoFit,
): Judgement {
  return {
    actual,
    expected: fitted,
    low,
    high,
    scores,
    outliers,
    borderline: [],
    reasonOf: (row) => reasons[row],
  };
}

/** Whether a fit is exact only because many rows have the same response, which says nothing against the others. */
export function restsOnTies(y: ArrayLike<number>, { status, outliers, coefficients }: Fit): boolean {
  if (status !== "exact" || outliers.length === 0) return false;
  const flagged = indicator(y.length, outliers);
  const values = new Set(Array.from(y).filter((_, row) => !flagged[row]));
  return values.size <= coefficients.length && y.length - outliers.length > 2 * values.size;
}

/** Flags allow for leverage too, so the range is the usual one moved as little as it takes to agree with them. */
function cutoffFor(sizes: Float64Array, { outliers, scale }: Fit): number {
  const flagged = indicator(sizes.length, outliers);
  const inside = sizes.reduce((most, size, row) => (flagged[row] ? most : Math.max(most, size)), 0);
  const outside = outliers.reduce((least, row) => Math.min(least, sizes[row]), Infinity);
  const usual = -normalQuantile(0.005 / sizes.length) * scale;
  if (scale === 0) return 0;
  return usual > inside && usual < outside
    ? usual
    : outside === Infinity
      ? inside
      : (inside + Math.min(outside, 1.1 * inside)) / 2;
}

export function judgeByFit(fit: Fit, { actual, restore }: ResponseScale): Judgement {
  const { fitted, residuals, outliers, borderline, priorWeights } = fit;
  const rootOf = (row: number): number => Math.sqrt(priorWeights?.[row] ?? 1);
  const sizes = Float64Array.from(residuals, (residual, row) => Math.abs(residual) * rootOf(row));
  const cutoff = cutoffFor(sizes, fit);
  const [low, expected, high] = [-1, 0, 1].map((side) =>
    Float64Array.from(fitted, (value, row) => restore(value + (side * cutoff) / rootOf(row))),
  );
  return {
    ...{ actual, expected, low, high, outliers, borderline },
    scores: sizes.map((size) => size / (cutoff || 1)),
    reasonOf: (row) =>
      Number.isFinite(expected[row])
        ? reasonFor(actual[row], { fitted: expected[row], low: low[row], high: high[row] })
        : "Far from what the fit expects.",
  };
}

/** The engine knows nothing of number formats, so the expected value in its reason is put into the cell's. */
export function inCellFormat(reason: string, value: number, expected: number, format: CellFormat): string {
  const [plain, shown] = [
    formatExpected(value, expected),
    formatAs(expected, format, digitsToTell(expected, value)),
  ];
  return reason
    .replace(`expected ${plain}`, () => `expected ${shown}`)
    .replace(`${plain} expected`, () => `${shown} expected`);
}
