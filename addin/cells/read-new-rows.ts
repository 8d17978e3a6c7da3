import { RobustError } from "../../engine/core/errors";
import { rowsWhere } from "../../engine/core/select";
import type { FlatTable } from "../../engine/core/table";
import { countOf, listOf, quote } from "../../engine/core/wording";
import { applyCoding, type Coding } from "./coding";
import { type Column, columnsOf, Content, contentAt, filledEnd, textAt } from "./column";
import { findHeader } from "./header";
import { readNumbers } from "./numeric-column";
import type { PackedGrid } from "./packed-grid";
import type { Dataset, Placement, RegressionDataset } from "./read-data";
import { type ReadOptions, rowNamer } from "./records";
import { stack, transpose } from "./reshape";
import { type Frame, uprightModel } from "./shapes";
import { hasValue, levelKeys, type Variable } from "./variable";
import { weightsOf } from "./weights";

export interface NewRows extends Placement {
  readonly x: FlatTable;
  readonly y?: Float64Array;
  /** If the fit has weights. 0 for a row whose weight is not given, which leaves its range open. */
  readonly weights?: Float64Array;
  /** Rows that were passed over for a level that the fit has not seen, each with a note that says so. */
  readonly unseen?: ReadonlyMap<number, string>;
}

type Known = Dataset & Partial<Pick<RegressionDataset, "weighting" | "responseName" | "counter">>;

const invalid = (message: string): RobustError => new RobustError("invalid-input", message);

/**
 * Reads new_x the way known_x was read: the same columns, conventions and levels.
 * @param isKnownX the range is known_x itself, so rows that the fit skipped may hold anything
 */
export function readNewRows(newX: PackedGrid, known: Known, options: ReadOptions, isKnownX = false): NewRows {
  const weighted = Number((known.weighting?.power ?? 0) < 0);
  const given = known.across ? newX.height : newX.columnCount;
  const width = given === known.width ? given : known.width - weighted;
  // With one predictor TREND takes new values in any shape, and answers in that shape.
  const across = width === 1 ? newX.height === 1 && (newX.columnCount > 1 || known.across) : known.across;
  const blockWidth = width === 1 && !across ? newX.columnCount : 1;
  const x = across ? transpose(newX) : blockWidth > 1 ? stack(newX) : newX;
  return readLikeKnown({ x, frame: { height: x.height, blockWidth, across } }, known, options, isKnownX);
}

/** Reads new_y and new_x, to be judged against the known rows. */
export function readNewRecords(
  newY: PackedGrid,
  newX: PackedGrid | undefined,
  known: RegressionDataset,
  options: ReadOptions,
): NewRows {
  if (!newX && !known.counter)
    throw invalid("new_x is missing. Give the new rows' predictors, laid out like known_x.");
  if (newX && known.counter && known.width === 1 && !options.sourceRows && !known.weighting)
    throw invalid("new_x is given but known_x is not. Give both or neither.");
  return readLikeKnown(
    uprightModel(newY, newX, "new"),
    known.counter ? { ...known, codings: [] } : known,
    options,
    false,
  );
}

