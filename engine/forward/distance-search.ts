import type { Rows } from "../linalg/rows";
import { medianInPlace } from "../core/select";
import { rescaleInPlace } from "../model/standardize";
import { columnOf, type Table } from "../core/table";
import { formatCount } from "../core/wording";
import { forFormulas, type Remark } from "../findings";
import { readSample, type Cloud } from "../multivariate/sample";
import { FEWEST_STEPS } from "./rule/detect";
import { postpone } from "./rule/postpone";
import { DistanceModel } from "./search/distance-model";
import type { Duplicates } from "./search/duplicates";
import { spanningRows } from "./start";

/** The usual factor that makes the MAD estimate sigma, as FSDA rounds it. */
const MAD_FACTOR = 1.4815;
/** The arithmetic that a search may take before it falls back on batches: some tens of seconds. */
const MOST_WORK = 3e10;

export const rowsForDistanceRule = (columnCount: number): number =>
  Math.max(2 * columnCount + 1, columnCount + 2 + FEWEST_STEPS);

/** A sample with enough rows for the detection rule. */
export function searchSample(x: Table, names?: readonly string[]): Cloud {
  return readSample(x, { names, rowsNeeded: rowsForDistanceRule });
}

export function distanceModel({ rowCount, dimension, values }: Cloud): DistanceModel {
  return new DistanceModel({ rowCount, columnCount: dimension, values });
}

/** Where the rule begins: at 60% of the rows (Riani, Atkinson and Cerioli 2009). */
export function firstTestedDistance({ rowCount, dimension }: Cloud): number {
  return Math.min(Math.max(dimension + 1, Math.floor(0.6 * rowCount)), rowCount - FEWEST_STEPS);
}

/** With fewer rows than this for each variable, the published rule flags up to a tenth of clean samples. */
const FEW_ROWS_EACH = 13;

/**
 * Where the rule begins by default. It waits longer where a clean curve would rise above its envelopes: with few rows,
 * whose middle looks too tight, and on a coarse grid such as ratings, where rows join in shells.
 */
export function firstTrustedDistance(sample: Cloud, curve: Float64Array, { leaderOf }: Duplicates): number {
  const { rowCount, dimension } = sample;
  const copies = leaderOf.reduce((count, leader, row) => count + Number(leader !== row), 0);
  const share = 2 * copies > rowCount ? 1 : rowCount < FEW_ROWS_EACH * dimension ? 0.8 : 0;
  return postpone(
    { law: { kind: "multivariate", dimension }, rowCount },
    curve,
    firstTestedDistance(sample),
    share * rowCount,
  );
}

/** 1 unless the variables are so many that the bands, about 10v² rows wide, no longer make the search cheap. */
export function affordableBatch({ rowCount, dimension }: Cloud, searches = 1): number {
  const work = searches * rowCount * Math.min(rowCount, 10 * dimension ** 2) * (dimension ** 2 / 2);
  return dimension <= 6 ? 1 : Math.ceil(work / MOST_WORK);
}

export function batchWarnings(batch: number): Remark[] {
  if (batch === 1) return [];
  return [
    forFormulas(
      `With so many variables the exact search would be slow, so rows were put in order once in up to ${formatCount(batch)} steps.`,
    ),
  ];
}

/** The rows (1, x): a set of them fixes a plane just when its covariance is not singular. */
export function affineRows({ factor: { table } }: DistanceModel): Rows {
  const { rowCount, columnCount, values } = table;
  return { rowCount, termCount: columnCount, intercept: true, x: values, y: new Float64Array(rowCount) };
}

/** The v + 1 rows most central in the robust ellipses of all pairs of columns, as in FSDA. */
export function distanceStart(sample: Cloud, model: DistanceModel): number[] {
  const { rowCount } = sample;
  const columns = standardColumns(sample);
  const totals = columns.length === 1 ? columns[0].map(Math.abs) : new Float64Array(rowCount);
  const scratch = new Float64Array(rowCount);
  columns.forEach((left, index) => {
    for (const right of columns.slice(index + 1)) {
      const along = medianInPlace(sizesOfSums(left, right, 1, scratch)) ** 2;
      const across = medianInPlace(sizesOfSums(left, right, -1, scratch)) ** 2;
      const raw = (along - across) / (along + across) || 0;
      addPairDistances(left, right, Math.abs(raw) > 1 - 1e-12 ? 0.999 * raw : raw, totals);
    }
  });
  return spanningRows(affineRows(model), totals);
}

function sizesOfSums(
  left: Float64Array,
  right: Float64Array,
  sign: number,
  sizes: Float64Array,
): Float64Array {
  for (let row = 0; row < sizes.length; row++) sizes[row] = Math.abs(left[row] + sign * right[row]);
  return sizes;
}

function addPairDistances(
  left: Float64Array,
  right: Float64Array,
  correlation: number,
  totals: Float64Array,
): void {
  for (let row = 0; row < totals.length; row++) {
    const rest = right[row] - correlation * left[row];
    totals[row] += Math.sqrt(left[row] * left[row] + (rest * rest) / (1 - correlation * correlation));
  }
}

function standardColumns({ source, columns, droppedColumns }: Cloud): Float64Array[] {
  const sizes = new Float64Array(source.rowCount);
  return columns.flatMap(({ center, spread }, column) => {
    if (droppedColumns.includes(column)) return [];
    const values = columnOf(source, column);
    const deviation = medianInPlace(sizesOfSums(values, sizes.fill(center), -1, sizes));
    rescaleInPlace(values, center, MAD_FACTOR * (deviation || spread));
    return [values];
  });
}
