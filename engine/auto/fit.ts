import { RobustError } from "../core/errors";
import { checkBoolean, checkOptionNames, checkSeed, type ModelOptions, progressStage } from "../core/options";
import { occurrences } from "../core/quantiles";
import { countOf } from "../core/wording";
import { type Finding, type Remark, type Warned, warned } from "../findings";
import { checkSensitivity, type Sensitivity } from "../listing/sensitivity";
import { firstRows, valueOrder } from "../profile/order";
import { readPeriods } from "../series";
import type { SeriesView } from "../series/explain";
import { denominatorOf } from "./judge/counts";
import { type AutoForm, describeForm, formOf } from "./form";
import { type AutoData, predictorsOf, readSample, rowsToFit } from "./input";
import { learnModel } from "./judge/learn";
import { isIdle, type Model } from "./judge/model";
import { findRule, overruleFor, type Ruled } from "./ruled";
import { pickSample, type Sample } from "./judge/sample";
import { fitInTime, type Timed } from "./series-fit";
import { isModelled, profileResponse, type ResponseProfile } from "./response-profile";
import { type AutoVerdict, verdictOn } from "./verdict";

/** `intercept` may only be true. */
export interface AutoOptions extends ModelOptions {
  /** How readily a row is flagged; "usual" by default. */
  readonly sensitivity?: Sensitivity;
  /** The rows in a season, a list of them, or 0 for none. Left out, the dates decide. */
  readonly period?: number | readonly number[];
}

export const AUTO_OPTIONS = ["seed", "intercept", "sensitivity", "period"] as const;

export interface AutoFit extends AutoVerdict, Warned {
  readonly form: AutoForm;
  /** The form in one plain sentence. */
  readonly description: string;
  readonly settings: {
    readonly seed: number;
    readonly intercept: true;
    readonly sensitivity?: Sensitivity;
    readonly period?: AutoOptions["period"];
  };
  /** @internal For the add-in, if the response runs in time: what to chart, and the run of which a row is one. */
  readonly series?: SeriesView & { readonly causes: ReadonlyMap<number, Finding> };
  /** For `predictAuto` alone: its contents may change in any version. */
  readonly model: Model & {
    /** The least and greatest value of each predictor. */
    readonly extents: readonly (readonly [number, number])[];
    readonly profile: ResponseProfile;
    readonly ruled?: Ruled;
    readonly weighted: boolean;
    readonly timed?: Timed;
  };
}

const ROWS_FOR_RATE = 500;

const EXACT = { spread: "none", tails: "normal", skew: "none" } as const;

/** Below this many degrees of freedom the range is over 6 standard deviations wide on each side. */
const LITTLE_FREEDOM = 5;

function remarksOn(model: Model, profile: ResponseProfile, { y }: Sample, responseName: string): Remark[] {
  const remarks: Remark[] = [];
  const idle = profile.names.filter(
    (_, column) => column < model.predictorScales.length && isIdle(model, column),
  );
  const heaps = profile.heaps.map(({ value }) => value);
  if (idle.length > 0) remarks.push({ code: "idle", values: { names: idle, responseName, heap: heaps[0] } });
  for (const { value, homes } of profile.heaps) {
    const count = occurrences(y, value);
    const values = { responseName, value, count, rowCount: y.length, isPlaced: homes.length > 0 };
    remarks.push({ code: "heap", values });
  }
  if (model.freedom < LITTLE_FREEDOM && !model.exact)
    remarks.push(
      `With ${countOf(y.length, "row")} the scatter is barely known, so only a gross mistake can be flagged.`,
    );
  return remarks;
}

/**
 * Finds the rows whose response is out of line, letting the data choose the scales, bends, spread and tails. With no
 * predictors it judges one variable. See docs/methods/automatic.md.
 */
export function fitAuto(data: AutoData, options: AutoOptions = {}): AutoFit {
  if (typeof data !== "object" || data === null || data.y === undefined)
    throw new RobustError("invalid-input", "The data must be an object with x and y.");
  checkOptionNames("The automatic fit", options, AUTO_OPTIONS);
  if (!checkBoolean("intercept", options.intercept ?? data.intercept ?? true)) {
    const message =
      "The automatic fit chooses its own curve, so it cannot be forced through zero. Allow an intercept, or use MM.";
    throw new RobustError("invalid-option", message);
  }
  const { onProgress } = options;
  const seed = checkSeed(options.seed);
  const sensitivity = checkSensitivity(options.sensitivity);
  const periods = readPeriods(options.period);
  const sample = readSample(data.x, data.y, data.weights);
  const used = rowsToFit(sample);
  const predictors = predictorsOf(data, sample);
  const { responseName = "y" } = data;

  const order = valueOrder([used.y, ...used.columns]);
  const found = profileResponse(used, predictors, order);
  // Among few trials a rate of 0 is common, and its own scatter allows for that.
  const isRate =
    found.heaps.length > 0 && denominatorOf(pickSample(used, order.subarray(0, ROWS_FOR_RATE))) !== undefined;
  const profile = isRate ? { ...found, heaps: [] } : found;
  const modelled = pickSample(
    used,
    firstRows(order, order.length, (row) => isModelled(profile, used.y[row])),
  );
  const learning = { seed, sensitivity, reaching: used, onProgress: progressStage(onProgress, 0, 0.8) };
  let learnt: Model | undefined;
  const timeless = (): Model => (learnt ??= learnModel(modelled, profile, learning));
  // In one predictor, the model finds a rule by itself.
  const ruled =
    modelled.columns.length > 1 ? findRule(timeless(), modelled, used, profile, responseName) : undefined;
  const timing = { ...learning, periods, responseName };
  const series = ruled ? undefined : fitInTime(sample, predictors, profile, timing, timeless);
  const model = series?.model ?? timeless();
  const { group, verdict, causes } = verdictOn(
    model,
    series ?? { sample, overrule: overruleFor(profile, ruled, sample) },
  );
  const form = { ...formOf(model, group), ...(series && { series: series.form }), ...(ruled && EXACT) };
  const extents = used.columns.map((column): [number, number] => [
    column.reduce((least, value) => Math.min(least, value)),
    column.reduce((most, value) => Math.max(most, value)),
  ]);
  onProgress?.(1);
  const kept = series?.profile ?? profile;
  return {
    ...verdict,
    form,
    description: ruled
      ? `${responseName} is fixed by the rule ${ruled.rule.text}.`
      : describeForm(form, model, kept, responseName, series?.course),
    ...warned([...(series?.remarks ?? []), ...remarksOn(model, kept, used, responseName)]),
    ...(series && { series: { ...series.view, causes } }),
    settings: {
      seed,
      intercept: true,
      ...(options.sensitivity !== undefined && { sensitivity }),
      ...(periods && { period: options.period }),
    },
    model: {
      ...model,
      extents,
      profile: kept,
      weighted: sample.weights !== undefined,
      timed: series?.timed,
      ruled,
    },
  };
}
