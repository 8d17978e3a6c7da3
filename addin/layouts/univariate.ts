import { countOf } from "../../engine/core/wording";
import type { ValuesDataset } from "../cells/read-values";
import { alongside, numberCell, numberColumn } from "../cells/result-cells";
import { PROCEDURES } from "../procedures";
import type { Statistic } from "../procedures/one-variable";
import { notesOn, rowForEachGroup } from "./joins";
import { layout, type Shape } from "./layout";

const oneNumber = (heading: string): Shape<ValuesDataset, Statistic> => ({
  // The procedure has already counted values such as "<5", or refused them.
  room: "flags",
  cells: ({ result }) => [[numberCell(result.value)]],
  byGroup: rowForEachGroup([heading, "Rows"], ({ data, result: { value, limitsCounted } }) => ({
    figures: [numberCell(value), data.rows.length + limitsCounted],
    notes:
      limitsCounted > 0
        ? [`It counts ${countOf(limitsCounted, "value")} given only as a limit.`]
        : notesOn(data, []),
  })),
});

export const location = layout(PROCEDURES.location, oneNumber("Location"));
export const scale = layout(PROCEDURES.scale, oneNumber("Scale"));

export const sensitivity = layout(PROCEDURES.sensitivity, {
  cells: ({ result }) => alongside(result.added, [numberColumn("Sensitivity", result.sensitivity)]),
});
