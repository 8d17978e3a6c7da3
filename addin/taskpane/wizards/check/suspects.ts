import type { ListedCell } from "../../../../engine/check";
import { type Finding, word } from "../../../../engine/findings";
import type { TableDataset } from "../../../cells/read-table";
import type { Suspect } from "../../analysis/entries";
import type { SourceTable } from "../../analysis/source-table";
import { voiceOf } from "../../analysis/voice";

const NO_FIGURES = { value: NaN, expected: NaN, low: NaN, high: NaN };

/** The engine's cells in the pane's words. Text among numbers has no score and follows them, as in ROBUST.CELLS. */
export function suspectsOf(
  table: SourceTable,
  sourceColumns: readonly number[],
  listed: readonly ListedCell[],
  { typos }: TableDataset,
): Suspect[] {
  const causes = new Map<Finding | undefined, Suspect["cause"]>([[undefined, undefined]]);
  return [
    ...listed.map(({ row, column, value, expected, low, high, finding, cause, repair }): Suspect => {
      const cell = { row, column: sourceColumns[column] };
      const voice = voiceOf(table, sourceColumns, cell);
      if (cause && !causes.has(cause)) causes.set(cause, { reason: word(cause, voice) });
      const reason = word(finding, voice);
      return { ...cell, value, expected, low, high, reason, cause: causes.get(cause), repair };
    }),
    ...typos.map(({ row, column }) => ({
      row,
      column: sourceColumns[column],
      ...NO_FIGURES,
      reason: "Not a number, in a column of numbers.",
    })),
  ];
}
