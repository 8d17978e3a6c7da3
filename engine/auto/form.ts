// The form that was chosen, as data and in words.
import { ascending } from "../core/select";
import { formatCount, listOf } from "../core/wording";
import { formatValue } from "../findings/voice";
import type { SeriesForm } from "../series/form";
import type { Categories } from "./judge/categories";
import { isIdle, type Model } from "./judge/model";
import type { ScaleKind } from "./judge/scale";
import { EXPECTED } from "./judge/terms";
import type { ResponseProfile } from "./response-profile";

/** Predictors are given by their place in `x`, counting from 0. */
export interface AutoForm {
  /** The scale on which the response is modelled. The signed logarithm serves values of both signs. */
  readonly scale: ScaleKind;
  readonly logged: number[];
  readonly bends: number[];
  /** Pairs of predictors, each of which changes the other's effect. */
  readonly interactions: [number, number][];
  /** "none" for an exact fit. */
  readonly spread: "even" | "uneven" | "none";
  readonly tails: "normal" | "heavy";
  /** The side on which values reach further, if either. */
  readonly skew: "none" | "above" | "below";
  /** The flagged rows that form a separate group, ascending; empty if there is none. */
  readonly group: number[];
  /** Only if the response was judged as a series. */
  readonly series?: SeriesForm;
}

export function formOf(model: Model, group: number[]): AutoForm {
  const { scale, predictorScales, terms, spreadTerms, law, exact } = model;
  return {
    scale: scale.kind,
    logged: predictorScales.flatMap(({ kind }, column) => (kind === "linear" ? [] : [column])),
    bends: ascending(
      terms.flatMap(({ kind, column }) => (kind === "bend" || kind === "parabola" ? [column] : [])),
    ),
    interactions: terms.flatMap((term): [number, number][] =>
      term.kind === "product" ? [[Math.min(term.column, term.other), Math.max(term.column, term.other)]] : [],
    ),
    spread: exact
      ? "none"
      : spreadTerms.length > 0 || (model.counting && terms.length > 0)
        ? "uneven"
        : "even",
    tails: law.degrees < Infinity ? "heavy" : "normal",
    skew: law.lean === 0 ? "none" : law.lean > 0 ? "above" : "below",
    group,
  };
}

const SCALE_WORDS: Record<ScaleKind, string> = {
  linear: "",
  "square root": ", on a square-root scale,",
  logarithm: ", on a logarithmic scale,",
  "signed logarithm": ", on a logarithmic scale that allows for sign,",
};

/** Each name once. */
function namesInWords(names: readonly string[]): string {
  const different = [...new Set(names)];
  return listOf(
    different.length > 4 ? [...different.slice(0, 2), `${different.length - 2} more`] : different,
  );
}

function trendInWords(
  { logged, bends, interactions }: AutoForm,
  names: readonly string[],
  used: readonly number[],
  categories: Categories,
): string {
  const named = (columns: readonly number[]): string => namesInWords(columns.map((column) => names[column]));
  if (used.length === 0) return "lies around one typical value";
  if (used.length === 1 && !categories.some((columns) => columns.includes(used[0]))) {
    const subject = `${logged.length > 0 ? "the logarithm of " : ""}${named(used)}`;
    return `follows ${subject} along a ${bends.length > 0 ? "curve" : "straight line"}`;
  }
  const notes = [
    logged.length > 0 && `by the logarithm of ${named(logged)}`,
    bends.length > 0 && `curving with ${named(bends)}`,
    interactions.length > 0 && `with ${named(ascending(interactions.flat()))} acting together`,
  ].filter((note) => note !== false);
  return `follows ${named(used)}${notes.length > 0 ? ` (${notes.join("; ")})` : ""}`;
}

function scatterInWords(form: AutoForm, { spreadTerms, counting }: Model, names: readonly string[]): string {
  if (counting)
    return `with the scatter of a ${counting.denominator ? `rate out of ${names[counting.denominator.column]}` : "count"}`;
  if (form.spread === "none") return "with no scatter";
  const causes = spreadTerms.map(({ column }) =>
    column === EXPECTED ? "the expected value" : names[column],
  );
  const traits = [
    causes.length > 0 && `varies with ${namesInWords(causes)}`,
    form.skew !== "none" && `reaches further ${form.skew === "above" ? "up than down" : "down than up"}`,
    form.tails === "heavy" && "is now and then large",
  ].filter((trait) => trait !== false);
  return traits.length > 0 ? `with scatter that ${listOf(traits)}` : "with even scatter";
}

export function describeForm(
  form: AutoForm,
  model: Model,
  profile: ResponseProfile,
  responseName: string,
  courseInTime?: string,
): string {
  const { categories, headings: names } = profile;
  const heaps = profile.heaps.map(({ value }) => formatValue(value, 15));
  const heap =
    heaps.length > 0 ? `is often ${listOf(heaps, "or")} and otherwise${SCALE_WORDS[form.scale]} ` : "";
  const subject = heap ? `${responseName} ${heap}` : `${responseName}${SCALE_WORDS[form.scale]} `;
  const used = names.flatMap((_, column) => (isIdle(model, column) ? [] : [column]));
  const group = form.group.length > 0 ? `; ${formatCount(form.group.length)} rows form a separate group` : "";
  return `${subject}${courseInTime ?? trendInWords(form, names, used, categories)}, ${scatterInWords(form, model, names)}${group}.`;
}
