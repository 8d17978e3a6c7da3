import { RobustError } from "../../engine/core/errors";
import { checkTableSize, type FlatTable } from "../../engine/core/table";
import { formatCount, quote } from "../../engine/core/wording";
import { forFormulas, type Remark } from "../../engine/findings";
import { blockLabelCaveat, type Caveat, limitCaveat } from "./caveats";
import { applyCoding, codedNames, type Coding, loneLevels, planCoding } from "./coding";
import { type Column, columnsOf, Content, contentAt, filledEnd, textAt } from "./column";
import type { PackedGrid } from "./packed-grid";
import { type ColumnOptions, pickColumns } from "./pick-columns";
import { type Body, completeRows, fallbackName, filledRows, findBody } from "./records";
import { type Frame, type Orientation, uprightModel, uprightTable } from "./shapes";
import type { Skip } from "./skips";
import { isSortedSample } from "./sorted-sample";
import { type NumberVariable, readVariable, type Variable } from "./variable";
import { weigh, type Weighting } from "./weights";

export interface DataOptions extends ColumnOptions {
  readonly intercept?: boolean;
  /** Whether each variable runs down a column or along a row. With a response, its shape decides. */
  readonly orientation?: Orientation;
  /** Places of the columns that are formatted as dates, which only the pane can see. */
  readonly dateColumns?: readonly number[];
  /** For each column, the rows that the sheet shows as percentages, where it shows others as amounts. */
  readonly percentRows?: readonly (readonly number[])[];
}

export interface Placement extends Frame {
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
  readonly warnings: Remark[];
  /** Each is among the warnings too. */
  readonly caveats: readonly Caveat[];
  readonly notes: readonly Remark[];
}

export interface RegressionDataset extends Dataset {
  readonly y: Float64Array;
  readonly responseName: string;
  /** Prior weights, all positive: a row of weight 0 is skipped. */
  readonly weights?: Float64Array;
  readonly weighting?: Weighting;
  /** No predictor was given, so `x` is 1, 2, 3, … as in LINEST. "sorted" if y follows that only by being sorted. */
  readonly counter?: "plain" | "sorted";
}

const invalid = (message: string): RobustError => new RobustError("invalid-input", message);

/** Reads known_y and known_x, in any of the shapes that LINEST takes. */
export function readRegression(
  knownY: PackedGrid,
  knownX: PackedGrid | undefined,
  options: DataOptions = {},
): RegressionDataset {
  const { y: yGrid, x: xGrid, frame } = uprightModel(knownY, knownX);
  const yColumns = columnsOf(yGrid);
  const picked = xGrid && pickColumns(xGrid, yColumns, options);
  const { columns: xColumns = [], weightColumn, logged } = picked ?? {};
  checkWidth(xColumns);
  const columns = [...yColumns, ...xColumns, ...(weightColumn ? [weightColumn] : [])];
  const fallbacks = columns.map(({ index }, place) =>
    place === 0 ? (options.labels?.y ?? "y") : fallbackName(index, options),
  );
  const body = findBody(columns, fallbacks, picked?.located ?? options);
  const [first, ...given] = columns.map((column, at) =>
    readVariable(column, body.names[at], body.rows, options),
  );
  const response = asNumbers(first, body, "The response must be numbers");
  const weight =
    weightColumn && given.splice(-1).map((last) => asNumbers(last, body, "Weights must be numbers"))[0];
  if (given.length === 0 && (options.log || (options.weights !== undefined && !weight)))
    throw new RobustError(
      "invalid-option",
      `${options.log ? "log" : "weights"} needs a column of known_x. Give known_x.`,
    );
  const predictors = given.length > 0 ? withoutEmpty(given, body) : [counter(response, body)];
  const complete = usableRows([response, ...predictors, ...(weight ? [weight] : [])], body);
  const { rows, ...weighing } =
    options.weights === undefined
      ? { rows: complete }
      : weigh(complete, options.weights, weight, predictors, body);
  const y = new Float64Array(rows.length);
  for (let place = 0; place < rows.length; place++) y[place] = response.numbers[rows[place]];
  const sorted = given.length === 0 && isSortedSample(y);
  if (sorted) body.warnings.push({ code: "sorted response", values: { name: response.name } });
  const caveats = rows.length < body.rows.length ? caveatsOf([response], predictors, body) : [];
  return {
    ...code(predictors, rows, body, caveats, options.intercept ?? true, logged),
    ...frame,
    ...weighing,
    width: xGrid?.columnCount ?? 1,
    y,
    responseName: response.name,
    counter: given.length > 0 ? undefined : sorted ? "sorted" : "plain",
  };
}

