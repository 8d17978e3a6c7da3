import { rowsWhere } from "../../../engine/core/select";
import { type Illustration, insertChart as insertInSheet } from "../../workbook";
import type { ChartSpec } from "../charts/chart-spec";
import { pictureOf } from "../charts/picture";
import type { Result } from "../data/result";
import { nativeChart } from "./native-chart";
import { sourceFormat } from "./source-cells";

/** In points. A picture has the same proportions. */
const SIZE = { width: 420, height: 270 } as const;
const SQUARE = { width: 330, height: 330 } as const;

export function illustrationOf(result: Result, spec: ChartSpec): Illustration {
  const { legend, ofRow } = result.analysis.classes;
  const classes = legend.map((rowClass, place) => ({
    ...rowClass,
    rows: rowsWhere(ofRow.length, (row) => ofRow[row] === place),
  }));
  const native = nativeChart(spec, classes, (column) => sourceFormat(result, column));
  return {
    ...(spec.tall ? SQUARE : SIZE),
    native,
    picture: () => pictureOf(spec, classes),
  };
}

/** Puts a chart beside the data, and says what was done. */
export async function insertChart(result: Result, spec: ChartSpec): Promise<string> {
  const { drawn, numbersSheet } = await insertInSheet(result.source.range, illustrationOf(result, spec));
  const where = `The chart is in the sheet, to the right of the data${drawn === "picture" ? ", as a picture" : ""}.`;
  return numbersSheet ? `${where} Its numbers are on the sheet "${numbersSheet}".` : where;
}
