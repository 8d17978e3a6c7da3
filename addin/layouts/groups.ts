import type { Groups } from "../../engine/forward";
import type { Dataset } from "../cells/read-data";
import { alongside, numberColumn } from "../cells/result-cells";
import { PROCEDURES } from "../procedures";
import { layout, type Shape } from "./layout";

const NUMBERS: Shape<Dataset, Groups> = {
  room: "flags",
  cells: ({ data, result }) => alongside(data, [numberColumn("Group number", result.groups)]),
};

export const groups = layout(PROCEDURES.groups, NUMBERS);
export const multivariateGroups = layout(PROCEDURES.multivariateGroups, NUMBERS);
