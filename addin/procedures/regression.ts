import { fitAuto, predictAuto } from "../../engine/auto";
import { RobustError } from "../../engine/core/errors";
import { diagnose } from "../../engine/diagnostics/diagnose";
import { FORWARD_RULES, FORWARD_SEARCH_OPTIONS, forwardSearch } from "../../engine/forward";
import { fitRegression, REGRESSION_METHODS, regressionMethod } from "../../engine/methods/regression";
import { type Fit, withWarnings } from "../../engine/model/fit";
import { predict, type Prediction } from "../../engine/model/predict";
import type { Placement, RegressionDataset } from "../cells/read-data";
import { readNewRows } from "../cells/read-new-rows";
import { yesNoCaveat } from "../cells/yes-no";
import { alone, auto } from "./automatic";
import { among, declared, startRows } from "./engine-options";
import { GROWTH_MODEL, MODEL } from "./inputs";
import type { OptionName } from "./options";
import { type Call, procedure } from "./procedure";

const ANY_METHOD = {
  input: MODEL,
  methods: ["MM", ...REGRESSION_METHODS.map(({ name }) => name).filter((name) => name !== "MM")],
  options: (method: string): OptionName[] => declared(regressionMethod(method).options),
};

const AUTO = "AUTO";
const OR_AUTOMATIC = {
  input: MODEL,
  methods: [...ANY_METHOD.methods, AUTO],
  options: (method: string): readonly OptionName[] =>
    method === AUTO ? ["seed", "intercept", "period"] : ANY_METHOD.options(method),
};

export const search = procedure({
  name: "search",
  input: MODEL,
  options: () => declared(FORWARD_SEARCH_OPTIONS),
  run: ({ data, options }) =>
    forwardSearch(data, {
      ...options,
      rule: among("rule", options.rule, FORWARD_RULES),
      start: startRows(data, options.start),
    }),
});

export const fit = procedure({
  ...ANY_METHOD,
  name: "fit",
  run({ data, method, options, use }): Fit {
    const fitted = method === "FSR" ? use(search) : fitRegression(method, data, options);
    return withWarnings(fitted, yesNoCaveat(data, fitted.fitted));
  },
});

export const diagnostics = procedure({
  ...ANY_METHOD,
  name: "diagnostics",
  run({ data, options: { seed, onProgress }, use }) {
    const fitted = use(fit);
    return { fit: fitted, ...diagnose(data, fitted, { seed, onProgress }) };
  },
});

type Soundness = Pick<Fit, "status" | "droppedColumns">;
const SOUND: Soundness = { status: "converged", droppedColumns: [] };

/** Flags alone. They may come from the automatic fit, and a sorted column is judged as one variable. */
export const outliers = procedure({
  ...OR_AUTOMATIC,
  name: "outliers",
  run({ data, method, options, use }): Soundness & Pick<Fit, "outliers"> {
    if (method === AUTO) return { ...SOUND, outliers: use(auto).outliers };
    const isOneVariable = data.counter === "sorted" && options.intercept !== false && !options.start;
    const { status, droppedColumns, outliers } = isOneVariable
      ? fitRegression(method, alone(data), options)
      : use(fit);
    return { status, droppedColumns, outliers };
  },
});

export interface Trend extends Soundness, Pick<Prediction, "values" | "lower" | "upper"> {
  readonly target: Placement;
}

function predictions({
  data,
  method,
  ranges: { x, newX },
  reading,
  newReading,
  options,
  use,
}: Call<RegressionDataset>): Trend {
  const { interval, confidence, seed, intercept, onProgress } = options;
  if (newX && x && data.counter)
    throw new RobustError(
      "invalid-input",
      "known_x holds no predictor, so new_x says nothing to predict from. Add a predictor to both.",
    );
  const own = x && !data.counter ? x : undefined;
  const target = newX
    ? readNewRows(newX, data, newReading)
    : own
      ? readNewRows(own, data, reading, true)
      : data;
  const asked = { interval, confidence, weights: target.weights };
  if (method !== AUTO) {
    const fitted = use(fit);
    const predicted = predict(fitted, target.x, asked);
    const [caveat] = yesNoCaveat(data, predicted.values);
    if (caveat) throw new RobustError("degenerate", caveat);
    return { status: fitted.status, droppedColumns: fitted.droppedColumns, target, ...predicted };
  }
  // Unlike ROBUST.CHECK, a trend does follow the row numbers when it has no other predictor.
  const chosen = data.counter
    ? fitAuto(data, { seed, intercept, period: options.period, onProgress })
    : use(auto);
  const { fitted, low, high } = predictAuto(chosen, target.x, asked);
  return { ...SOUND, target, values: fitted, lower: low, upper: high };
}

export const trend = procedure({
  ...OR_AUTOMATIC,
  name: "trend",
  takesNewRows: true,
  options: (method) => [...OR_AUTOMATIC.options(method), "interval", "confidence"],
  run: predictions,
});

export const growthFit = { ...fit, input: GROWTH_MODEL };
export const growth = { ...trend, input: GROWTH_MODEL, methods: ANY_METHOD.methods };
