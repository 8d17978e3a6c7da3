import type { AutoFit } from "../../../engine/auto";
import { findingFor } from "../../../engine/profile/slips";
import { normalQuantile } from "../../../engine/core/distributions";
import { indicator } from "../../../engine/core/select";
import { type Finding, hasCode, word } from "../../../engine/findings";
import type { Voice } from "../../../engine/findings/voice";
import type { Fit } from "../../../engine/model/fit";
import type { RegressionDataset } from "../../cells/read-data";
import { alone } from "../../procedures/automatic";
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
  /** Undefined where there is no more to say than that the row is outside its range. */
  readonly reasonOf: (row: number, voice: Voice) => string | undefined;
  /** If the response was judged as a series. */
  readonly series?: AutoFit["series"];
}

const causeIn = (finding: Finding | undefined, voice: Voice): string | undefined =>
  finding && !hasCode(finding, "far-off") ? word(finding, voice) : undefined;

/** What the automatic fit was given: with no predictor, not the row numbers that stand in for one. */
export function asJudged(data: RegressionDataset): RegressionDataset {
  const warnings = data.warnings.filter((warning) => !hasCode(warning, "sorted response"));
  return data.counter ? { ...alone(data), codings: [], warnings } : data;
}

export function judgeByAuto(
  actual: ArrayLike<number>,
  { fitted, low, high, scores, outliers, findings, series }: AutoFit,
): Judgement {
  return {
    actual,
    expected: fitted,
    low,
    high,
    scores,
    outliers,
    borderline: [],
    reasonOf: (row, voice) => causeIn(findings.get(row), voice),
    series,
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
    reasonOf: (row, voice) =>
      Number.isFinite(expected[row])
        ? causeIn(findingFor(actual[row], { fitted: expected[row], low: low[row], high: high[row] }), voice)
        : "Far from what the fit expects.",
  };
}
