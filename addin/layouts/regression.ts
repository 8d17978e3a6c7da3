import { coefficientTable, linestTable } from "../cells/fit-cells";
import { alongside, flagColumn, numberCell, numberColumn, type RowColumn } from "../cells/result-cells";
import { PROCEDURES } from "../procedures";
import { layout, settled } from "./layout";

export const coefficients = layout(PROCEDURES.fit, {
  cells: ({ data, result }) => coefficientTable(data, result),
});

export const outliers = layout(PROCEDURES.fit, {
  cells: ({ data, result }) => alongside(data, [flagColumn(settled(result).outliers)]),
});

export const linest = layout(PROCEDURES.fit, {
  options: ["stats"],
  cells: ({ result, options }) => linestTable(settled(result), options.stats ?? false),
});

export const trend = layout(PROCEDURES.trend, {
  cells({ result, options: { interval, confidence } }) {
    const { target, values, lower, upper } = settled(result);
    const column = (heading: string, numbers: number[]): RowColumn => [
      heading,
      (row) => numberCell(numbers[row]),
    ];
    const bounds =
      (interval ?? confidence) === undefined ? [] : [column("Lower", lower), column("Upper", upper)];
    return alongside(target, [column("Fitted", values), ...bounds]);
  },
});

export const diagnostics = layout(PROCEDURES.diagnostics, {
  cells({ data, result: { fit, scaledResiduals, distances, kinds } }) {
    const { fitted, residuals, weights } = settled(fit);
    return alongside(data, [
      numberColumn("Fitted", fitted),
      numberColumn("Residual", residuals),
      numberColumn("Scaled residual", scaledResiduals),
      numberColumn("Robust weight", weights),
      numberColumn("Robust distance", distances),
      ["Kind of row", (row) => kinds[row]],
    ]);
  },
});
