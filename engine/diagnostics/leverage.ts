import { normalQuantile } from "../core/distributions";
import type { RunOptions } from "../core/options";
import { standardizeInPlace } from "../model/standardize";
import { columnOf, type FlatTable, pickColumns } from "../core/table";
import { analyseFrom } from "../multivariate/analysis";
import { individualLimit } from "../multivariate/cutoffs";
import { rawEstimate, type ScatterSettings } from "../multivariate/methods";
import { planeOf } from "../multivariate/plane";
import { toWorkingCoordinates } from "../multivariate/sample";

export interface PredictorDistances {
  readonly distances: Float64Array;
  readonly cutoff: number;
  /** Columns with two values at most, which play no part. */
  readonly dummies: number[];
  /** Columns measured one at a time. */
  readonly separate: number[];
}

function tiesOf(column: Float64Array): { distinct: number; commonest: number } {
  const sorted = column.slice().sort();
  let distinct = 0;
  let commonest = 0;
  for (let start = 0, end = 1; end <= sorted.length; end++) {
    if (end < sorted.length && sorted[end] === sorted[start]) continue;
    distinct++;
    commonest = Math.max(commonest, end - start);
    start = end;
  }
  return { distinct, commonest };
}

/** MCD distances on as many of `columns` as leave no exact fit. Any other is moved to `separate`. */
function jointDistances(
  x: FlatTable,
  columns: readonly number[],
  separate: number[],
  settings: ScatterSettings,
  onProgress: RunOptions["onProgress"],
): { distances: Float64Array; cutoff: number; dimension: number } {
  const sample = toWorkingCoordinates(pickColumns(x, columns));
  const { rowCount, dimension } = sample;
  if (dimension === 0 || rowCount <= 2 * dimension) {
    separate.push(...columns);
    return { distances: new Float64Array(rowCount), cutoff: 0, dimension: 0 };
  }
  const raw = rawEstimate(sample, settings, onProgress);
  const plane = planeOf(sample, raw);
  if (!plane) return { ...analyseFrom(sample, settings, raw), dimension };
  const implied = columns[plane.columns[plane.columns.length - 1]];
  separate.push(implied);
  const rest = columns.filter((column) => column !== implied);
  return jointDistances(x, rest, separate, settings, onProgress && (() => onProgress(1)));
}

/**
 * Robust distances among predictors. A dummy or a much-tied column would make the MCD singular, or nearly so.
 * So dummies are left out, and a much-tied column adds its own standardized value, in quadrature.
 */
export function predictorDistances(
  x: FlatTable,
  columns: readonly number[],
  settings: ScatterSettings,
  onProgress?: RunOptions["onProgress"],
): PredictorDistances {
  const dummies: number[] = [];
  const separate: number[] = [];
  const joint: number[] = [];
  for (const column of columns) {
    const { distinct, commonest } = tiesOf(columnOf(x, column));
    (distinct <= 2 ? dummies : commonest >= Math.max(3, x.rowCount / 3) ? separate : joint).push(column);
  }
  const { distances, cutoff, dimension } = jointDistances(x, joint, separate, settings, onProgress);
  const quartile = normalQuantile(0.75);
  for (const column of separate) {
    const values = columnOf(x, column);
    standardizeInPlace(values, true);
    for (let row = 0; row < values.length; row++)
      distances[row] = Math.hypot(distances[row], quartile * values[row]);
  }
  const tail = settings.rule === "individual" ? settings.alpha : settings.alpha / x.rowCount;
  const limitFor = (count: number): number => (count > 0 ? individualLimit(Math.max(tail, 1e-15), count) : 0);
  const allowance = limitFor(Math.max(1, dimension + separate.length)) - limitFor(dimension);
  return {
    distances,
    cutoff: Math.sqrt(cutoff ** 2 + allowance),
    dummies,
    separate: separate.sort((left, right) => left - right),
  };
}
