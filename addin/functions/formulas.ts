import type { LayoutName } from "../layouts";
import {
  ADDED_VALUES,
  BREAKDOWN,
  CONST,
  EFFICIENCY,
  KNOWN_X,
  KNOWN_Y,
  METHOD,
  METHOD_OR_AUTO,
  NEW_PREDICTORS,
  NEW_ROWS,
  NEW_X,
  NEW_Y,
  OPTIONS,
  type Parameter,
  PREDICTORS,
  setting,
  STATS,
  TABLE,
  VALUES,
  VARIABLES,
} from "./parameters";

export interface Formula {
  readonly description: string;
  /** Saved workbooks depend on their order: only ever append, and only optional ones. */
  readonly parameters: readonly Parameter[];
  /** Which result it spills. */
  readonly layout: LayoutName;
  /** For a formula that stands for one method. */
  readonly method?: string;
  /** Arguments for the house price sample, which fills A1:C121 with Area, Age and Price. */
  readonly example: string;
}

const MODEL = [KNOWN_Y, KNOWN_X, CONST];
const PRICES = "C1:C121, A1:B121";
const ALL = "A1:C121";

const fit = (method: string, description: string, ...main: Parameter[]): Formula => ({
  description,
  parameters: [...MODEL, ...main, OPTIONS],
  layout: "coefficients",
  method,
  example: PRICES,
});

const onModel = (layout: LayoutName, description: string, ...main: Parameter[]): Formula => ({
  description,
  parameters: [...MODEL, ...main, OPTIONS],
  layout,
  example: PRICES,
});

const onVariables = (layout: LayoutName, description: string, ...main: Parameter[]): Formula => ({
  description,
  parameters: [VARIABLES, ...main, OPTIONS],
  layout,
  example: ALL,
});

const SCATTER_METHOD = setting("method", '"MCD" (the default), "MVE", "S", "MM" or "classical".');
const LOCATION_METHOD = setting(
  "method",
  '"median" (the default), "trimmed", "winsorized", "shorth", "LTS", "M", "Huber" or "mean".',
);

