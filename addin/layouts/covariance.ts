import {
  alongside,
  flagColumn,
  numberCell,
  numberColumn,
  rectangle,
  remarks,
  rowCounts,
} from "../cells/result-cells";
import { PROCEDURES } from "../procedures";
import { levelWithData } from "./joins";
import { layout } from "./layout";
import { settled } from "./settled";

export const covariance = layout(PROCEDURES.covariance, {
  room: "remarks",
  cells: ({ data, result }) =>
    rectangle([
      ["Variable", "Centre", ...data.names],
      ...data.names.map((name, row) => [
        name,
        ...[result.center[row], ...result.covariance[row]].map((value) => numberCell(value)),
      ]),
      ...rowCounts(data),
      ["Outliers", result.outliers.length],
      ...remarks(data, result.warnings),
    ]),
});

export const distances = layout(PROCEDURES.distances, {
  room: "flags",
  byGroup: levelWithData(),
  cells: ({ data, result }) =>
    alongside(result.target, [
      numberColumn("Robust distance", settled(result, data).distances),
      flagColumn(result.outliers),
    ]),
});
