import type { ColumnSurvey } from "../../cells/survey";
import { type ColumnKind, wordsOf } from "./column-kinds";

/** Words for what people set out to explain, the surest first. */
const OUTCOME_WORDS = [
  "y response outcome result target price cost sales revenue profit turnover claim amount total wage salary pay fee fare tip commission expenditure spend yield",
  "income value volume output demand score rate weight mass height concentration absorbance signal",
].map((words) => words.split(" "));
/** With more blanks than this share, most of the table would go unused. */
const SPARSE = 0.5;
const LAST_RESORTS: readonly ColumnKind[] = ["measure", "few values", "calendar", "code", "date"];

function promise({ name, sample }: ColumnSurvey): number {
  if (sample.filter(Number.isNaN).length > SPARSE * sample.length) return -1;
  const words = wordsOf(name);
  const rank = OUTCOME_WORDS.findIndex((list) => words.some((word) => list.includes(word)));
  // "Price" is the thing itself, and "Min price" only its relative.
  return rank < 0 ? 0 : 2 * (OUTCOME_WORDS.length - rank) + Number(words.length === 1);
}

/** The column clicked if it is a measure, else the measure most like an outcome by name, else the last one. */
export function suggestResponse(
  columns: readonly ColumnSurvey[],
  kinds: readonly ColumnKind[],
  among: readonly number[],
  clicked?: number,
): number | undefined {
  if (clicked !== undefined && kinds[clicked] === "measure") return clicked;
  const kind = LAST_RESORTS.find((one) => among.some((at) => kinds[at] === one));
  const candidates = among.filter((at) => kinds[at] === kind);
  const promises = candidates.map((at) => promise(columns[at]));
  return candidates[promises.lastIndexOf(Math.max(...promises))];
}
