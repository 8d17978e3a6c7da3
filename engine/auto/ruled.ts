// Where an exact rule gives the response, as a price and a quantity give a cost, the rule has the last word.
import { widthOf } from "../core/quantiles";
import { median, rowsWhere } from "../core/select";
import { guessSlip } from "../profile/slips";
import { heldTo, type Caps, capsOn } from "../rules/caps";
import { applyRule, type ResponseRule, ruleFor } from "../rules/response";
import { type Categories, variablesOf } from "./judge/categories";
import { Judge } from "./judge/judge";
import type { Model } from "./judge/model";
import { firstPart, type Predictors, type Sample } from "./judge/sample";
import { commonValueJudge, type ResponseProfile } from "./response-profile";
import type { Overrule } from "./verdict";

export interface Ruled {
  readonly rule: ResponseRule;
  readonly caps: Caps;
  /** So few rows break it that each is flagged. Otherwise it only speaks for the rows that keep it. */
  readonly binds: boolean;
}

/** The search takes longer than the fit, and a model that misses by more than this share of the width hides no rule. */
const CLOSE_FIT = 0.35;
const MOST_BREACHES = 0.05;
const ROWS_TO_TELL = 200;

const valuesOf = ({ columns }: Predictors, categories: Categories): Float64Array[] =>
  variablesOf(columns, categories).map(({ values }) => values);

/**
 * @param sample the rows that the model describes, in an order that makes the first few a fair sample
 * @param all with the heaps, which may be a cap or a floor
 */
export function findRule(
  model: Model,
  sample: Sample,
  all: Sample,
  { headings, categories }: ResponseProfile,
  name: string,
): Ruled | undefined {
  const part = firstPart(sample, ROWS_TO_TELL);
  const judge = new Judge(model, part);
  const miss = median(part.y.map((value, row) => Math.abs(value - judge.scatterAt(row, 0).expected)));
  if (miss > CLOSE_FIT * widthOf(part.y.slice().sort())) return undefined;
  const predictors = variablesOf(sample.columns, categories).map(({ members, values }) => ({
    name: headings[members[0]],
    values,
    isCategory: members.length > 1,
  }));
  const rule = ruleFor({ name, values: sample.y }, predictors);
  if (!rule) return undefined;
  const { y } = all;
  const { expected, tolerance } = applyRule(rule, valuesOf(all, categories));
  const missed = rowsWhere(y.length, (row) => Math.abs(y[row] - expected[row]) > tolerance[row]);
  const caps = capsOn(y, missed, (row) => expected[row]);
  const broken = missed.filter((row) => heldTo(caps, expected[row]) !== y[row]).length;
  return { rule, caps, binds: broken <= Math.max(2, MOST_BREACHES * y.length) };
}

/** What overrules the model in these rows: the rule, or else the common values. */
export function overruleFor(profile: ResponseProfile, ruled: Ruled | undefined, rows: Predictors): Overrule {
  const otherwise = commonValueJudge(profile, rows);
  if (!ruled) return otherwise;
  const { expected: all, tolerance } = applyRule(ruled.rule, valuesOf(rows, profile.categories));
  return (row, value, fitted) => {
    const [expected, reach] = [heldTo(ruled.caps, all[row]), tolerance[row]];
    if (Number.isNaN(expected + reach)) return otherwise(row, value, fitted);
    if (!(Math.abs(value - expected) > reach)) return { expected, reach };
    if (!ruled.binds) return otherwise(row, value, fitted);
    const guess = guessSlip(value, { fitted: expected, low: expected - reach, high: expected + reach });
    const values = { rule: ruled.rule.text, value, expected, guess, isWritten: false, countsBlank: false };
    return { expected, reach, finding: { code: "breaks-rule", values } };
  };
}
