import { RobustError } from "../../engine/core/errors";
import { checkTableSize, type FlatTable } from "../../engine/core/table";
import { countOf, formatCount, quote } from "../../engine/core/wording";
import { applyCoding, codedNames, type Coding, loneLevels, planCoding } from "./coding";
import { type Column, columnsOf, Content, contentAt, filledEnd, textAt } from "./column";
import { findHeader } from "./header";
import type { PackedGrid } from "./packed-grid";
import { ColumnFinder, type ColumnReference } from "./pick-columns";
import { type Body, completeRows, findBody, type ReadOptions } from "./records";
import { range, slice, stack, transpose } from "./reshape";
import type { Skip } from "./skips";
import { readVariable, type Variable } from "./variable";

export const ORIENTATIONS = ["columns", "rows"] as const;

export interface DataOptions extends ReadOptions {
  readonly intercept?: boolean;
  /** The columns of x to use; all by default. */
  readonly column?: readonly ColumnReference[];
  /** Whether each variable runs down a column or along a row. With a response, its shape decides. */
  readonly orientation?: (typeof ORIENTATIONS)[number];
}

/** The shape of the input, for output that lines up with it. A "row" is a record, even if the data runs across. */
export interface Placement {
  readonly height: number;
  /** Above 1 if the records filled a block, one column of it after another. */
  readonly blockWidth: number;
  readonly across: boolean;
  readonly headerRow?: number;
  /** The input row of each row that is used. */
  readonly rows: Int32Array;
}

export interface Dataset extends Placement {
  readonly x: FlatTable;
  readonly names: string[];
  readonly codings: readonly Coding[];
  /** Columns in the range given for x. */
  readonly width: number;
  readonly skips: readonly Skip[];
  readonly warnings: string[];
  readonly notes: string[];
}

export interface RegressionDataset extends Dataset {
  readonly y: Float64Array;
  readonly responseName: string;
}

const invalid = (message: string): RobustError => new RobustError("invalid-input", message);
const label = (index: number, { labels }: DataOptions): string => labels?.x[index] ?? `x${index + 1}`;
const shapeOf = (grid: PackedGrid): string =>
  `${countOf(grid.height, "row")} by ${countOf(grid.columnCount, "column")}`;

/** Reads known_y and known_x, in any of the shapes that LINEST takes. */
export function readRegression(
  knownY: PackedGrid,
  knownX: PackedGrid | undefined,
  options: DataOptions = {},
): RegressionDataset {
  const across = knownY.height === 1 && knownY.columnCount > 1;
  const block = !across && knownY.columnCount > 1;
  if (knownX) checkShapes(knownY, knownX, across, block);
  const upright = across ? transpose : block ? stack : (grid: PackedGrid): PackedGrid => grid;
  const yGrid = upright(knownY);
  const yColumns = columnsOf(yGrid);
  const picked = knownX && pickColumns(upright(knownX), yColumns, options);
  const columns = [...yColumns, ...(picked?.columns ?? [])];
  const fallbacks = columns.map(({ index }, place) =>
    place === 0 ? (options.labels?.y ?? "y") : label(index, options),
  );
  const body = findBody(columns, fallbacks, picked?.options ?? options);
  const [response, ...given] = columns.map((column, at) =>
    readVariable(column, body.names[at], body.rows, options),
  );
  if (response.type !== "number") throw notNumeric(response, body, "The response must be numbers");
  const predictors = knownX ? withoutEmpty(given, body) : [counter(response, body)];
  const rows = usableRows([response, ...predictors], body);
  const y = new Float64Array(rows.length);
  for (let place = 0; place < rows.length; place++) y[place] = response.numbers[rows[place]];
  return {
    ...code(predictors, rows, body, options.intercept ?? true),
    height: yGrid.height,
    blockWidth: block ? knownY.columnCount : 1,
    across,
    width: !knownX || block ? 1 : across ? knownX.height : knownX.columnCount,
    y,
    responseName: response.name,
  };
}

function checkShapes(knownY: PackedGrid, knownX: PackedGrid, across: boolean, block: boolean): void {
  const sameRows = knownY.height === knownX.height;
  const sameColumns = knownY.columnCount === knownX.columnCount;
  if (across ? sameColumns : sameRows && (sameColumns || !block)) return;
  const cure = block
    ? "Give one column or one row for known_y."
    : `Give both the same ${across ? "columns" : "rows"}, with headings in both or in neither.`;
  throw invalid(`known_y is ${shapeOf(knownY)} but known_x is ${shapeOf(knownX)}. ${cure}`);
}

/** Whether a table has its headings down the left side, and a variable in each row. */
export function runsAcross(grid: PackedGrid): boolean {
  if (grid.rowCount === 0 || grid.columnCount <= grid.rowCount) return false;
  if (grid.height === 1) return true;
  const plain = (table: PackedGrid): boolean => findHeader(columnsOf(table))?.doubtful === false;
  const turned = transpose({ ...grid, height: grid.rowCount });
  // With labels on both edges, the longer side holds the records.
  return plain(turned) && (!plain(grid) || grid.columnCount > 3 * grid.rowCount);
}

