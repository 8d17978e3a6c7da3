import type { Fit } from "../../engine/model/fit";
import type { OutputGrid } from "../cells/cell";
import { coefficientTable, linestTable, termNames } from "../cells/fit-cells";
import type { RegressionDataset } from "../cells/read-data";
import { alongside, flagColumn, numberCell, numberColumn, type RowColumn } from "../cells/result-cells";
import { PROCEDURES } from "../procedures";
import type { Trend } from "../procedures/regression";
import { levelWithData, notesOn, rowForEachGroup } from "./joins";
import { type GroupShape, layout, type Shape } from "./layout";
import { settled } from "./settled";

/** From the scale of the fit to the scale that is shown. */
type Back = (value: number) => number;

const same: Back = (value) => value;

const fitsByGroup = (back: Back): GroupShape<RegressionDataset, Fit> =>
  rowForEachGroup(
    ["Scale", "Rows", "Outliers"],
    ({ data, result, options }) => ({
      terms: termNames(data, result).map((name, term) => [name, numberCell(back(result.coefficients[term]))]),
      figures: [numberCell(result.scale), data.rows.length, result.outliers.length],
      notes: [...notesOn(data, result.warnings), options.stats ? "stats has no effect with by." : ""],
    }),
    "by rule",
  );

export const coefficients = layout(PROCEDURES.fit, {
  room: "remarks",
  cells: ({ data, result }) => coefficientTable(data, result),
  byGroup: fitsByGroup(same),
});

export const outliers = layout(PROCEDURES.outliers, {
  room: "flags",
  cells: ({ data, result }) => alongside(data, [flagColumn(settled(result, data).outliers)]),
  byGroup: levelWithData(),
});

const linestShape = (back: Back): Shape<RegressionDataset, Fit> => ({
  options: ["stats"],
  cells({ data, result, options }): OutputGrid {
    const [estimates, ...statistics] = linestTable(settled(result, data), options.stats ?? false);
    return [
      estimates.map((cell) => (typeof cell === "number" ? numberCell(back(cell)) : cell)),
      ...statistics,
    ];
  },
  byGroup: fitsByGroup(back),
});

export const linest = layout(PROCEDURES.fit, linestShape(same));
/** As in LOGEST, the statistics below the first row stay on the scale of the logarithm. */
export const logest = layout(PROCEDURES.growthFit, linestShape(Math.exp));

const trendShape = (back: Back): Shape<RegressionDataset, Trend> => ({
  cells({ data, result, options: { interval, confidence } }) {
    const { target, values, lower, upper } = settled(result, data);
    const column = (heading: string, numbers: number[]): RowColumn => [
      heading,
      (row) => numberCell(back(numbers[row])),
    ];
    const bounds =
      (interval ?? confidence) === undefined ? [] : [column("Lower", lower), column("Upper", upper)];
    return alongside(target, [column("Fitted", values), ...bounds]);
  },
  byGroup: levelWithData(),
});

export const trend = layout(PROCEDURES.trend, trendShape(same));
export const growth = layout(PROCEDURES.growth, trendShape(Math.exp));

export const diagnostics = layout(PROCEDURES.diagnostics, {
  room: "flags",
  cells({ data, result: { fit, scaledResiduals, distances, kinds } }) {
    const { fitted, residuals, weights } = settled(fit, data);
    return alongside(data, [
      numberColumn("Fitted", fitted),
      numberColumn("Residual", residuals),
      numberColumn("Scaled residual", scaledResiduals),
      numberColumn("Robust weight", weights),
      numberColumn("Robust distance", distances),
      ["Kind of row", (row) => kinds[row]],
    ]);
  },
  byGroup: levelWithData(-1),
});
