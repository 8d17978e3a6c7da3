import { ranksOf } from "../../../engine/core/quantiles";
import { wordsOf } from "../../../engine/profile/vocabulary";
import { range } from "../../cells/reshape";
import type { ColumnSurvey } from "../../cells/survey";
import type { ColumnKind } from "./column-kinds";
import { Span } from "./span";

/** The predictors together may cost this share of the rows through their blanks, and the only one to be had more. */
const MOST_LOST = { together: 0.1, alone: 0.25 };
const MOST_LEVELS = 12;
/** More terms than this make a fit slow and hard to read. */
const MOST_TERMS = 16;
const ROWS_A_TERM = 5;
/** A column of which others explain all but this share adds only rounding error. */
const REDUNDANT = 1e-4;
/** A namesake of the response that leaves less than this share of it unexplained restates it. */
const RESTATES = 0.2;

export interface Suggestion {
  /** Ascending. */
  readonly predictors: number[];
  /** Why each other column that could be used was left unticked. */
  readonly reasons: ReadonlyMap<number, string>;
}

function objection(
  { distinct, levelCount = 0, timesRows }: ColumnSurvey,
  kind: ColumnKind,
  hasResponse: boolean,
): string | undefined {
  if (kind === "own") return "this add-in wrote it";
  if (kind === "code") return "it looks like a code or a row number";
  if (kind === "date" && !(timesRows && hasResponse))
    return "dates are ticked only in a series, or when nothing else is";
  if (distinct < 2) return "it never varies";
  if (levelCount > MOST_LEVELS) return "it has many categories; it may serve better as a group";
  if (!hasResponse && kind !== "measure") return "it is not a measurement with many values";
  return undefined;
}

/** A column of numbers for each term, on these rows of the survey's sample. */
function termsOf({ type, sample }: ColumnSurvey, rows: readonly number[]): Float64Array[] {
  const values = Float64Array.from(rows, (row) => sample[row]);
  if (type !== "category") return [values];
  return [...new Set(values)].slice(1).map((level) => values.map((value) => Number(value === level)));
}

/** Predictors that give a fit that runs, on most of the rows; with no response, variables likewise. */
export function suggestPredictors(
  columns: readonly ColumnSurvey[],
  kinds: readonly ColumnKind[],
  among: readonly number[],
  response: number | undefined,
): Suggestion {
  const reasons = new Map<number, string>();
  const passes = (at: number, reason: string | false | undefined): boolean =>
    !(reason && reasons.set(at, reason));
  const hasResponse = response !== undefined;
  const usable = among.filter(
    (at) => at !== response && kinds[at] !== "unusable" && (hasResponse || kinds[at] !== "category"),
  );
  const filledIn = (at: number, rows: readonly number[]): number[] =>
    rows.filter((row) => !Number.isNaN(columns[at].sample[row]));

  const all = range(columns[0]?.sample.length ?? 0);
  let rows = hasResponse ? filledIn(response, all) : all;
  const fewest = (1 - MOST_LOST.together) * rows.length;
  const full = usable
    .filter((at) => passes(at, objection(columns[at], kinds[at], hasResponse)))
    .sort((left, right) => columns[left].blanks - columns[right].blanks)
    .filter((at) => {
      const left = filledIn(at, rows);
      if (left.length >= fewest) rows = left;
      return passes(at, left.length < fewest && "its blanks would cost too many rows");
    })
    .sort((left, right) => left - right);

  const terms = new Map(full.map((at) => [at, termsOf(columns[at], rows)]));
  const termsAt = (at: number): Float64Array[] => terms.get(at) ?? [];
  const target = hasResponse ? ranksOf(termsOf(columns[response], rows)[0]) : undefined;
  const ranked = new Map(full.map((at) => [at, termsAt(at).map(ranksOf)]));
  const [values, ranks] = [new Span(), new Span()];
  /** How much more of the response's order each of its terms would explain. */
  const gain = (at: number): number =>
    target ? ranks.gainFrom(ranked.get(at) ?? [], target) / termsAt(at).length : 0;
  const restates = (at: number): boolean =>
    hasResponse &&
    wordsOf(columns[response].name).every((word) => wordsOf(columns[at].name).includes(word)) &&
    gain(at) > 1 - RESTATES;
  let waiting = full.filter((at) =>
    passes(at, hasResponse && restates(at) && `it is another form of ${columns[response].name}`),
  );
  let room = Math.min(MOST_TERMS, Math.max(2, Math.floor(rows.length / ROWS_A_TERM) - 1));
  const crowded = waiting.reduce((count, at) => count + termsAt(at).length, 0) > room;
  const predictors: number[] = [];
  while (waiting.length > 0) {
    const gains = waiting.map((at) => (crowded && termsAt(at).length <= room ? gain(at) : 0));
    const next = waiting[gains.indexOf(Math.max(...gains))];
    waiting = waiting.filter((at) => at !== next);
    const own = termsAt(next);
    const tooMany = own.length > room && "enough other columns are ticked to start with";
    if (!passes(next, tooMany || (!values.addIfNew(own, REDUNDANT) && "it follows from other columns")))
      continue;
    ranks.addIfNew(ranked.get(next) ?? [], 0);
    predictors.push(next);
    room -= own.length;
  }
  if (predictors.length === 0) {
    const cheap = usable.filter((at) => filledIn(at, rows).length >= (1 - MOST_LOST.alone) * rows.length);
    predictors.push(...lastResort(cheap, columns, kinds));
  }
  return { predictors: predictors.sort((left, right) => left - right), reasons };
}

/** A date or a counter is the predictor when there is no other, as in a time series. */
function lastResort(
  usable: readonly number[],
  columns: readonly ColumnSurvey[],
  kinds: readonly ColumnKind[],
): number[] {
  const varying = usable.filter((at) => kinds[at] !== "own" && columns[at].distinct > 1);
  const preferences = [
    (at: number) => kinds[at] === "date",
    (at: number) => kinds[at] !== "code",
    (at: number) => columns[at].type === "counter",
  ];
  return (
    preferences.map((prefers) => varying.filter(prefers)).find((found) => found.length > 0) ?? []
  ).slice(0, 1);
}
