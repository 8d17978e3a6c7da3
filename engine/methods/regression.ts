import type { RegressionData } from "../model/design";
import type { Fit } from "../model/fit";
import { checkChoice, checkOptionNames } from "../core/options";
import { FORWARD_SEARCH_OPTIONS, forwardSearch, type ForwardSearchOptions } from "../forward/forward-search";
import { type ComedianOptions, fitComedian } from "../regression/comedian";
import { fitLms } from "../regression/lms";
import { fitLts, type LtsOptions } from "../regression/lts";
import { fitM, type MOptions } from "../regression/m";
import { fitMM } from "../regression/mm";
import { fitOls } from "../regression/ols";
import {
  COMMON_OPTIONS,
  DEFAULT_BREAKDOWN,
  DEFAULT_EFFICIENCY,
  EFFICIENT_OPTIONS,
  SEARCHED_OPTIONS,
  SMOOTH_OPTIONS,
  TRIMMED_OPTIONS,
} from "../regression/options";
import { fitS } from "../regression/s";
import { fitTau } from "../regression/tau";

/** The options of every method together; `RegressionMethod.options` says which a method takes. */
export type RegressionOptions = Omit<LtsOptions & MOptions & ForwardSearchOptions, "rule"> & ComedianOptions;
export type RegressionOptionName = Exclude<keyof RegressionOptions, "onProgress">;

export interface RegressionMethod {
  readonly name: string;
  readonly title: string;
  /** One plain sentence. */
  readonly description: string;
  /** Every method also takes `onProgress`. */
  readonly options: readonly RegressionOptionName[];
  /** The option that a formula takes as an argument of its own. */
  readonly mainSetting?: { readonly name: "breakdown" | "efficiency"; readonly default: number };
  /** Checks its own options, so each method's narrower type is safe here. */
  fit(data: RegressionData, options?: RegressionOptions): Fit;
}

const BREAKDOWN = { name: "breakdown", default: DEFAULT_BREAKDOWN } as const;
const EFFICIENCY = { name: "efficiency", default: DEFAULT_EFFICIENCY } as const;

const TABLE = [
  {
    name: "LTS",
    title: "Least trimmed squares",
    description: "Fits the half of the rows that agree best, then refits on every row close to that fit.",
    options: SEARCHED_OPTIONS,
    mainSetting: BREAKDOWN,
    fit: fitLts,
  },
  {
    name: "LMS",
    title: "Least median of squares",
    description: "Finds the narrowest band that holds half the rows, then refits on every row close to it.",
    options: SEARCHED_OPTIONS,
    mainSetting: BREAKDOWN,
    fit: fitLms,
  },
  {
    name: "S",
    title: "S-estimate",
    description:
      "Finds the fit with the least robust scatter, resisting many outliers at some cost in precision.",
    options: SMOOTH_OPTIONS,
    mainSetting: BREAKDOWN,
    fit: fitS,
  },
  {
    name: "MM",
    title: "MM-estimate",
    description:
      "Refines an S-estimate to be nearly as precise as least squares while still resisting outliers.",
    options: EFFICIENT_OPTIONS,
    mainSetting: EFFICIENCY,
    fit: fitMM,
  },
  {
    name: "TAU",
    title: "Tau estimate",
    description: "Minimizes a measure of scatter that is both resistant to outliers and precise.",
    options: EFFICIENT_OPTIONS,
    mainSetting: EFFICIENCY,
    fit: fitTau,
  },
  {
    name: "M",
    title: "M-estimate",
    description:
      "Gives less weight to rows with large residuals, but can be misled by unusual predictor values.",
    options: EFFICIENT_OPTIONS,
    mainSetting: EFFICIENCY,
    fit: fitM,
  },
  {
    name: "COMEDIAN",
    title: "Comedian method",
    description:
      "A quick trimmed fit that starts from the rows with typical predictor values instead of searching.",
    options: TRIMMED_OPTIONS,
    fit: fitComedian,
  },
  {
    name: "OLS",
    title: "Ordinary least squares",
    description: "The usual fit, as LINEST gives it, which a single outlier can distort.",
    options: COMMON_OPTIONS,
    fit: fitOls,
  },
  {
    name: "FSR",
    title: "Forward search",
    description:
      "Adds rows one at a time, the best fitting first, and stops where the rest no longer belong.",
    options: FORWARD_SEARCH_OPTIONS,
    fit: forwardSearch,
  },
] as const satisfies readonly RegressionMethod[];

export type RegressionMethodName = (typeof TABLE)[number]["name"];
export const REGRESSION_METHODS: readonly (RegressionMethod & { readonly name: RegressionMethodName })[] =
  TABLE;

/** The method of this name, ignoring case. */
export function regressionMethod(name: string): (typeof REGRESSION_METHODS)[number] {
  const names = REGRESSION_METHODS.map((method) => method.name);
  return REGRESSION_METHODS[names.indexOf(checkChoice("method", name, names))];
}

/** Fits by the method of this name, ignoring case. */
export function fitRegression(method: string, data: RegressionData, options: RegressionOptions = {}): Fit {
  const chosen = regressionMethod(method);
  checkOptionNames(chosen.name, options, chosen.options);
  return chosen.fit(data, options);
}
