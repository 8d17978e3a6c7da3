// Outliers that have one cause, and so are one entry. Those that already have a cause keep it.
import { word } from "../../../../engine/findings";
import type { Suspect } from "../../analysis/entries";
import type { SourceTable } from "../../analysis/source-table";
import { responseVoice } from "../../analysis/voice";

/** As in the check of a whole table. */
const ALIKE = 3;

export function joinSameValues(table: SourceTable, suspects: readonly Suspect[]): Suspect[] {
  const counts = new Map<number, number>();
  for (const { value, cause } of suspects) if (!cause) counts.set(value, (counts.get(value) ?? 0) + 1);
  const causes = new Map<number, Suspect["cause"]>();
  return suspects.map((suspect) => {
    const { row, column, value } = suspect;
    const count = counts.get(value) ?? 0;
    if (suspect.cause || count < ALIKE) return suspect;
    if (!causes.has(value)) {
      const values = { name: table.selection.names[column], value, count, mayBeReturns: false };
      causes.set(value, { reason: word({ code: "same-value", values }, responseVoice(table, row)) });
    }
    return { ...suspect, cause: causes.get(value) };
  });
}

/** @param group the rows that the fit found to differ from the rest together */
export function joinGroup(suspects: readonly Suspect[], group: readonly number[]): Suspect[] {
  const rows = new Set(group);
  const members = new Set(suspects.filter(({ row, cause }) => !cause && rows.has(row)));
  const sides = new Set(Array.from(members, ({ value, expected }) => (value > expected ? "above" : "below")));
  const side = sides.size === 1 ? `, all ${[...sides][0]} what the rest suggest` : "";
  const cause = {
    reason: `One of a separate group${side}. They may be another kind of row rather than mistakes.`,
  };
  return suspects.map((suspect) => (members.has(suspect) ? { ...suspect, cause } : suspect));
}
