// The values of a response that no model should learn from or judge: fillers, heaps and the levels of a scale.
import { occurrences } from "../core/quantiles";
import type { Finding } from "../findings";
import { fillerFinding } from "../profile/fillers";
import { describeHome, heapFinding, heapJudge, type HeapRule, heapRuleOf } from "../profile/heap-rule";
import { type Context, contextsOf, type Home } from "../profile/homes";
import { commonValuesOf, levelsIn } from "../profile/numbers";
import { offScaleFrom } from "../profile/ratings";
import { sampleOf } from "../profile/sample";
import type { TableColumn } from "../series";
import { type Categories, categoriesAmong, variablesOf } from "./judge/categories";
import type { ColumnTraits } from "./judge/learn";
import type { Predictors, Sample } from "./judge/sample";

/** Plain data, for a fit to carry. */
export interface ResponseProfile extends ColumnTraits {
  /** A value from here up is off the rating's scale. */
  readonly offScale?: number;
  readonly heaps: readonly HeapRule[];
  readonly fillers: readonly { readonly value: number; readonly count: number }[];
  readonly categories: Categories;
  /** Of the predictors. */
  readonly names: readonly string[];
  /** What a sentence calls each: the columns of a category go by its heading. */
  readonly headings: readonly string[];
}

/** Where too few rows would be left for a model, every value is modelled. */
export function profileResponse(
  { columns, y }: Sample,
  predictors: readonly TableColumn[],
  order: Int32Array,
): ResponseProfile {
  const fewest = columns.length + 3;
  const categories = categoriesAmong(columns);
  // Few responses need these.
  let all: Float64Array[] = [];
  let known: Context[] | undefined;
  const contexts = (): Context[] =>
    (known ??= contextsOf((all = variablesOf(columns, categories).map(({ values }) => values)), order));
  const whole = sampleOf(y, order);
  const common = commonValuesOf(y, whole, { order, contexts });
  const apart = [...common.fillers, ...common.heaps];
  const others = apart.length > 0 ? sampleOf(y, order, apart) : whole;
  const [rest, { fillers, heaps, filled }] =
    others.sample.length >= fewest ? [others, common] : [whole, { fillers: [], heaps: [], filled: whole }];
  const { rating, isCount } = levelsIn(heaps.length > 0 ? rest : filled);
  const offScale = offScaleFrom(rest);
  return {
    step: rest.step,
    rating,
    isCount,
    offScale: offScale < Infinity ? offScale : undefined,
    heaps: heaps.map((value) =>
      heapRuleOf(y, value, rest, { contexts: contexts(), order, columnAt: (column) => all[column] }),
    ),
    fillers: fillers.map((value) => ({ value, count: occurrences(y, value) })),
    categories,
    names: predictors.map(({ name }) => name),
    headings: predictors.map(({ name, marks }) => marks?.heading ?? name),
  };
}

/** Whether a model is to learn from a row that holds this value. */
export const isModelled = ({ heaps, fillers }: ResponseProfile, value: number): boolean =>
  !heaps.some((heap) => heap.value === value) && !fillers.some((filler) => filler.value === value);

/** What overrules the model in one row. */
export interface Ruling {
  /** What the row is expected to hold, if that is not what the model says, and how far from it a value may lie. */
  readonly expected?: number;
  readonly reach?: number;
  /** Why the row is flagged. With none, it is not. */
  readonly finding?: Finding;
}

/**
 * Judges rows of these predictors, given the value and what the model expects; nothing leaves a row to the model.
 * With NaN for a value it only says what is expected.
 */
export function commonValueJudge(
  profile: ResponseProfile,
  { columns }: Predictors,
): (row: number, value: number, fitted: number) => Ruling | undefined {
  const { heaps, fillers, rating, offScale = Infinity, categories, names } = profile;
  const all = heaps.some(({ homes }) => homes.length > 0) ? variablesOf(columns, categories) : [];
  const judgeHeap = heapJudge(heaps, (column) => all[column].values);
  const describe = (home: Home): string => {
    const levels = all[home.column].members.map((column) => names[column]);
    if (levels.length === 1) return describeHome(home, levels[0]);
    return levels[home.level - 1] ?? `none of ${levels[0]} to ${levels[levels.length - 1]}`;
  };
  return (row, value, fitted) => {
    const filler = fillers.find((each) => each.value === value);
    if (filler) return { finding: fillerFinding(value, fitted, filler.count) };
    if (rating && value >= offScale)
      return { finding: { code: "offScale", values: { low: rating[0], high: rating[1] } } };
    const verdict = judgeHeap(row, value);
    if (!verdict) return undefined;
    const { rule, home, isOdd } = verdict;
    return {
      ...(home && { expected: rule.value, reach: rule.near }),
      finding: isOdd ? heapFinding(verdict, fitted, describe) : undefined,
    };
  };
}