/** Reads several variables with no response. */
export function readVariables(knownX: PackedGrid, options: DataOptions = {}): Dataset {
  const { x, frame } = uprightTable(knownX, options.orientation, true);
  const { columns, located } = pickColumns(x, [], options);
  checkWidth(columns);
  const body = findBody(
    columns,
    columns.map(({ index }) => fallbackName(index, options)),
    located,
  );
  const variables = withoutEmpty(
    columns.map((column, at) => readVariable(column, body.names[at], body.rows, options)),
    body,
  ).map((variable) => asNumbers(variable, body, "This method takes numbers only"));
  const rows = usableRows(variables, body);
  const caveats = rows.length < body.rows.length ? caveatsOf(variables, variables, body) : [];
  return { ...code(variables, rows, body, caveats, true), ...frame, width: x.columnCount };
}

function checkWidth(columns: readonly Column[]): void {
  checkTableSize(0, columns.filter((one) => filledEnd([one]) > 0).length);
}

function withoutEmpty(variables: readonly Variable[], { headerRow, warnings }: Body): Variable[] {
  const filled = variables.filter(({ type }) => type !== "empty");
  if (filled.length === 0)
    throw invalid("The range for x holds no data. Point it at the cells with your variables.");
  for (const { type, name, column } of variables) {
    const labelled = headerRow !== undefined && contentAt(column, headerRow) !== Content.blank;
    if (type !== "empty" || (!labelled && filledEnd([column]) === 0)) continue;
    warnings.push({ code: "empty column", values: { names: [name] } });
  }
  return filled;
}

/** 1, 2, 3, … down the data, which LINEST uses when known_x is left out. */
function counter(response: NumberVariable, { start, rows }: Body): Variable {
  const numbers = new Float64Array(response.numbers.length);
  const first = rows.findIndex((row) => contentAt(response.column, row) !== Content.blank);
  // Blank rows under a heading are missing values; with no heading they are only a margin.
  rows.forEach((row, place) => (numbers[row] = place + 1 - (start === 0 ? first : 0)));
  return { ...response, name: "x1", numbers, conventions: {}, warnings: [] };
}

function asNumbers(variable: Variable, { rows }: Body, rule: string): NumberVariable {
  if (variable.type === "number") return variable;
  const { type, name, column } = variable;
  if (type === "empty") throw invalid(`${rule}, but ${quote(name)} has no values. Check the range.`);
  const example = textAt(column, rows.find((row) => contentAt(column, row) === Content.word) ?? 0);
  throw invalid(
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

/** Skipping rows by a predictor leaves a fit unbiased, so limits matter only in what is `estimated`. */
function caveatsOf(estimated: readonly Variable[], labels: readonly Variable[], body: Body): Caveat[] {
  const rows = filledRows(
    [...estimated, ...labels].map(({ column }) => column),
    body.rows,
  );
  return [
    ...labels.flatMap(({ name, column }) => blockLabelCaveat(name, column, rows) ?? []),
    ...estimated.flatMap(({ name, column }) => limitCaveat(name, column, rows) ?? []),
  ];
}

function code(
  variables: readonly Variable[],
  rows: Int32Array,
  { headerRow, skips, warnings, nameRow }: Body,
  caveats: readonly Caveat[],
  intercept: boolean,
  logged?: readonly number[],
): Omit<Dataset, keyof Frame | "width"> {
  let codings: Coding[];
  try {
    codings = planCoding(variables, rows, intercept, logged);
  } catch (error) {
    // Labels that stand once a block look like identifiers, but the cure is another.
    const blocks = caveats.find(({ sparesFlags }) => !sparesFlags);
    throw blocks ? invalid(blocks.text) : error;
  }
  const notes = codings.flatMap(({ name, baseline }) =>
    baseline ? forFormulas(`The levels of ${quote(name)} are compared with ${quote(baseline.label)}.`) : [],
  );
  return {
    x: applyCoding(variables, codings, rows, nameRow),
    names: codedNames(codings),
    codings,
    rows,
    headerRow,
    skips,
    warnings: [...caveats.map(({ text }) => text), ...warnings, ...loneLevels(codings)],
    caveats,
    notes,
  };
}
