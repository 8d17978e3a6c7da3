import { copyOf } from "../core/arrays";
import { RobustError } from "../core/errors";
import { INPUT_ROUNDING } from "../core/grid";
import { checkBoolean } from "../core/options";
import type { Rows } from "../linalg/rows";
import { Columns } from "./columns";
import { readWeighting, toWorkingInPlace, weighInPlace, type Weighting } from "./prior-weights";
import { FAR, type Standardization, standardizeInPlace } from "./standardize";
import {
  columnNames,
  columnOf,
  type FlatTable,
  pickTableRows,
  readTable,
  readVector,
  type Table,
} from "../core/table";
import { countOf, formatCount } from "../core/wording";

export interface RegressionData {
  /** An array of rows, with no column for the intercept. Rows of no values fit the intercept alone. */
  readonly x: Table;
  readonly y: ArrayLike<number>;
  /** Prior weights: a row's variance is in proportion to 1/weight. A weight of 0 leaves the row out. */
  readonly weights?: ArrayLike<number>;
  /** What warnings and errors call the columns of `x`; x1, x2, … by default. */
  readonly names?: readonly string[];
  /** The same as the option, which wins if both are given. */
  readonly intercept?: boolean;
}

/** The data in working coordinates, where units and offsets cost no precision, and the way back from them. */
export interface Design extends Rows {
  /** The caller's numbers for the rows of the design. It is valid data for another design. */
  readonly source: {
    readonly x: FlatTable;
    readonly y: Float64Array;
    readonly weights?: Float64Array;
    readonly names: readonly string[];
  };
  readonly weighting?: Weighting;
  /** A working scale times `spread` is the caller's, for a row of weight 1. */
  readonly response: Standardization;
  /** One for each column of the caller's `x`. */
  readonly predictors: readonly Standardization[];
  /** Columns of the caller's `x` that are constant or follow from earlier ones. */
  readonly droppedColumns: readonly number[];
  /** Turns working coefficients into those of the standardized columns: a row for each of the caller's terms. */
  readonly unwhiten: Float64Array;
}

export interface DesignOptions {
  readonly intercept?: boolean;
  /** False for least squares, which must take even an absurd value at its word. */
  readonly resistant?: boolean;
  /** Defaults to more than twice the terms, the least at which a majority of rows can outvote the rest. */
  readonly rowsNeeded?: (termCount: number) => number;
  /** Whether a refusal for too few rows may send the caller to least squares. */
  readonly suggestLeastSquares?: boolean;
}

export function buildDesign(data: RegressionData, options: DesignOptions = {}): Design {
  if (typeof data !== "object" || data === null) {
    throw new RobustError("invalid-input", "The data must be an object with x and y.");
  }
  const { resistant = true } = options;
  const intercept = checkBoolean("intercept", options.intercept ?? data.intercept ?? true);
  const { source, weighting } = readSource(data);
  const table = source.x;
  checkShape(table, weighting ? weighting.whole.x.rowCount - table.rowCount : 0, intercept, options);

  const y = copyOf(source.y);
  const response = toWorkingInPlace({ intercept, weighting }, y, resistant);
  const columns = new Columns(table.rowCount, table.columnCount + Number(intercept));
  if (intercept) columns.list[0].fill(1);
  const own = columns.list.slice(Number(intercept));
  const predictors = own.map((column, place) =>
    standardizeInPlace(columnOf(table, place, column), intercept, resistant, columns.scratch),
  );
  const hasCategories = own.some(isTwoValued);
  if (weighting) for (const column of columns.list) weighInPlace(column, weighting);

  // A column far from zero has lost digits of its spread, and so has any column computed from it.
  const offset = Math.max(0, ...predictors.map(({ center, spread }) => Math.abs(center) / spread));
  const tolerance = Math.min(1e-4, 1e-10 + INPUT_ROUNDING * offset);
  const { x, unwhiten, termCount, dependent } = columns.whiten(tolerance, intercept);
  if (termCount === 0) {
    throw new RobustError(
      "degenerate",
      "Every predictor is zero, so there is nothing to fit. Allow an intercept.",
    );
  }
  return {
    rowCount: y.length,
    termCount,
    intercept,
    x,
    y,
    hasCategories,
    source,
    weighting,
    weighted: weighting !== undefined,
    response,
    predictors,
    droppedColumns: dependent.map((term) => term - Number(intercept)),
    unwhiten: weighting ? unwhiten.map((entry) => entry / weighting.typicalRoot) : unwhiten,
  };
}

