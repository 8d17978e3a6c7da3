import { floats } from "../core/arrays";
import { INPUT_ROUNDING } from "../core/grid";
import { buildDesign } from "../model/design";
import { RobustError } from "../core/errors";
import type { Standardization } from "../model/standardize";
import { columnOf, type FlatTable, readTable, type Table } from "../core/table";
import { countOf, quote } from "../core/wording";
import type { Remark } from "../findings";

/** Rows in working coordinates: all that a search needs. */
export interface Points {
  readonly rowCount: number;
  /** Redundant columns do not count. */
  readonly dimension: number;
  /** Row after row. The columns are about centred and uncorrelated, and values are typically near 1 in size. */
  readonly values: Float64Array;
  /** Differences this small are rounding error. */
  readonly tolerance: number;
}

/** A table in working coordinates. They are an affine map of the caller's, so Mahalanobis distances are the same in both. */
export interface Cloud extends Points {
  readonly source: FlatTable;
  /** One for each of the caller's columns, as are `columns`. */
  readonly names: readonly string[];
  readonly columns: readonly Standardization[];
  /** Columns that are constant or follow from earlier ones. */
  readonly droppedColumns: readonly number[];
  /** A row for each of the caller's standardized columns: its weight in each working coordinate. */
  readonly whitening: Float64Array;
}

export interface CloudOptions {
  /** What warnings and errors call the columns; x1, x2, … by default. */
  readonly names?: readonly string[];
  /** False for the classical estimate, which must take even an absurd value at its word. */
  readonly resistant?: boolean;
  /** Defaults to more than twice the variables. */
  readonly rowsNeeded?: (columnCount: number) => number;
}

/** Checks a table, drops its redundant columns and brings the rest to working coordinates. */
export function readSample(x: Table, options: CloudOptions = {}): Cloud {
  const { names, resistant, rowsNeeded = (columns) => 2 * columns + 1 } = options;
  const source = readTable(x);
  const { rowCount, columnCount } = source;
  if (rowCount > 0 && columnCount === 0) {
    throw new RobustError("invalid-input", "The data has no variables. Give at least one column of numbers.");
  }
  const needed = rowsNeeded(Math.max(1, columnCount));
  if (rowCount < needed) {
    const other =
      rowCount > 2 * columnCount || rowCount < columnCount + 2
        ? ""
        : ' ROBUST.DISTANCES with method "Classical" needs fewer, but is not robust.';
    const message = `With ${countOf(columnCount, "variable")} this method needs at least ${countOf(needed, "row")}, and the data has ${rowCount}. Add rows or use fewer variables.${other}`;
    throw new RobustError("too-few-rows", message);
  }
  const sample = toWorkingCoordinates(source, names, resistant);
  if (sample.dimension === 0) {
    const message = "Every row is the same, so there is no spread to measure. Choose columns that vary.";
    throw new RobustError("degenerate", message);
  }
  return sample;
}

/** `readSample` without its refusals: the dimension may be 0. */
export function toWorkingCoordinates(source: FlatTable, names?: readonly string[], resistant = true): Cloud {
  const { rowCount } = source;
  const design = buildDesign({ x: source, y: floats(rowCount), names }, { resistant, rowsNeeded: () => 1 });
  const { termCount, predictors, droppedColumns } = design;
  const dimension = termCount - 1;
  const offsets = predictors.map(({ center, spread }, column) =>
    droppedColumns.includes(column) ? 0 : Math.abs(center) / spread,
  );
  return {
    rowCount,
    dimension,
    values: dropFirstColumn(design.x, termCount),
    tolerance: Math.min(1e-4, 1e-10 + INPUT_ROUNDING * Math.max(0, ...offsets)),
    source,
    names: design.source.names,
    columns: predictors,
    droppedColumns,
    whitening: dropFirstColumn(design.unwhiten, termCount).subarray(dimension),
  };
}

/** Closes the rows up in place, which spoils `matrix`. */
function dropFirstColumn(matrix: Float64Array, width: number): Float64Array {
  const rest = matrix.subarray(0, matrix.length - matrix.length / width);
  for (let start = 0, at = 0; start < matrix.length; start += width) {
    for (let column = 1; column < width; column++) rest[at++] = matrix[start + column];
  }
  return rest;
}

