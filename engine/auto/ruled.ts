// Where an exact rule gives the response, as a price and a quantity give a cost, the rule has the last word.
import { widthOf } from "../core/quantiles";
import { median } from "../core/select";
import { guessSlip } from "../profile/slips";
import { applyRule, type ResponseRule, ruleFor } from "../rules/response";
import { variablesOf } from "./judge/categories";
import { Judge } from "./judge/judge";
import type { Model } from "./judge/model";
import { firstPart, type Predictors, type Sample } from "./judge/sample";
import { commonValueJudge, type ResponseProfile } from "./response-profile";
import type { Overrule } from "./verdict";

export interface Ruled {
  readonly rule: ResponseRule;
  /** So few rows break it that each is flagged. Otherwise it only speaks for the rows that keep it. */
  readonly binds: boolean;
}

/** The search takes longer than the fit, and a model that misses by more than this share of the width hides no rule. */
const CLOSE_FIT = 0.35;
const MOST_BREACHES = 0.05;
const ROWS_TO_TELL = 200;

/** @param sample in an order that makes the first few rows a fair sample */
export function findRule(
  model: Model,
  sample: Sample,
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
  const { expected, tolerance } = applyRule(
    rule,
    predictors.map(({ values }) => values),
  );
  const broken = sample.y.filter((value, row) => Math.abs(value - expected[row]) > tolerance[row]).length;
  return { rule, binds: broken <= Math.max(2, MOST_BREACHES * sample.y.length) };
}

/** What overrules the model in these rows: the rule, or else the common values. */
export function overruleFor(profile: ResponseProfile, ruled: Ruled | undefined, rows: Predictors): Overrule {
  const otherwise = commonValueJudge(profile, rows);
  if (!ruled) return otherwise;
  const predictors = variablesOf(rows.columns, profile.categories).map(({ values }) => values);
  const { expected: all, tolerance } = applyRule(ruled.rule, predictors);
  return (row, value, fitted) => {
    const [expected, reach] = [all[row], tolerance[row]];
    if (Number.isNaN(expected + reach)) return otherwise(row, value, fitted);
    if (!(Math.abs(value - expected) > reach)) return { expected, reach };
    if (!ruled.binds) return otherwise(row, value, fitted);
    const guess = guessSlip(value, { fitted: expected, low: expected - reach, high: expected + reach });
    const values = { rule: ruled.rule.text, value, expected, guess, isWritten: false, countsBlank: false };
    return { expected, reach, finding: { code: "breaks-rule", values } };
  };
}
