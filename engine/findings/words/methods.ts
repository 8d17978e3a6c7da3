// Sentences on the named methods and their input, where the pane has another cure or acts on the warning.
import { countOf, formatCount, listOf, quote, someOf } from "../../core/wording";
import type { Voice, Words } from "../voice";

/** A formula warns of each column apart. The pane joins the names of all such warnings. */
type Named = { names: readonly string[] };
type Flagged = { flagged: number; rowCount: number };
type Suited = { power: number; rows: number };
/** The formula that chooses its own model. */
export type Adaptive = "ROBUST.CHECK" | "ROBUST.CELLS";

const IN_PANE = { "ROBUST.CHECK": "the automatic fit", "ROBUST.CELLS": '"Check this table"' };
const adaptive = (formula: Adaptive, { inPane }: Voice): string => (inPane ? IN_PANE[formula] : formula);
const share = ({ flagged, rowCount }: Flagged): string =>
  `${formatCount(flagged)} of ${formatCount(rowCount)} rows are flagged`;

const DROPPED = {
  fit: "predictors before it, so it was dropped and its coefficient shows as 0",
  search: "predictors before it, so it was left out",
  distances: "columns before it, so the distances leave it out",
};

export const METHODS_WORDS = {
  "dropped column": (
    { names, from, farFromZero }: Named & { from: keyof typeof DROPPED; farFromZero?: boolean },
    { inPane },
  ) => {
    const [named, several] = [someOf(names.map(quote)), names.length > 1];
    if (inPane)
      return `${named} ${several ? "add" : "adds"} nothing to the other columns, so ${several ? "they were" : "it was"} left out. Untick any column that repeats another.`;
    const cure =
      " If it is a power of a date or of another large number, subtract a starting value before raising it.";
    return `${named} is constant or follows from the ${DROPPED[from]}.${farFromZero ? cure : ""}`;
  },
  "empty column": ({ names }: Named, { inPane }) => {
    const [named, several] = [someOf(names.map(quote)), names.length > 1];
    return inPane
      ? `${named} ${several ? "have" : "has"} no values. Untick or fill ${several ? "them" : "it"}.`
      : `${named} has no values, so it was left out.`;
  },
  "lone levels": ({ names, levels }: Named & { levels: readonly string[] }, { inPane }) => {
    const named = someOf(names.map(quote));
    if (inPane)
      return `A value of ${named} that stands in one row only cannot be checked. Look for a misspelling, or merge rare values.`;
    const lone = levels.map(quote);
    const shown = listOf(lone.length > 3 ? [...lone.slice(0, 3), `${lone.length - 3} more`] : lone);
    return `In ${named}, ${shown} ${lone.length > 1 ? "each stand" : "stands"} in one row only, which therefore cannot be flagged. Check the spelling, or merge rare categories.`;
  },
  "sorted response": ({ name }: { name: string }, voice) =>
    `${quote(name)} is in order of size and has no predictor, so its fit against the row number may mean nothing. To judge its values alone, use ${adaptive("ROBUST.CHECK", voice)}.`,
  /** `fact` holds everywhere. Only the way to put it right differs. */
  "two cures": ({ fact, byOption, inPane }: { fact: string; byOption?: string; inPane?: string }, voice) =>
    [fact, voice.inPane ? inPane : byOption].filter(Boolean).join(" "),
  /** What the pane shows in its own way, or what nobody can act on there. */
  "for formulas": ({ text }: { text: string }, { inPane }) => (inPane ? "" : text),
  "broken assumptions": (values: Flagged & { faults: readonly string[]; formula: Adaptive }, voice) =>
    `${share(values)}, but they may not be mistakes: ${values.faults.join(", and ")}. This method does not allow for that. Try ${adaptive(values.formula, voice)}, which adapts to the shape of the data.`,
  "maybe a group": (values: Flagged & { formula: Adaptive }, voice) =>
    `${share(values)}. So many may be a separate group rather than mistakes. Look for what they share, and compare with ${adaptive(values.formula, voice)}.`,
  "many distant rows": (values: Flagged, voice) =>
    `${share(values)}. So many suggest skewed columns or a separate group rather than mistakes. Try ${adaptive("ROBUST.CELLS", voice)}, which adapts to the shape of the data.`,
  "exact fit": (
    { exact, rowCount, constant }: { exact: number; rowCount: number; constant?: number },
    { inPane },
  ) => {
    const some = exact < rowCount;
    const rows = some ? `${formatCount(exact)} of ${formatCount(rowCount)}` : `All ${formatCount(rowCount)}`;
    const noTests = "With no scatter to measure, there are no p-values.";
    if (constant === undefined)
      return `${rows} rows fit exactly${some ? ", and every other row is flagged" : ""}. ${noTests}`;
    const cure = inPane
      ? "Try another method."
      : "To model those rows too, use LTS or MM with a lower breakdown point.";
    return `${rows} responses equal ${constant}, so the fit is that constant. ${noTests}${some ? ` Every other row is flagged. ${cure}` : ""}`;
  },
  "no clear power": (
    { best, rowCount, rival }: { best: Suited; rowCount: number; rival?: Suited },
    { inPane },
  ) => {
    // The pane's headline has said that none is clear.
    const lead = inPane ? "The best power" : "No power tried is a clear choice: the best";
    const other = rival
      ? ` The power ${rival.power} suits ${formatCount(rival.rows)}, but fits them less closely.`
      : "";
    return `${lead}, ${best.power}, suits only ${formatCount(best.rows)} of the ${countOf(rowCount, "row")}.${other} Look for groups, or take the logarithm of a skewed predictor.`;
  },
} satisfies Words;
