// The engine and the reader of cells word their warnings for formulas: one for each column, and with option names.
import { listOf } from "../../../engine/core/wording";

const MOST_NAMED = 4;

/** Warnings that differ only in the column that they name, and the one sentence that stands for them. */
const MERGED: readonly (readonly [RegExp, (names: string, several: boolean) => string])[] = [
  [
    /^(".*") is constant or follows from the \w+ before it/,
    (names, several) =>
      `${names} ${several ? "add" : "adds"} nothing to the other columns, so ${several ? "they were" : "it was"} left out. Untick any column that repeats another.`,
  ],
  [
    /^In (".*?"), .* in one row only/,
    (names) =>
      `A value of ${names} that stands in one row only cannot be checked. Look for a misspelling, or merge rare values.`,
  ],
  [
    /^(".*") has no values, so it was left out/,
    (names, several) =>
      `${names} ${several ? "have" : "has"} no values. Untick or fill ${several ? "them" : "it"}.`,
  ],
];

const REWORDED: readonly (readonly [RegExp, string])[] = [
  [/set the option header to FALSE/, "go back and say that the table has no headings"],
  [/set the option (decimal|dates) to "\w+" or "\w+"/, "go back and say how to read it"],
  [/ROBUST\.CHECK/, "the automatic fit"],
  [/ROBUST\.CELLS/, '"Check this table"'],
  [
    / constant or fixed by the other predictors, so (it was|they were) left out\./,
    " fixed by the other columns, so $1 left out. Untick any column that repeats another.",
  ],
  [/ Set family to "Yeo-Johnson" to accept that\./, ""],
  [/(Use a lower (breakdown point|efficiency)|To model those rows too, use)\b.*$/, "Try another method."],
  [/, or use a lower breakdown point\./, "."],
  [/did not settle within the iteration limit/, "did not quite settle"],
  [
    /^At some steps, .* the subset was too uniform .*/,
    "Rare categories or tied values leave gaps in the search. Check the flags against another method.",
  ],
];

/** Nothing can be done about these, and they change no flag. */
const IDLE = /^With so many variables the exact search|Go by the flags, which |^The response moves in steps/;

/** Whether a search itself found that the data is not as it assumes. */
export const isDoubt = (warning: string): boolean => warning.includes("they may not be mistakes");

export function someOf(names: readonly string[], most = MOST_NAMED): string {
  return listOf(names.length > most + 1 ? [...names.slice(0, most), `${names.length - most} more`] : names);
}

/** Each thing once, in the pane's words. */
export function plainWarnings(warnings: readonly string[]): string[] {
  const plain = warnings.flatMap((warning) => {
    if (IDLE.test(warning)) return [];
    const [pattern, merge] = MERGED.find(([kind]) => kind.test(warning)) ?? [];
    if (!pattern || !merge) return REWORDED.reduce((text, [from, to]) => text.replace(from, to), warning);
    const names = [...new Set(warnings.flatMap((other) => pattern.exec(other)?.[1] ?? []))];
    return merge(someOf(names), names.length > 1);
  });
  return [...new Set(plain)];
}

/** The pane says beside the coefficients what the levels are compared with, and itself how it shows a power. */
export function plainNotes(notes: readonly string[]): string[] {
  return notes.filter((note) => !/^The levels of |^The response is transformed /.test(note));
}
