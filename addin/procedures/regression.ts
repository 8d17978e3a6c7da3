import { diagnose } from "../../engine/diagnostics/diagnose";
import { FORWARD_RULES, FORWARD_SEARCH_OPTIONS, forwardSearch } from "../../engine/forward";
import { fitRegression, REGRESSION_METHODS, regressionMethod } from "../../engine/methods/regression";
import type { Fit } from "../../engine/model/fit";
import { predict } from "../../engine/model/predict";
import { readNewRows } from "../cells/read-new-rows";
import { among, declared, startRows } from "./engine-options";
import { MODEL } from "./inputs";
import type { OptionName } from "./options";
import { procedure } from "./procedure";

const ANY_METHOD = {
  input: MODEL,
  methods: ["MM", ...REGRESSION_METHODS.map(({ name }) => name).filter((name) => name !== "MM")],
  options: (method: string): OptionName[] => declared(regressionMethod(method).options),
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
  run: ({ data, method, options, use }): Fit =>
    method === "FSR" ? use(search) : fitRegression(method, data, options),
});

export const diagnostics = procedure({
  ...ANY_METHOD,
  name: "diagnostics",
  run({ data, options: { seed, onProgress }, use }) {
    const fitted = use(fit);
    return { fit: fitted, ...diagnose(data, fitted, { seed, onProgress }) };
  },
});

export const trend = procedure({
  ...ANY_METHOD,
  name: "trend",
  takesNewRows: true,
  options: (method) => [...ANY_METHOD.options(method), "interval", "confidence"],
  run({ data, ranges: { x, newX }, reading, options: { interval, confidence }, use }) {
    const given = newX ?? x;
    const target = given ? readNewRows(given, data, reading, !newX) : data;
    const fitted = use(fit);
    return { status: fitted.status, target, ...predict(fitted, target.x, { interval, confidence }) };
  },
});
