import { alongside, numberColumn } from "../cells/result-cells";
import { PROCEDURES } from "../procedures";
import { layout } from "./layout";

export const location = layout(PROCEDURES.location, { cells: ({ result }) => [[result]] });
export const scale = layout(PROCEDURES.scale, { cells: ({ result }) => [[result]] });

export const sensitivity = layout(PROCEDURES.sensitivity, {
  cells: ({ result }) => alongside(result.added, [numberColumn("Sensitivity", result.sensitivity)]),
});