function readLikeKnown(
  { y, x, frame }: { y?: PackedGrid; x?: PackedGrid; frame: Frame },
  known: Known,
  options: ReadOptions,
  isKnownX: boolean,
): NewRows {
  const { codings, weighting } = known;
  const placeOf = x ? columnPlaces(x, known) : () => undefined;
  const columnAt = (index: number): Column[] => {
    const place = placeOf(index);
    return x && place !== undefined ? columnsOf(x, [place]) : [];
  };
  const predictors = codings.flatMap(({ index }) => columnAt(index));
  const columns = [...predictors, ...(y ? columnsOf(y) : [])];
  const expected = y ? [...codings, { name: known.responseName ?? "", index: 0 }] : codings;
  const headerRow = isKnownX
    ? known.headerRow
    : (options.headerRow ?? findNewHeader(columns, expected) ?? (y && findHeader(columns)?.row));
  const body = rowsWhere(filledEnd(columns), (row) => row > (headerRow ?? -1));
  const variables = columns.map((column, at) => readLike(column, expected[at], body, options));
  const strangers = columns.map((column, at) => unseenLevels(column, expected[at]));
  const unseen = new Map<number, string>();
  const rows = body.filter((row) =>
    variables.every((variable, at) => {
      if (!hasValue(variable, row)) return false;
      const note = strangers[at](row);
      // A verdict has room for a note. Bare predictions have none.
      if (note && !y && !isKnownX) throw invalid(note);
      if (note) unseen.set(row, note);
      return !note;
    }),
  );
  const nameRow = isKnownX ? rowNamer(options) : rowNamer({ sourceRows: options.sourceRows }, "new_x");
  const response = variables[predictors.length];
  let weights: Float64Array | undefined;
  if (weighting) {
    const [column] = columnAt(weighting.index);
    const coding = codings.find(({ index }) => index === weighting.index) ?? weighting;
    const source = column && readLike(column, { ...coding, levels: undefined }, body, options);
    weights =
      source?.type === "number" ? weightsOf(source, weighting.power, rows) : new Float64Array(rows.length);
  }
  return {
    ...frame,
    x: applyCoding(variables.slice(0, predictors.length), codings, rows, nameRow),
    y: response?.type === "number" ? Float64Array.from(rows, (row) => response.numbers[row]) : undefined,
    weights: weights?.map((weight) => (weight > 0 && weight < Infinity ? weight : 0)),
    rows,
    headerRow,
    unseen,
  };
}

/** Where each column of known_x stands in new_x, which may leave out the column of weights. */
function columnPlaces(
  { columnCount }: PackedGrid,
  { width, weighting, across }: Known,
): (index: number) => number | undefined {
  if (columnCount === width) return (index) => index;
  if (weighting && weighting.power < 0 && columnCount === width - 1)
    return (index) => (index === weighting.index ? undefined : index - Number(index > weighting.index));
  const line = across ? "row" : "column";
  throw invalid(
    `known_x has ${countOf(width, line)} but new_x has ${columnCount}. Give new_x the same ${line}s.`,
  );
}

function findNewHeader(columns: readonly Column[], codings: readonly Coding[]): number | undefined {
  const names = codings.map(({ name }) => name.toLowerCase());
  for (let row = 0; row < Math.min(50, filledEnd(columns)); row++) {
    const places = columns.map((column) =>
      column.kinds[row] === undefined ? -1 : names.indexOf(textAt(column, row).toLowerCase()),
    );
    if (!columns.some((column, at) => places[at] >= 0 && contentAt(column, row) === Content.word)) continue;
    if (places.every((place, at) => place < 0 || place === at)) return row;
    const message = `new_x has its columns in another order than known_x. Put them as ${listOf(codings.map(({ name }) => quote(name)))}.`;
    throw new RobustError("invalid-input", message);
  }
  return undefined;
}

function readLike(
  column: Column,
  { name, levels, conventions }: Coding,
  rows: Int32Array,
  options: ReadOptions,
): Variable {
  if (levels) return { name, column, type: "category" };
  const given = {
    decimal: options.decimal ?? conventions?.decimal,
    dates: options.dates ?? conventions?.dates,
    periods: options.periods,
    locale: options.locale,
  };
  return { name, column, type: "number", ...readNumbers(column, name, rows, given) };
}

/** What to say of a row whose level the fit does not know. */
function unseenLevels(
  column: Column,
  { name, levels, baseline }: Coding,
): (row: number) => string | undefined {
  if (!levels) return () => undefined;
  const known = baseline ? [baseline, ...levels] : levels;
  const keys = new Set(known.map(({ key }) => key));
  const keyAt = levelKeys(column);
  return (row) => {
    if (keys.has(keyAt(row))) return undefined;
    return `new_x has ${quote(textAt(column, row))} for ${quote(name)}, which the fit has not seen. Use ${listOf(
      known.slice(0, 8).map(({ label }) => quote(label)),
      "or",
    )}.`;
  };
}
