import {
  ADDED_VARIABLE_OPTIONS,
  addedVariableT,
  findGroups,
  GROUP_OPTIONS,
  SELECT_MODELS_OPTIONS,
  selectModels,
} from "../../engine/forward";
import { MONITORED_METHODS, monitorOptionNames, monitorRegression } from "../../engine/monitoring";
import { OUTLIER_RULES } from "../../engine/regression";
import { BOUNDED_RHO_FAMILIES } from "../../engine/rho";
import { fanPlot } from "../../engine/transform";
import { categoryColumns } from "../cells/coding";
import { among, declared } from "./engine-options";
import { MODEL, PLAIN_MODEL } from "./inputs";
import { procedure } from "./procedure";

export const monitor = procedure({
  name: "monitor",
  input: MODEL,
  methods: MONITORED_METHODS,
  options: (method) => declared(monitorOptionNames(method)),
  run: ({ data, method, options }) =>
    monitorRegression(data, {
      ...options,
      method,
      rule: among("rule", options.rule, OUTLIER_RULES),
      rho: among("rho", options.rho, BOUNDED_RHO_FAMILIES),
    }),
});

export const fan = procedure({
  name: "fan",
  input: PLAIN_MODEL,
  options: () => ["lambda", "family", "intercept", "seed"],
  run: ({ data, options: { lambda, ...options } }) => fanPlot(data, { ...options, lambdas: lambda }),
});

export const addedT = procedure({
  name: "added t",
  input: MODEL,
  options: () => declared(ADDED_VARIABLE_OPTIONS),
  run: ({ data, options }) => addedVariableT(data, options),
});

export const models = procedure({
  name: "models",
  input: MODEL,
  options: () => declared(SELECT_MODELS_OPTIONS),
  run: ({ data, options }) => selectModels({ ...data, categories: categoryColumns(data.codings) }, options),
});

export const groups = procedure({
  name: "groups",
  input: MODEL,
  options: () => GROUP_OPTIONS,
  run: ({ data, options }) => findGroups(data, options),
});
