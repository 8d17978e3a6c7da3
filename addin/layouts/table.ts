import { listOf } from "../../engine/core/wording";
import { isNote } from "../../engine/layout/stages/laid-out";
import { hasCode, word } from "../../engine/findings";
import { PLAIN_VOICE } from "../../engine/findings/voice";
import type { Examined, TableCheck } from "../../engine/check";
import type { OutputCell, OutputGrid } from "../cells/cell";
import { type TableDataset, typoReason, typosBeside, uncheckedColumns } from "../cells/read-table";
import { checkOutputSize } from "../cells/result-cells";
import { PROCEDURES } from "../procedures";

import type { Outcome } from "../procedures/procedure";
import { groupRemarks } from "./joins";
import { layout } from "./layout";
import { HEADINGS, inOrder, linesOf } from "./suspect-lines";

type Checked = Outcome<TableDataset, TableCheck & Pick<Examined, "listed" | "remarks" | "rowsApart">>;

/** The text stands last, where it has room to run on. */
const remark = ([label, text]: readonly [string, string]): OutputCell[] => [label, "", "", "", "", text];

/**
 * Text among numbers has no score, and follows the cells that have one.
 * @param inRange the row of the whole range, for each row of a group
 */
function suspects({ data, result }: Checked, inRange?: Int32Array): OutputGrid {
  const { rows, names } = data;
  const rowNumber = (row: number): number => (inRange?.[rows[row]] ?? rows[row]) + 1;
  const voice = { ...PLAIN_VOICE, row: (row: number) => PLAIN_VOICE.row(rowNumber(row) - 1) };
  return [
    ...linesOf(result.listed, names, rowNumber, voice),
    ...typosBeside(data, result.rowsApart).map((typo) => [
      rowNumber(typo.row),
      names[typo.column],
      typo.text,
      "",
      "",
      typoReason(typo),
    ]),
  ];
}

function remarksOn({ data, result }: Checked, inRange?: Int32Array): [string, string][] {
  const row = (place: number): string =>
    `${PLAIN_VOICE.row(inRange?.[data.rows[place]] ?? data.rows[place])} of the range`;
  // In a sheet, a row is named by its number rather than as the first or the last.
  const notes = result.remarks.filter(isNote).map((note) =>
    word(hasCode(note, "total rows") ? { ...note, values: { ...note.values, end: undefined } } : note, {
      ...PLAIN_VOICE,
      row,
    }),
  );
  return [
    ...[...result.remarks.filter((each) => !isNote(each)), ...data.warnings].map((text): [string, string] => [
      "Warning",
      word(text),
    ]),
    ...[...notes, ...data.notes].map((text): [string, string] => ["Note", word(text)]),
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
  return [
    HEADINGS,
    ...(found.length > 0 ? inOrder(found) : [remark(["None", nothingFound])]),
    ...remarks.map(remark),
  ];
}

export const cells = layout(PROCEDURES.cells, {
  room: "remarks",
  cells: (outcome) => list(suspects(outcome), outcome.result.summary, remarksOn(outcome)),
  byGroup: {
    part: (outcome, rows) => [...suspects(outcome, rows), ...remarksOn(outcome, rows)],
    join(parts, grouping) {
      const { target } = grouping;
      const found: OutputGrid = [];
      const remarks: [string, string][] = [];
      target.groups.forEach((group, place) => {
        const part = parts[place];

        for (const [first, ...rest] of typeof part === "string" ? [["Note", part]] : part) {
          if (typeof first === "number") found.push([first, ...rest]);
          else remarks.push([String(first), `${group.label}: ${rest[0]}`]);
        }
      });
      return list(found, "No cell stands out in any group that was checked.", [
        ...groupRemarks(parts, grouping, "automatic"),
        ...remarks,
      ]);
    },
  },
});
