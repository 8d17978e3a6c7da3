// What a caller gives the automatic fit, checked.
import { RobustError } from "../core/errors";
import { checkInteger } from "../core/options";
import { rowsWhere } from "../core/select";
import { columnNames, columnOf, readTable, readVector, type Table } from "../core/table";
import { countOf, formatCount } from "../core/wording";
import type { RegressionData } from "../model/design";
import { readWeights } from "../model/prior-weights";
import type { MarkedLevel, TableColumn } from "../series";
import { pickSample, type Sample } from "./judge/sample";

export interface AutoData extends RegressionData {
  /** What the description calls the response; "y" by default. */
  readonly responseName?: string;
  /** The columns of `x` that hold Excel's serial days, from 0. Most dates are recognized without this. */
  readonly dateColumns?: readonly number[];
  /** Serial days count from 1904, as in some workbooks. */
  readonly date1904?: boolean;
  /** @internal For each column of `x`, the level that it marks. The add-in knows; for a program the names say. */
  readonly marks?: readonly (MarkedLevel | undefined)[];
}

/** Checked columns; `y` is all zeros if it is not given. */
export function readSample(x: Table, y?: ArrayLike<number>, weights?: ArrayLike<number>): Sample {
  const table = readTable(x);
  const values = y === undefined ? new Float64Array(table.rowCount) : readVector(y, "y");
  // One variable may come with an empty list for x.
  if (values.length !== table.rowCount && table.rowCount + table.columnCount > 0) {
    const message = `y has ${countOf(values.length, "row")} but x has ${formatCount(table.rowCount)}. Give them the same rows.`;
    throw new RobustError("invalid-input", message);
  }
  return {
    columns: Array.from({ length: table.columnCount }, (_, column) => columnOf(table, column)),
    y: values,
    weights: weights === undefined ? undefined : readWeights(weights, values.length),
  };
}

export function rowsToFit(sample: Sample): Sample {
  const { columns, y, weights } = sample;
  const used = weights?.includes(0)
    ? pickSample(
        sample,
        rowsWhere(y.length, (row) => weights[row] > 0),
      )
    : sample;
  const needed = Math.max(3, columns.length + 2);
  if (used.y.length >= needed) return used;
  const besides = used === sample ? "" : `, besides ${formatCount(y.length - used.y.length)} of weight 0`;
  const message = `With ${countOf(columns.length, "predictor")} the automatic fit needs at least ${needed} rows, and the data has ${used.y.length}${besides}. Add rows${columns.length > 1 ? " or use fewer predictors" : ""}.`;
  throw new RobustError("too-few-rows", message);
}

/** A program names a category's columns of 0s and 1s as in "Region: North". */
function levelNamed(name: string, values: Float64Array): MarkedLevel | undefined {
  const at = name.lastIndexOf(": ");
  const isMarking = at > 0 && values.every((value) => value === 0 || value === 1);
  return isMarking ? { heading: name.slice(0, at), label: name.slice(at + 2) } : undefined;
}

export function predictorsOf(data: AutoData, { columns }: Sample): TableColumn[] {
  const { names, marks, dateColumns = [], date1904 } = data;
  if (!Array.isArray(dateColumns)) throw new RobustError("invalid-input", "dateColumns must be an array.");
  for (const column of dateColumns) checkInteger("Each of dateColumns", column, 0, columns.length - 1);
  return columnNames(columns.length, names).map((name, column) => ({
    name,
    values: columns[column],
    marks: marks ? marks[column] : levelNamed(name, columns[column]),
    isDate: dateColumns.includes(column),
    date1904,
  }));
}