/** A copy of some rows, in the given order. */
export function pickPoints({ dimension, values, tolerance }: Points, rows: ArrayLike<number>): Points {
  const picked = floats(rows.length * dimension);
  for (let place = 0, at = 0; place < rows.length; place++) {
    for (let axis = 0; axis < dimension; axis++) picked[at++] = values[rows[place] * dimension + axis];
  }
  return { rowCount: rows.length, dimension, values: picked, tolerance };
}

export interface Moments {
  readonly center: number[];
  readonly covariance: number[][];
}

/**
 * The way back to the caller's units, for all columns, dropped ones too: the weighted mean, and `factor` times the
 * weighted sums of squares and products about it.
 * @param weights one a row; `indicator` makes them from a subset, whose covariance has the factor 1/(size − 1)
 */
export function originalMoments(
  { source, columns, names }: Cloud,
  weights: Float64Array,
  factor: number,
): Moments {
  const { rowCount, columnCount, values } = source;
  const mean = new Float64Array(columnCount);
  const offsets = new Float64Array(columnCount);
  const products = new Float64Array(columnCount * columnCount);
  const medians = columns.map(({ center }) => center);
  let total = 0;
  for (let row = 0; row < rowCount; row++) {
    const weight = weights[row];
    if (weight === 0) continue;
    // West's (1979) update, which leaves a tied column a variance of exactly 0.
    const share = weight / (total + weight);
    for (let column = 0; column < columnCount; column++) {
      offsets[column] = values[row * columnCount + column] - medians[column] - mean[column];
      mean[column] += share * offsets[column];
      const scaled = factor * share * total * offsets[column];
      for (let other = 0; other <= column; other++)
        products[column * columnCount + other] += scaled * offsets[other];
    }
    total += weight;
  }
  const huge = names.find((_, column) => !Number.isFinite(products[column * (columnCount + 1)]));
  if (huge !== undefined) {
    const message = `The variance of ${quote(huge)} is too large to hold as a number. Correct its largest values, or use larger units.`;
    throw new RobustError("degenerate", message);
  }
  const entry = (row: number, column: number): number =>
    products[Math.max(row, column) * columnCount + Math.min(row, column)] + 0;
  return {
    center: columns.map(({ center }, column) => center + mean[column]),
    covariance: columns.map((_, row) => columns.map((_, column) => entry(row, column))),
  };
}

/** The centre and standard deviations of `originalMoments`, which stay finite even where its variances would not. */
export function originalSpread(
  { source, columns }: Cloud,
  weights: Float64Array,
  factor: number,
): { center: number[]; scales: number[] } {
  const total = weights.reduce((sum, weight) => sum + weight);
  const parts = columns.map(({ center }, column) => {
    const halves = columnOf(source, column).map((value, row) =>
      weights[row] > 0 ? value / 2 - center / 2 : 0,
    );
    const size = halves.reduce((largest, half) => Math.max(largest, Math.abs(half)), 0) || 1;
    const mean = halves.reduce((sum, half, row) => sum + (weights[row] / total) * half, 0);
    const squares = halves.reduce(
      (sum, half, row) => sum + weights[row] * (half / size - mean / size) ** 2,
      0,
    );
    return { center: center + 2 * mean, scale: 2 * Math.sqrt(factor * squares) * size };
  });
  return { center: parts.map((part) => part.center), scales: parts.map((part) => part.scale) };
}

/** What every multivariate method says about its input. */
export function sampleWarnings({ rowCount, dimension, droppedColumns, names }: Cloud): Remark[] {
  const warnings = droppedColumns.map((column): Remark => ({
    code: "dropped column",
    values: { names: [names[column]], from: "distances" },
  }));
  if (rowCount < 5 * dimension) {
    warnings.push(
      `${countOf(rowCount, "row")} are few for ${countOf(dimension, "variable")}, so good rows may be flagged and bad ones missed. Use at least ${5 * dimension} rows, or fewer variables.`,
    );
  }
  return warnings;
}