/** Every formula. Excel's metadata, the help in the pane and the formula reference are all made from this. */
export const FORMULAS = {
  "ROBUST.CHECK": {
    description: "For each row: whether it looks wrong, the value and range expected, and a likely reason.",
    parameters: [KNOWN_Y, PREDICTORS, OPTIONS],
    layout: "check",
    example: PRICES,
  },
  "ROBUST.CELLS": {
    description:
      "Lists the cells of a table that look wrong, the worst first, with what was expected and why.",
    parameters: [TABLE, OPTIONS],
    layout: "cells",
    example: ALL,
  },
  "ROBUST.FORM": {
    description: "The form of model that ROBUST.CHECK chooses, in a sentence, with its counts and warnings.",
    parameters: [KNOWN_Y, PREDICTORS, OPTIONS],
    layout: "form",
    example: PRICES,
  },
  "ROBUST.SCORE": {
    description: "Judges new rows against past data, in the layout of ROBUST.CHECK.",
    parameters: [KNOWN_Y, PREDICTORS, NEW_Y, NEW_PREDICTORS, OPTIONS],
    layout: "score",
    example: "C1:C121, A1:B121, {270;27}, {100,20;100,20}",
  },
  "ROBUST.LTS": fit(
    "LTS",
    "Least trimmed squares regression: fits the best half of the rows, then takes back those that agree.",
    BREAKDOWN,
  ),
  "ROBUST.LMS": fit(
    "LMS",
    "Least median of squares regression, refitted on the rows that agree with it.",
    BREAKDOWN,
  ),
  "ROBUST.S": fit("S", "S regression: the fit with the smallest robust spread of residuals.", BREAKDOWN),
  "ROBUST.MM": fit(
    "MM",
    "MM regression: withstands many bad rows and is nearly as precise as least squares on clean data.",
    EFFICIENCY,
  ),
  "ROBUST.TAU": fit(
    "TAU",
    "Tau regression: robust and precise, by minimizing an efficient robust spread.",
    EFFICIENCY,
  ),
  "ROBUST.M": fit(
    "M",
    "M regression: gives less weight to unusual responses. It does not withstand unusual predictors.",
    EFFICIENCY,
  ),
  "ROBUST.COMEDIAN": fit(
    "COMEDIAN",
    "Satman's comedian regression: a fast robust fit with no random starts.",
  ),
  "ROBUST.OLS": fit("OLS", "Ordinary least squares in the same layout, for comparison."),
  "ROBUST.OUTLIERS": {
    ...onModel(
      "outliers",
      "TRUE beside each row that a robust regression flags as an outlier.",
      METHOD_OR_AUTO,
    ),
    example: `${PRICES}, TRUE, "LTS"`,
  },
  "ROBUST.LINEST": {
    ...onModel("linest", "A robust regression in the layout of LINEST.", STATS, METHOD),
    example: `${PRICES}, TRUE, TRUE`,
  },
  "ROBUST.TREND": {
    description:
      "Predictions from a robust regression, as TREND gives them: a forecast, with intervals by option.",
    parameters: [KNOWN_Y, KNOWN_X, NEW_X, CONST, METHOD_OR_AUTO, OPTIONS],
    layout: "trend",
    example: `${PRICES}, {80,10;120,35}, TRUE, "MM", {"interval","prediction"}`,
  },
  "ROBUST.LOGEST": {
    ...onModel("logest", "A robust exponential curve, y = b·m^x, in the layout of LOGEST.", STATS, METHOD),
    example: `${PRICES}, TRUE, TRUE`,
  },
  "ROBUST.GROWTH": {
    description:
      "Predictions from a robust exponential curve, as GROWTH gives them, with intervals by option.",
    parameters: [KNOWN_Y, KNOWN_X, NEW_X, CONST, METHOD, OPTIONS],
    layout: "growth",
    example: `${PRICES}, {80,10;120,35}`,
  },
  "ROBUST.DIAGNOSTICS": onModel(
    "diagnostics",
    "For each row: fitted value, residual, weight, robust distance and kind of row.",
    METHOD,
  ),
  "ROBUST.MONITOR": onModel(
    "monitor",
    "How a fit changes from very robust to least squares, and the last setting that is still robust.",
    setting(
      "method",
      '"S" (the default), "LTS" or "LMS" over breakdown points; "MM" or "TAU" over efficiencies.',
    ),
  ),
  "ROBUST.LOCATION": {
    description: "The typical value of one variable, unmoved by outliers.",
    parameters: [VALUES, LOCATION_METHOD, OPTIONS],
    layout: "location",
    example: 'C1:C121, "M"',
  },
  "ROBUST.SCALE": {
    description:
      "The spread of one variable, unmoved by outliers. On normal data it estimates the standard deviation.",
    parameters: [
      VALUES,
      setting("method", '"MADN" (the default), "IQRN", "Qn", "Sn", "M", "Huber", "tau" or "SD".'),
      OPTIONS,
    ],
    layout: "scale",
    example: 'C1:C121, "Qn"',
  },
  "ROBUST.SENSITIVITY": {
    description:
      "The sensitivity curve: how far one added value moves a typical value, times the sample size.",
    parameters: [VALUES, ADDED_VALUES, LOCATION_METHOD, OPTIONS],
    layout: "sensitivity",
    example: 'C1:C121, {0;300;5000}, "M"',
  },
  "ROBUST.COV": onVariables(
    "covariance",
    "The robust centre and covariance matrix of several variables.",
    SCATTER_METHOD,
  ),
  "ROBUST.DISTANCES": {
    description:
      "For each row, or each new row: its robust distance from the centre, and whether it is an outlier.",
    parameters: [VARIABLES, SCATTER_METHOD, OPTIONS, NEW_ROWS],
    layout: "distances",
    example: ALL,
  },
  "ROBUST.COVMONITOR": onVariables(
    "covarianceMonitor",
    "How a robust centre changes from very robust to the plain mean, and the last setting that is still robust.",
    setting("method", '"S" (the default), "MCD" or "MVE" over breakdown points; "MM" over efficiencies.'),
  ),
  "ROBUST.BOXCOX": onModel(
    "powerTests",
    "The likelihood-ratio test of each power of the response on all rows, beside the robust choice.",
  ),
  "FSR.OUTLIERS": {
    ...onModel("outliers", "TRUE beside each row that the forward search flags as an outlier."),
    method: "FSR",
  },
  "FSR.FIT": fit("FSR", "Least squares on the rows that the forward search finds clean."),
  "FSR.MDR": {
    ...onModel(
      "deletionResiduals",
      "The minimum deletion residual at each step of the forward search, with its envelopes.",
    ),
    method: "FSR",
  },
  "FSR.MONITOR": {
    ...onModel(
      "searchMonitor",
      "Coefficients, t statistics and residual variance at each step of the forward search.",
    ),
    method: "FSR",
  },
  "FSR.FAN": onModel("fan", "The score test for each power of the response, along the forward search."),
  "FSR.LAMBDA": onModel(
    "power",
    "The recommended power for transforming the response: 1 for none, 0 for the logarithm.",
  ),
  "FSR.ADDT": onModel(
    "addedT",
    "The added-variable t statistic of each predictor, along the forward search.",
  ),
  "FSR.MODELS": onModel("models", "Sets of predictors, ranked by Mallows' Cp along the forward search."),
  "FSR.GROUPS": onModel(
    "groups",
    "For each row: the number of the regression line that it follows, or 0 for none.",
  ),
  "FSM.OUTLIERS": onVariables(
    "multivariateOutliers",
    "TRUE beside each row that the multivariate forward search flags as an outlier.",
  ),
  "FSM.MMD": onVariables(
    "minimumDistances",
    "The minimum Mahalanobis distance at each step of the forward search, with its envelopes.",
  ),
  "FSM.FAN": onVariables(
    "multivariateFan",
    "The test for each power of each variable, along the multivariate forward search.",
  ),
  "FSM.LAMBDA": onVariables("multivariatePowers", "The recommended power for transforming each variable."),
  "FSM.GROUPS": onVariables(
    "multivariateGroups",
    "For each row: the number of the cluster that it belongs to, or 0 for none.",
  ),
} as const satisfies Record<string, Formula>;

export type FormulaId = keyof typeof FORMULAS;

export const FORMULA_IDS = Object.keys(FORMULAS) as FormulaId[];

/** "ROBUST.LTS(known_y, [known_x], …)". */
export function signature(id: FormulaId, name: string = id): string {
  return `${name}(${FORMULAS[id].parameters.map(({ name, optional }) => (optional ? `[${name}]` : name)).join(", ")})`;
}
