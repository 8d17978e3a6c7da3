import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { entriesOf } from "./matrices";
import { forwardSolveInPlace } from "../linalg/cholesky";
import { withWarnings } from "../model/fit";
import { robustDesign } from "./few-rows";
import type { Design, RegressionData } from "../model/design";
import { ElementalFit } from "../linalg/elemental";
import { leastSquares, residualsOf } from "../linalg/least-squares";
import { ignoredOptions, checkSeed, progressStage } from "../core/options";
import { dot } from "../linalg/orthogonalize";
import { median, medianInPlace, smallestRows } from "../core/select";
import { standardizeInPlace } from "../model/standardize";
import { columnOf } from "../core/table";
import { flagByCutoff, type Flags } from "./flags";
import { LtsRefiner } from "./lts-search";
import { medianStart } from "./median-start";
import {
  TRIMMED_OPTIONS,
  checkIterations,
  type FlagSettings,
  flagSettings,
  type OptionsFor,
  OUTLIER_RULES,
  readTrimming,
  type TrimSettings,
} from "./options";
import { bestOf, type Progress } from "../sampling/candidates";
import { smallSampleFactor } from "./small-sample";
import {
  assembleTrimmedFit,
  type ReweightSettings,
  reweightSettings,
  type TrimmedFit,
  trimmedParts,
  trimmedScale,
} from "./trimmed-fit";

/** "satman" is the paper's own cut-off, which flags about 9% of clean rows. */
export const COMEDIAN_RULES = [...OUTLIER_RULES, "satman"] as const;

export interface ComedianSettings
  extends TrimSettings, ReweightSettings, FlagSettings<(typeof COMEDIAN_RULES)[number]> {
  /** C-steps allowed; defaults to 1,000. The paper takes 10. */
  readonly maxIterations: number;
}
export type ComedianOptions = OptionsFor<ComedianSettings>;
export type ComedianFit = TrimmedFit<ComedianSettings>;

/** Below this, two predictors count as one and their distances would be all noise. */
const LEAST_EIGENVALUE = 5e-4;

/** Squared distances of the predictors from their medians, by the matrix of their comedians and by its diagonal alone. */
function comedianDistances(
  design: Design,
  onProgress: Progress,
): { distances: Float64Array; plainDistances: Float64Array; repaired: boolean } {
  const { rowCount, source, droppedColumns } = design;
  const columns = source.names.flatMap((_, column) =>
    droppedColumns.includes(column) ? [] : [columnOf(source.x, column)],
  );
  // In units of their own spread, so that the diagonal is 1 and the result does not depend on the caller's units.
  for (const column of columns) standardizeInPlace(column, true);
  const size = columns.length;
  const comedians = new Matrix(size, size);
  const scratch = new Float64Array(rowCount);
  columns.forEach((left, place) => {
    columns.slice(0, place).forEach((right, other) => {
      for (let row = 0; row < rowCount; row++) scratch[row] = left[row] * right[row];
      const comedian = medianInPlace(scratch);
      comedians.set(place, other, comedian).set(other, place, comedian);
    });
    onProgress?.((place / size) ** 2);
  });

  // The matrix need not be positive definite; shrinking it towards its diagonal makes it so.
  let shrinkage = 1;
  const shrunk = (diagonal: number): CholeskyDecomposition =>
    new CholeskyDecomposition(Matrix.mul(comedians, shrinkage).add(Matrix.eye(size, size, diagonal)));
  while (!shrunk(1 - LEAST_EIGENVALUE).isPositiveDefinite()) shrinkage *= 0.9;
  const lower = entriesOf(shrunk(1).lowerTriangularMatrix);
  const point = new Float64Array(size);
  const plainDistances = new Float64Array(rowCount);
  for (let row = 0; row < rowCount; row++) {
    for (let place = 0; place < size; place++) point[place] = columns[place][row];
    plainDistances[row] = dot(point, point);
    forwardSolveInPlace(lower, size, point);
    scratch[row] = dot(point, point);
  }
  return { distances: scratch, plainDistances, repaired: shrinkage < 1 };
}

