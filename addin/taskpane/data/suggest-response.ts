import { outcomeRank, wordsOf } from "../../../engine/profile/vocabulary";
import type { ColumnSurvey } from "../../cells/survey";
import type { ColumnKind } from "./column-kinds";

/** With more blanks than this share, most of the table would go unused. */
const SPARSE = 0.5;
const LAST_RESORTS: readonly ColumnKind[] = ["measure", "few values", "calendar", "code", "date"];

function promise({ name, sample }: ColumnSurvey): number {
  if (sample.filter(Number.isNaN).length > SPARSE * sample.length) return -1;
  const rank = outcomeRank(name);
  // "Price" is the thing itself, and "Min price" only its relative.
  return rank === 0 ? 0 : 2 * rank + Number(wordsOf(name).length === 1);
}

/** With fewer values than this, a column says which kind a row is, and no value of it can stand out. */
const FEWEST_VALUES = 4;

/** Why a column makes no response, to follow its name; nothing if it does. */
export function objectionAsResponse(column: ColumnSurvey, kind: ColumnKind): string | undefined {
  const { type, distinct } = column;
  if (kind === "own") return "was written by this add-in";
  if (type === "empty") return "is empty";
  if (kind === "category" || kind === "unusable") return "holds text";
  if (kind === "date") return "holds dates";
  if (kind === "code") return column.kind === "counter" ? "counts the rows" : "looks like codes";
  if (column.kind === "years") return "looks like years";
  if (column.kind === "steps") return "moves in equal steps";
  if (distinct < 2) return "never varies";
  if (column.kind !== "few values") return undefined;
  if (kind === "calendar") return "looks like a part of a date";
  return distinct < FEWEST_VALUES ? `has only ${distinct} different values` : undefined;
}

/** The column clicked if it makes a response, else the measure most like an outcome by name, else the last one. */
export function suggestResponse(
  columns: readonly ColumnSurvey[],
  kinds: readonly ColumnKind[],
  among: readonly number[],
  clicked?: number,
): number | undefined {
  if (clicked !== undefined && columns[clicked] && !objectionAsResponse(columns[clicked], kinds[clicked]))
    return clicked;
  const kind = LAST_RESORTS.find((one) => among.some((at) => kinds[at] === one));
  const candidates = among.filter((at) => kinds[at] === kind);
  const promises = candidates.map((at) => promise(columns[at]));
  return candidates[promises.lastIndexOf(Math.max(...promises))];
}
