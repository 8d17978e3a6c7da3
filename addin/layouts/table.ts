import { listOf } from "../../engine/core/wording";
import { word } from "../../engine/findings";
import type { TableCheck } from "../../engine/check";
import type { OutputCell, OutputGrid } from "../cells/cell";
import { type TableDataset, typoReason, uncheckedColumns } from "../cells/read-table";
import { checkOutputSize, numberCell } from "../cells/result-cells";
import { PROCEDURES } from "../procedures";
import { rowsOfGroup } from "../procedures/by-group";
import type { Outcome } from "../procedures/procedure";
import { groupRemarks } from "./joins";
import { layout } from "./layout";

const HEADINGS = ["Row", "Column", "Value", "Expected", "Score", "Reason"];
const SCORE = HEADINGS.indexOf("Score");

/** The text stands last, where it has room to run on. */
const remark = ([label, text]: readonly [string, string]): OutputCell[] => [label, "", "", "", "", text];

/** Text among numbers has no score, and follows the cells that have one. */
function suspects({ data: { rows, names, typos }, result }: Outcome<TableDataset, TableCheck>): OutputGrid {
  return [
    ...result.cells.map(({ row, column, value, expected, score, reason }) => [
      rows[row] + 1,
      names[column],
      ...[value, expected, score].map((figure) => numberCell(figure)),
      reason,
    ]),
    ...typos.map((typo) => [rows[typo.row] + 1, names[typo.column], typo.text, "", "", typoReason(typo)]),
  ];
}

function remarksOn({ data, result }: Outcome<TableDataset, TableCheck>): [string, string][] {
  return [
    ...[...result.warnings, ...data.warnings].map((text): [string, string] => ["Warning", word(text)]),
    ...data.notes.map((text): [string, string] => ["Note", word(text)]),
    ...passedOver(data, result).map((text): [string, string] => ["Note", text]),
  ];
}

/** A sentence for each reason why columns of numbers were not checked. */
function passedOver(data: TableDataset, { columns }: TableCheck): string[] {
  const byReason = new Map<string, string[]>();
  for (const column of uncheckedColumns(data, columns)) {
    const why = data.mixedColumns.includes(column) ? "It was read as text." : columns[column].why;
    byReason.set(why, [...(byReason.get(why) ?? []), data.names[column]]);
  }
  return Array.from(byReason, ([why, names]) => `Not checked: ${listOf(names)}. ${why}`);
}

function list(found: OutputGrid, nothingFound: string, remarks: readonly [string, string][]): OutputGrid {
  checkOutputSize(found.length + remarks.length + 2, HEADINGS.length);
  return [HEADINGS, ...(found.length > 0 ? found : [remark(["None", nothingFound])]), ...remarks.map(remark)];
}

export const cells = layout(PROCEDURES.cells, {
  room: "remarks",
  cells: (outcome) => list(suspects(outcome), outcome.result.summary, remarksOn(outcome)),
  byGroup: {
    part: (outcome) => [...suspects(outcome), ...remarksOn(outcome)],
    join(parts, grouping) {
      const { target } = grouping;
      const found: OutputGrid = [];
      const remarks: [string, string][] = [];
      target.groups.forEach((group, place) => {
        const part = parts[place];
        const rows = rowsOfGroup(target, group);
        for (const [first, ...rest] of typeof part === "string" ? [["Note", part]] : part) {
          if (typeof first === "number") found.push([rows[first - 1] + 1, ...rest]);
          else remarks.push([String(first), `${group.label}: ${rest[0]}`]);
        }
      });
      found.sort(
        (left, right) => Number(right[SCORE]) - Number(left[SCORE]) || Number(left[0]) - Number(right[0]),
      );
      return list(found, "No cell stands out in any group that was checked.", [
        ...groupRemarks(parts, grouping, "automatic"),
        ...remarks,
      ]);
    },
  },
});