/** The `count` rows with the smallest keys, the smallest first. */
function nearestRows(keys: Float64Array, count: number): Int32Array {
  const rows = new Int32Array(count);
  smallestRows(keys, rows, new Float64Array(keys.length));
  return rows.sort((left, right) => keys[left] - keys[right] || left - right);
}

/** The plane through the rows nearest to the least-squares fit of the rows with the most central predictors. */
function comedianStart(design: Design, distances: Float64Array, coverage: number): Float64Array {
  const { rowCount, termCount } = design;
  const central = new Int32Array(coverage);
  smallestRows(distances, central, new Float64Array(rowCount));
  const sizes = residualsOf(design, leastSquares(design, central).coefficients).map(Math.abs);
  const plane = new ElementalFit(design);
  for (let count = termCount, tried = 0; plane.rank < termCount && tried < rowCount; count *= 8) {
    const rows = nearestRows(sizes, Math.min(count, rowCount));
    while (tried < rows.length) plane.add(rows[tried++]);
  }
  return plane.coefficients;
}

/** Step 5 of the paper: 2.5 median absolute deviations, with no consistency factor. */
function satmanFlags(residuals: Float64Array): Flags {
  const center = median(residuals);
  const deviations = residuals.map((residual) => Math.abs(residual - center));
  return flagByCutoff(deviations, median(deviations), 2.5);
}

/**
 * C-steps from starts that need no random search: Satman (2013), Int. J. Stat. Probab. 2(3), 101-109.
 * It is quick, but many outliers in the response can mislead it.
 */
export function fitComedian(data: RegressionData, options: ComedianOptions = {}): ComedianFit {
  const design = robustDesign(data, options);
  const [trimming, asGiven] = readTrimming(design, options);
  const settings = {
    ...asGiven,
    ...reweightSettings(options),
    maxIterations: checkIterations(options.maxIterations),
    ...flagSettings(options, COMEDIAN_RULES),
  };
  checkSeed(options.seed);
  const ignored = ignoredOptions("COMEDIAN", options, TRIMMED_OPTIONS, {
    alpha: settings.rule === "satman" && 'with the rule "satman", whose cut-off is fixed',
  });
  const { coverage, breakdown } = trimming;
  const { distances, plainDistances, repaired } = comedianDistances(
    design,
    progressStage(options.onProgress, 0.1, 0.4),
  );
  const refiner = new LtsRefiner(design, coverage, settings.maxIterations);
  let settled = refiner.settle(
    comedianStart(design, distances, coverage),
    progressStage(options.onProgress, 0.4, 0.95),
  );
  // Nearly half the rows, shifted in every predictor, pass for a correlation and hide behind it.
  const rival = refiner.probe(comedianStart(design, plainDistances, coverage));
  if (rival.objective < settled.objective) settled = refiner.settle(rival.coefficients);
  if (design.hasCategories)
    settled = bestOf([settled, refiner.settle(medianStart(design, settled.coefficients))]);
  // These starts can miss a response that is mostly one value, which is 0 in working coordinates.
  const constant = refiner.concentrate(new Float64Array(design.termCount), 0);
  const solution = refiner.finish(constant.objective === 0 && settled.objective > 1e-20 ? constant : settled);
  options.onProgress?.(0.95);

  const publishedScale = trimmedScale(solution.objective, trimming, design.rowCount);
  const raw = {
    ...solution,
    publishedScale,
    scale: publishedScale * smallSampleFactor("rawComedian", design, breakdown),
    reweightedFactor: smallSampleFactor("reweightedComedian", design, breakdown),
  };
  const { rule } = settings;
  let parts = trimmedParts(design, raw, { ...settings, rule: rule === "satman" ? "individual" : rule });
  if (rule === "satman" && parts.status !== "exact")
    parts = { ...parts, ...satmanFlags(residualsOf(design, raw.coefficients)) };
  if (repaired) {
    const note =
      "The comedian matrix of the predictors was not positive definite, so it was shrunk towards its diagonal. Compare the result with LTS.";
    parts = { ...parts, warnings: [...(parts.warnings ?? []), note] };
  }
  return withWarnings(assembleTrimmedFit(design, raw, parts, settings), ignored);
}
