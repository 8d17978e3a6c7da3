// One click on "Check this table" in real sheets: the range read, slips found, and entries on the untouched sheet.
import { RobustError } from "../../engine/core/errors";
import { markdownTable } from "../../test/support/markdown";
import { entriesOf, sourceAt } from "../../test/support/open-sheet";
import type { Cell, Part, Summaries } from "./experiment";
import {
  checkSheet,
  FIRST_ENTRIES,
  isRangeRight,
  type MarkedSheet,
  markedSheets,
  rankOfSlip,
} from "./sheet-measures";

async function measure(sheet: MarkedSheet): Promise<Record<string, number>> {
  const untouched = await checkSheet(sheet, sheet.click);
  const refused = untouched instanceof RobustError;
  const entries = refused ? 0 : entriesOf(untouched).length;
  let found = 0;
  for (const plant of sheet.plants) {
    const rank = await rankOfSlip(sheet, plant, sheet.click);
    found += Number(rank > 0 && rank <= FIRST_ENTRIES);
  }
  const right = Number(isRangeRight(sheet, (await sourceAt(sheet, sheet.click)).range));
  const quiet = Number(!refused && entries <= FIRST_ENTRIES);
  return { right, found, planted: sheet.plants.length, entries, quiet };
}

const sheets = markedSheets().filter(({ heldOut }) => !heldOut || process.env.HELD_OUT);
const cells = sheets.map((sheet): Cell => {
  let measured: Promise<Record<string, number>> | undefined;
  return { id: `real sheet ${sheet.name}`, effort: 0, run: () => (measured ??= measure(sheet)) };
});

function summaryRow(title: string, results: readonly Summaries[]): (string | number)[] {
  const sum = (name: string): number => results.reduce((total, result) => total + result[name].mean, 0);
  const slips = `${sum("found")} of ${sum("planted")} (${Math.round((100 * sum("found")) / sum("planted"))}%)`;
  return [title, results.length, sum("right"), slips, sum("quiet")];
}

export const realSheets: Part = {
  cells,
  report(resultOf) {
    if (cells.length === 0) return { markdown: "Skipped: set REAL_SHEETS to a folder of marked sheets." };
    const results = cells.map(resultOf);
    const part = (heldOut: boolean): Summaries[] => results.filter((_, at) => sheets[at].heldOut === heldOut);
    const each = markdownTable(
      ["Sheet", "Range", "Slips found", "Entries untouched"],
      results.map(({ right, found, entries }, at) => [
        `${sheets[at].name}${sheets[at].heldOut ? " (held out)" : ""}`,
        right.mean ? "right" : "wrong",
        found.mean,
        entries.mean,
      ]),
    );
    const summary = markdownTable(
      ["Sheets", "Count", "Range right", "Slips among the first three entries", "At most three entries"],
      [
        summaryRow("Used for tuning", part(false)),
        ...(part(true).length > 0 ? [summaryRow("Held out", part(true)), summaryRow("All", results)] : []),
      ],
    );
    const hint = process.env.HELD_OUT ? "" : "\n\nEvery third sheet is held out. Set HELD_OUT=1 to add them.";
    return { markdown: `${each}\n\n${summary}${hint}` };
  },
};
