import type { ListedCell } from "../../../../engine/check";
import { tally } from "../../../../engine/core/quantiles";
import { countOf } from "../../../../engine/core/wording";
import { type Finding, word } from "../../../../engine/findings";
import { type Typo, typoReason } from "../../../cells/read-table";
import type { Suspect } from "../../analysis/entries";
import type { SourceTable } from "../../analysis/source-table";
import { voiceOf } from "../../analysis/voice";

/** An error that this many cells show has spread from one, and is one entry. So is text in as many cells of a row. */
const SPREAD_FROM = 3;
const NO_FIGURES = { value: NaN, expected: NaN, low: NaN, high: NaN };

/** Of values about 10, 100 or 1,000 times what was expected, or that part of it: 0 if called a slip, else 1. Of others, 2. */
function slipRank({ value, expected, finding, repair }: ListedCell): number {
  const power = Math.abs(Math.log10(value / expected));
  const off = power > 0.5 && power < 3.5 ? 10 ** Math.abs(power - Math.round(power)) : Infinity;
  return off > 2 ? 2 : finding.code === "guess" || repair !== undefined ? 0 : 1;
}

/** A score says how sure a difference is, so a cent off an exact rule outranks a tenfold slip. A reader wants the slip first. */
const slipsFirst = (listed: readonly ListedCell[]): ListedCell[] =>
  [...listed].sort((first, second) => slipRank(first) - slipRank(second));

/** The engine's cells in the pane's words. Text among numbers has no score and follows them, as in ROBUST.CELLS. */
export function suspectsOf(
  table: SourceTable,
  sourceColumns: readonly number[],
  listed: readonly ListedCell[],
  typos: readonly Typo[],
): Suspect[] {
  const causes = new Map<Finding | undefined, Suspect["cause"]>([[undefined, undefined]]);
  const errorCauses = new Map<string, Suspect["cause"]>();
  const errors = typos.filter(({ isError }) => isError);
  for (const text of new Set(errors.map((error) => error.text))) {
    const own = errors.filter((error) => error.text === text);
    if (own.length >= SPREAD_FROM)
      errorCauses.set(text, { reason: `${countOf(own.length, "cell")} show the error ${text}.` });
  }
  const wordsInRow = tally(
    Float64Array.from(
      typos.filter(({ isError }) => !isError),
      ({ row }) => row,
    ),
  );
  const rowCauses = new Map<number, Suspect["cause"]>();
  for (const [row, count] of wordsInRow) {
    if (count >= SPREAD_FROM)
      rowCauses.set(row, { reason: `This row has text in ${count} columns of numbers.` });
  }
  return [
    ...slipsFirst(listed).map(
      ({ row, column, value, expected, low, high, finding, cause, repair }): Suspect => {
        const cell = { row, column: sourceColumns[column] };
        const voice = voiceOf(table, sourceColumns, cell);
        if (cause && !causes.has(cause)) causes.set(cause, { reason: word(cause, voice) });
        const reason = word(finding, voice);
        return { ...cell, value, expected, low, high, reason, cause: causes.get(cause), repair };
      },
    ),
    ...typos.map((typo) => ({
      row: typo.row,
      column: sourceColumns[typo.column],
      ...NO_FIGURES,
      reason: typoReason(typo),
      cause: typo.isError ? errorCauses.get(typo.text) : rowCauses.get(typo.row),
    })),
  ];
}