function readSource(data: RegressionData): Pick<Design, "source" | "weighting"> {
  const x = readTable(data.x);
  const y = readVector(data.y, "y");
  if (x.rowCount !== y.length) {
    const message = `y has ${countOf(y.length, "row")} but x has ${formatCount(x.rowCount)}. Give them the same rows.`;
    throw new RobustError("invalid-input", message);
  }
  const names = columnNames(x.columnCount, data.names);
  if (data.weights === undefined) return { source: { x, y, names } };
  const weighting = readWeighting(x, y, data.weights);
  const { callerRows, whole } = weighting;
  const pick = (values: Float64Array): Float64Array => Float64Array.from(callerRows, (row) => values[row]);
  const kept = callerRows.length < x.rowCount ? pickTableRows(x, callerRows) : x;
  return { source: { x: kept, y: pick(y), weights: pick(whole.weights), names }, weighting };
}

function isTwoValued(column: Float64Array): boolean {
  const other = column.find((value) => value !== column[0]);
  return other !== undefined && column.every((value) => value === column[0] || value === other);
}

function checkShape(
  { rowCount, columnCount }: FlatTable,
  leftOut: number,
  intercept: boolean,
  { rowsNeeded = (terms) => 2 * terms + 1, suggestLeastSquares }: DesignOptions,
): void {
  const terms = Math.max(1, columnCount + Number(intercept));
  const needed = rowsNeeded(terms);
  if (rowCount < needed) {
    const besides = leftOut > 0 ? `, besides ${formatCount(leftOut)} of weight 0` : "";
    const instead =
      suggestLeastSquares && rowCount >= terms
        ? ' Method "OLS" can fit these rows, but resists no outlier.'
        : "";
    const message = `With ${countOf(columnCount, "predictor")} this method needs at least ${countOf(needed, "row")}, and the data has ${rowCount}${besides}. Add rows or use fewer predictors.${instead}`;
    throw new RobustError("too-few-rows", message);
  }
  if (columnCount === 0 && !intercept) {
    throw new RobustError(
      "invalid-input",
      "There is nothing to fit. Give a predictor or allow an intercept.",
    );
  }
}

/** Whether standardizing held one of this row's values back, so that only the caller's numbers give its residual. */
export function isFarRow({ x, y, termCount }: Rows, row: number): boolean {
  let largest = Math.abs(y[row]);
  for (let at = row * termCount; at < (row + 1) * termCount; at++)
    largest = Math.max(largest, Math.abs(x[at]));
  return largest > FAR * 1e-10;
}

/** A copy of some rows, in the given order. */
export function pickRows({ termCount, intercept, weighted, x, y }: Rows, rows: ArrayLike<number>): Rows {
  const picked = { x: new Float64Array(rows.length * termCount), y: new Float64Array(rows.length) };
  for (let place = 0; place < rows.length; place++) {
    const row = rows[place];
    for (let term = 0; term < termCount; term++)
      picked.x[place * termCount + term] = x[row * termCount + term];
    picked.y[place] = y[row];
  }
  return { rowCount: rows.length, termCount, intercept, weighted, ...picked };
}

/** The rows for each term from which robust methods keep their promises: the rule of thumb of Rousseeuw and van Zomeren (1990). */
export const ROWS_A_TERM = 5;

export function hasFewRows({ rowCount, termCount }: Rows): boolean {
  return rowCount < ROWS_A_TERM * termCount;
}

/** The coverage with the highest breakdown point, ⌊(n + p + 1)/2⌋. */
export function halfCoverage({ rowCount, termCount }: Rows): number {
  return (rowCount + termCount + 1) >> 1;
}
