// The lines of ROBUST.CELLS, in an order in which no one cause pushes the others off the top.
import type { ListedCell } from "../../engine/check";
import { type Finding, word } from "../../engine/findings";
import type { Voice } from "../../engine/findings/voice";
import type { OutputCell } from "../cells/cell";
import { numberCell } from "../cells/result-cells";

export const HEADINGS = ["Row", "Column", "Value", "Expected", "Score", "Reason"];
const [ROW, COLUMN, VALUE, SCORE] = ["Row", "Column", "Value", "Score"].map((heading) =>
  HEADINGS.indexOf(heading),
);
/** Until the lines are put in order, one more cell says whether a line follows the first of its cause. */
const FOLLOWS = HEADINGS.length;

/** @param rowNumber a row's number in the list */
export function linesOf(
  listed: readonly ListedCell[],
  names: readonly string[],
  rowNumber: (row: number) => number,
  voice: Voice,
): OutputCell[][] {
  const seen = new Set<Finding>();
  return listed.map(({ row, column, value, text, expected, repair, score, finding, cause }) => {
    const follows = cause !== undefined && seen.has(cause);
    if (cause) seen.add(cause);
    const reasons = new Set(
      [finding, ...(cause && !follows ? [cause] : [])].map((each) => word(each, voice)),
    );
    const figures = text === undefined ? [numberCell(value), numberCell(expected)] : [text, repair ?? ""];
    return [rowNumber(row), names[column], ...figures, numberCell(score), [...reasons].join(" "), follows];
  });
}

/** The first line of each cause by score, and then the others. One value that several groups hold is one cause. */
export function inOrder(lines: readonly (readonly OutputCell[])[]): OutputCell[][] {
  const [leading, following]: OutputCell[][][] = [[], []];
  const seen = new Map<string, number>();
  const keyOf = (line: readonly OutputCell[]): string => JSON.stringify([line[COLUMN], line[VALUE]]);
  for (const line of lines) seen.set(keyOf(line), (seen.get(keyOf(line)) ?? 0) + 1);
  const led = new Set<string>();
  const byScore = [...lines].sort(
    (left, right) => Number(right[SCORE]) - Number(left[SCORE]) || Number(left[ROW]) - Number(right[ROW]),
  );
  for (const line of byScore) {
    const key = keyOf(line);
    const follows = line[FOLLOWS] || (led.has(key) && (seen.get(key) ?? 0) > 2);
    (follows ? following : leading).push(line.slice(0, FOLLOWS));
    if (!follows) led.add(key);
  }
  return [...leading, ...following];
}
