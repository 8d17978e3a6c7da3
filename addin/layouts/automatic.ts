import type { AutoFit } from "../../engine/auto";
import { word } from "../../engine/findings";
import { PLAIN_VOICE } from "../../engine/findings/voice";
import type { OutputGrid } from "../cells/cell";
import type { Placement } from "../cells/read-data";
import type { NewRows } from "../cells/read-new-rows";
import { alongside, numberColumn, rectangle, remarks, rowCounts } from "../cells/result-cells";
import { PROCEDURES } from "../procedures";
import { levelWithData, notesOn, rowForEachGroup } from "./joins";
import { layout } from "./layout";

type Verdict = Pick<AutoFit, "outliers" | "fitted" | "low" | "high" | "scores" | "reasons" | "series">;

function verdictCells(
  place: Placement & Pick<NewRows, "unseen">,
  { outliers, fitted, low, high, scores, reasons, series }: Verdict,
): OutputGrid {
  const flagged = new Set(outliers);
  // A shift flags no row, so it is told beside the first row at the new level.
  const voice = { ...PLAIN_VOICE, row: (row: number) => PLAIN_VOICE.row(place.rows[row]) };
  const shifts = new Map(
    series?.shifts.map((values) => [values.row, word({ code: "level shift", values }, voice)]),
  );
  return alongside(
    place,
    [
      // A row that could not be judged is not thereby in order.
      ["Outlier", (row) => (Number.isNaN(scores[row]) ? "" : flagged.has(row))],
      numberColumn("Expected", fitted),
      numberColumn("Low", low),
      numberColumn("High", high),
      numberColumn("Score", scores),
      ["Reason", (row) => `${reasons[row] ?? ""} ${shifts.get(row) ?? ""}`.trim()],
    ],
    place.unseen,
  );
}

export const check = layout(PROCEDURES.auto, {
  room: "flags",
  cells: ({ data, result }) => verdictCells(data, result),
  byGroup: levelWithData(-1),
});

export const score = layout(PROCEDURES.score, {
  cells: ({ result }) => verdictCells(result.target, result),
  byGroup: levelWithData(-1),
});

export const form = layout(PROCEDURES.auto, {
  room: "remarks",
  cells: ({ data, result }) =>
    rectangle([
      ["Form", result.description],
      ...rowCounts(data),
      ["Outliers", result.outliers.length],
      ...remarks(data, result.warnings),
    ]),
  byGroup: rowForEachGroup(
    ["Form", "Rows", "Outliers"],
    ({ data, result }) => ({
      figures: [result.description, data.rows.length, result.outliers.length],
      notes: notesOn(data, result.warnings),
    }),
    "automatic",
  ),
});
