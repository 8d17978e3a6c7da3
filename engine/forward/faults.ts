import { columnOf } from "../core/table";
import { listOf, quote } from "../core/wording";
import { residualsOf } from "../linalg/least-squares";
import type { Design } from "../model/design";
import { ellipsoidOf } from "../multivariate/ellipsoid";
import type { Cloud } from "../multivariate/sample";
import { Deviations } from "./assumptions";

/** The assumptions of a regression that look broken, as clauses. A curve comes first, as it can cause the others. */
export function* regressionFaults(
  design: Design,
  coefficients: Float64Array,
  kept: Int32Array,
): Generator<string> {
  const { source, weighting } = design;
  const residuals = residualsOf(design, coefficients);
  const deviations = new Deviations(residuals, kept);
  if (design.termCount > Number(design.intercept)) {
    const fitted = residuals.map(
      (residual, row) => (design.y[row] - residual) / (weighting?.roots[row] ?? 1),
    );
    const bent = source.names.find((_, column) => deviations.curvesWith(columnOf(source.x, column)));
    if (bent !== undefined) yield `the response follows ${quote(bent)} in a curve`;
    else if (deviations.curvesWith(fitted)) yield "the response follows the predictors in a curve";
    if (deviations.spreadsWith(fitted)) yield "the spread is uneven between small and large values";
  }
  const shape = deviations.shape();
  if (shape === "skewed") yield "the scatter is skewed, with a long tail on one side";
  if (deviations.comeInRuns(source.y)) yield "rows above and below the fit come in runs";
  if (shape === "heavy") yield "the scatter has heavy tails, thinning out slowly on both sides";
}

/** A warning names no more columns than this. */
const MOST_NAMED = 3;
/** Each column is checked against this many at most, so that the checks cost less than the search. */
const MOST_PARTNERS = 5;

/** The same for several variables. Skew comes first, as a skewed column bends its relation to the others. */
export function* cloudFaults(cloud: Cloud, kept: Int32Array): Generator<string> {
  const { source, names, droppedColumns } = cloud;
  const columns = names.flatMap((name, column) => {
    if (droppedColumns.includes(column)) return [];
    const values = columnOf(source, column);
    const mean = kept.reduce((sum, row) => sum + values[row] / kept.length, 0);
    const offsets = values.map((value) => (value - mean) / cloud.columns[column].spread);
    const deviations = new Deviations(offsets, kept);
    return { name, offsets, shape: deviations.shape(), hasRuns: deviations.comeInRuns(values) };
  });
  const namesOf = (found: readonly { name: string }[]): string =>
    listOf(found.slice(0, MOST_NAMED).map(({ name }) => quote(name)));

  const skewed = columns.filter(({ shape }) => shape === "skewed");
  if (skewed.length > 0) yield `the values of ${namesOf(skewed)} are skewed`;
  yield* relationFaults(cloud, kept, columns);
  const runs = columns.filter(({ hasRuns }) => hasRuns);
  if (runs.length > 0) yield `high and low values of ${namesOf(runs)} come in runs`;
  const heavy = columns.filter(({ shape }) => shape === "heavy");
  if (heavy.length > 0)
    yield `the values of ${namesOf(heavy)} have heavy tails, thinning out slowly on both sides`;
}

/** Checks the regression of each column on those before it, whose residuals are the axes of the whitened rows. */
function* relationFaults(
  cloud: Cloud,
  kept: Int32Array,
  columns: readonly { name: string; offsets: Float64Array }[],
): Generator<string> {
  const { dimension, values, rowCount } = cloud;
  const { center, whitener } = ellipsoidOf(cloud, kept);
  let uneven: string | undefined;
  for (let axis = 1; axis < dimension; axis++) {
    const residuals = new Float64Array(rowCount);
    for (const row of kept) {
      for (let inner = 0; inner <= axis; inner++)
        residuals[row] +=
          whitener[axis * dimension + inner] * (values[row * dimension + inner] - center[inner]);
    }
    const deviations = new Deviations(residuals, kept);
    const name = quote(columns[axis].name);
    const earlier = columns.slice(0, Math.min(axis, MOST_PARTNERS));
    const bent = earlier.find(({ offsets }) => deviations.curvesWith(offsets));
    if (bent) {
      yield `${name} follows ${quote(bent.name)} in a curve`;
      break;
    }
    const cause = earlier.find(({ offsets }) => deviations.spreadsWith(offsets));
    uneven ??= cause && `the spread of ${name} is uneven between small and large ${quote(cause.name)}`;
  }
  if (uneven) yield uneven;
}
