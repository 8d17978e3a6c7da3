import { buildDesign, type Design } from "../model/design";
import { truncatedNormalVariance } from "../core/distributions";
import { pickTableRows } from "../core/table";
import { zeroResidual } from "../model/exact-fit";
import { leastSquares } from "../linalg/least-squares";
import { standardizeInPlace } from "../model/standardize";
import { type SideSearch, sideSearch } from "../forward/regression-search";
import { Detector, finalPart } from "../forward/rule/detect";
import { envelopeCurve } from "../forward/rule/envelope";
import { type Path, rowsAt } from "../forward/search/path";
import type { Powers } from "./power";

/** How well a power does, by the method of Riani, Atkinson and Corbellini (2023), Stat. Methods Appl. 32, 75-102. */
export interface PowerAssessment {
  /** The largest subset whose score agrees with the power; 60% of the rows if none does. */
  readonly agreeingSize: number;
  /** What is left of that subset without its outliers. */
  readonly cleanSize: number;
  /** The extended BIC: larger is better, and only differences mean anything. */
  readonly bic: number;
  /** Larger when the score stays nearer to zero for longer. */
  readonly agreement: number;
}

/** The two-sided 99.99% point of the normal distribution. */
const THRESHOLD = 3.8906;
/** In the Jacobian, a logarithm counts as at most this many median deviations, so that one absurd value cannot decide. */
const MOST_DEVIATIONS = 10;

export const firstAssessed = (rowCount: number): number => Math.floor(0.6 * rowCount);

export function logJacobianSlope({ signedLogs }: Powers): number {
  const deviations = signedLogs.slice();
  const { center, spread } = standardizeInPlace(deviations, true);
  return deviations.reduce(
    (sum, value) => sum + center + spread * Math.max(-MOST_DEVIATIONS, Math.min(MOST_DEVIATIONS, value)),
    0,
  );
}

export function assessPower(
  design: Design,
  path: Path,
  score: Float64Array,
  logJacobian: number,
  search: SideSearch,
): PowerAssessment {
  const { rowCount, termCount, response } = design;
  const agreeingSize = Math.max(termCount + 1, lastAgreeing(score, rowCount));
  const rows = withoutOutliers(design, path, agreeingSize, search);
  const cleanSize = rows.length;
  const { sumOfSquares, coefficients } = leastSquares(design, rows);
  const trimming = truncatedNormalVariance(cleanSize / rowCount);
  const variance = Math.max(sumOfSquares / cleanSize, zeroResidual(design, coefficients) ** 2) / trimming;
  const logVariance = Math.log(variance) + 2 * Math.log(response.spread);
  const scores = score.subarray(firstAssessed(rowCount), cleanSize + 1).filter(Number.isFinite);
  return {
    agreeingSize,
    cleanSize,
    bic:
      -rowCount * logVariance + 2 * logJacobian - (termCount + 1 + rowCount - cleanSize) * Math.log(rowCount),
    agreement:
      scores.length && (trimming * scores.length) / scores.reduce((sum, value) => sum + Math.abs(value), 0),
  };
}

function lastAgreeing(score: Float64Array, rowCount: number): number {
  const beyond = (size: number): boolean => Math.abs(score[size]) > THRESHOLD;
  const final = finalPart(rowCount);
  for (let size = firstAssessed(rowCount) + 2; size <= rowCount; size++) {
    if (!beyond(size)) continue;
    if (size >= final) return size - 1;
    if (beyond(size - 1) && beyond(size + 1)) return size - 2;
  }
  return rowCount;
}

/** A search on the subset alone, with the rule applied to its last fifth. */
function withoutOutliers(design: Design, path: Path, size: number, search: SideSearch): Int32Array {
  const rows = rowsAt(path, size);
  const from = Math.min(Math.round(0.8 * size), size - 6);
  if (from <= design.termCount + 1 || path.lastExact >= size) return rows;
  const inner =
    size === design.rowCount ? path : searchWithin(design, path, rows, { ...search, readFrom: from });
  const law = { kind: "regression", dimension: inner.firstSize } as const;
  const floor = envelopeCurve({ ...law, dimension: law.dimension + 1 }, 0.01, size);
  const rises = inner.statistic.subarray(from).some((value, step) => value > floor(from + step));
  const cleanSize = rises ? new Detector(law, size).judge(inner.statistic, from).cleanSize : from;
  return rowsAt(inner, cleanSize).map((place) => rows[place]);
}

function searchWithin(design: Design, path: Path, rows: Int32Array, search: SideSearch): Path {
  const { x, y, weights } = design.source;
  const pick = (values: Float64Array): Float64Array => Float64Array.from(rows, (row) => values[row]);
  // Building again drops any category that the subset lacks. In working coordinates its rounding error would remain.
  const within = buildDesign(
    { x: pickTableRows(x, rows), y: pick(y), weights: weights && pick(weights) },
    { intercept: design.intercept, rowsNeeded: () => 1 },
  );
  const start = Array.from(rowsAt(path, path.firstSize), (row) => rows.indexOf(row));
  return sideSearch(within, { ...search, start: start.includes(-1) ? undefined : start });
}
