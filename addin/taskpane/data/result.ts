import { rowsWhere } from "../../../engine/core/select";
import type { Analysis } from "../analysis/analysis";
import type { Draft } from "./draft";
import type { Selection } from "../analysis/selection";
import type { Wizard } from "../wizards/wizard";

/** An analysis with everything that went into it. */
export interface Result extends Draft {
  readonly wizard: Wizard;
  readonly selection: Selection;
  readonly analysis: Analysis;
}

/** Places among the rows in use. */
export function outlierRows({ classes: { legend, ofRow } }: Analysis): Int32Array {
  return rowsWhere(ofRow.length, (row) => legend[ofRow[row]].role === "outlier");
}

export function toSourceRows({ sourceRows }: Analysis, rows: Int32Array): Int32Array {
  return rows.map((row) => sourceRows[row]);
}