/** Reads several variables with no response. */
export function readVariables(knownX: PackedGrid, options: DataOptions = {}): Dataset {
  const across = options.orientation ? options.orientation === "rows" : runsAcross(knownX);
  const grid = across ? transpose(knownX) : knownX;
  const { columns, options: located } = pickColumns(grid, [], options);
  const body = findBody(
    columns,
    columns.map(({ index }) => label(index, options)),
    located,
  );
  const variables = withoutEmpty(
    columns.map((column, at) => readVariable(column, body.names[at], body.rows, options)),
    body,
  );
  const category = variables.find(({ type }) => type !== "number");
  if (category) throw notNumeric(category, body, "This method takes numbers only");
  const dataset = code(variables, usableRows(variables, body), body, true);
  return { ...dataset, height: grid.height, blockWidth: 1, across, width: grid.columnCount };
}

/** Reads one variable from a range of any shape. */
export function readValues(grid: PackedGrid, options: ReadOptions = {}): Dataset {
  if (grid.height === 1 || grid.columnCount === 1) return readVariables(grid, options);
  const start = 1 + (findHeader(columnsOf(grid), options.header)?.row ?? -1);
  const cells = stack(slice(grid, range(grid.columnCount), start, grid.rowCount));
  return readVariables(cells, { ...options, header: false });
}

function pickColumns(
  grid: PackedGrid,
  beside: readonly Column[],
  options: DataOptions,
): { columns: Column[]; options: DataOptions } {
  const finder = new ColumnFinder(grid, beside, options);
  const columns = columnsOf(
    grid,
    options.column?.map((reference) => finder.indexOf("column", reference)),
  );
  checkTableSize(0, columns.filter((one) => filledEnd([one]) > 0).length);
  return { columns, options: { headerRow: finder.headerRow, ...options } };
}

function withoutEmpty(variables: readonly Variable[], { headerRow, warnings }: Body): Variable[] {
  const filled = variables.filter(({ type }) => type !== "empty");
  if (filled.length === 0)
    throw invalid("The range for x holds no data. Point it at the cells with your variables.");
  for (const { type, name, column } of variables) {
    const labelled = headerRow !== undefined && contentAt(column, headerRow) !== Content.blank;
    if (type !== "empty" || (!labelled && filledEnd([column]) === 0)) continue;
    warnings.push(`${quote(name)} has no values, so it was left out.`);
  }
  return filled;
}

/** 1, 2, 3, … down the data, which LINEST uses when known_x is left out. */
function counter(response: Variable & { type: "number" }, { start, rows }: Body): Variable {
  const numbers = new Float64Array(response.numbers.length);
  const first = rows.findIndex((row) => contentAt(response.column, row) !== Content.blank);
  // Blank rows under a heading are missing values; with no heading they are only a margin.
  rows.forEach((row, place) => (numbers[row] = place + 1 - (start === 0 ? first : 0)));
  return { ...response, name: "x1", numbers, conventions: {}, warnings: [] };
}

function notNumeric({ type, name, column }: Variable, { rows }: Body, rule: string): RobustError {
  if (type === "empty") return invalid(`${rule}, but ${quote(name)} has no values. Check the range.`);
  const example = textAt(column, rows.find((row) => contentAt(column, row) === Content.word) ?? 0);
  return invalid(
    `${rule}, but ${quote(name)} holds text such as ${quote(example)}. Choose another column, or correct it.`,
  );
}

function usableRows(variables: readonly Variable[], body: Body): Int32Array {
  const rows = completeRows(variables, body);
  for (const variable of variables) if (variable.type === "number") body.warnings.push(...variable.warnings);
  if (rows.length > 0) return rows;
  const { reason, count } = body.skips.reduce((most, skip) => (skip.count > most.count ? skip : most));
  const message = `No row has a value in every column (${formatCount(count)} skipped: ${reason}). Fill the gaps or use fewer columns.`;
  throw new RobustError("too-few-rows", message);
}

function code(
  variables: readonly Variable[],
  rows: Int32Array,
  { headerRow, skips, warnings }: Body,
  intercept: boolean,
): Omit<Dataset, "height" | "blockWidth" | "across" | "width"> {
  const codings = planCoding(variables, rows, intercept);
  warnings.push(...loneLevels(codings));
  const notes = codings.flatMap(({ name, baseline }) =>
    baseline ? `The levels of ${quote(name)} are compared with ${quote(baseline.label)}.` : [],
  );
  return {
    x: applyCoding(variables, codings, rows),
    names: codedNames(codings),
    codings,
    rows,
    headerRow,
    skips,
    warnings,
    notes,
  };
}
