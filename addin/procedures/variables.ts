import {
  findMultivariateGroups,
  FORWARD_RULES,
  MULTIVARIATE_GROUP_OPTIONS,
  MULTIVARIATE_SEARCH_OPTIONS,
  multivariateForwardSearch,
} from "../../engine/forward";
import {
  MONITORED_COVARIANCE_METHODS,
  monitorMultivariate,
  type MultivariateMonitor,
  multivariateMonitorOptionNames,
} from "../../engine/monitoring/multivariate";
import { COVARIANCE_METHODS, DISTANCE_RULES, fitCovariance, scoreNewRows } from "../../engine/multivariate";
import { multivariateFanPlot } from "../../engine/transform";
import type { Dataset } from "../cells/read-data";
import { readNewRows } from "../cells/read-new-rows";
import { range } from "../cells/reshape";
import { among, declared, startRows } from "./engine-options";
import { PLAIN_VARIABLES, VARIABLES } from "./inputs";
import { applyPowers } from "./powers";
import { type Procedure, procedure } from "./procedure";

export const covariance = procedure({
  name: "covariance",
  input: VARIABLES,
  methods: COVARIANCE_METHODS.map(({ name }) => name),
  options: (method) => declared(COVARIANCE_METHODS.find(({ name }) => name === method)?.options ?? []),
  run: ({ data: { x, names }, method, options }) =>
    fitCovariance(method, x, { ...options, names, rule: among("rule", options.rule, DISTANCE_RULES) }),
});

/** Of the known rows, or of new ones if there are any. */
export const distances = procedure({
  ...covariance,
  name: "distances",
  takesNewRows: true,
  run({ data, ranges: { newX }, newReading, use }) {
    const fit = use(covariance);
    const { status, droppedColumns } = fit;
    if (!newX)
      return { status, droppedColumns, target: data, distances: fit.distances, outliers: fit.outliers };
    const target = readNewRows(newX, data, newReading);
    return {
      status,
      droppedColumns,
      target,
      ...scoreNewRows(data.x, fit, applyPowers(target.x, data.powers)),
    };
  },
});

export const multivariateSearch = procedure({
  name: "multivariate search",
  input: VARIABLES,
  options: () => declared(MULTIVARIATE_SEARCH_OPTIONS),
  run: ({ data, options }) =>
    multivariateForwardSearch(data.x, {
      ...options,
      names: data.names,
      rule: among("rule", options.rule, FORWARD_RULES),
      start: startRows(data, options.start),
    }),
});

/** @param mostRows up to this many rows all keep their distances; past it the engine picks a few hundred */
const monitorKeeping = (mostRows: number): Procedure<Dataset, MultivariateMonitor> =>
  procedure({
    name: `covariance monitor ${mostRows}`,
    input: VARIABLES,
    methods: MONITORED_COVARIANCE_METHODS,
    options: (method) => declared(multivariateMonitorOptionNames(method)),
    run: ({ data: { x, names }, method, options }) =>
      monitorMultivariate(x, {
        ...options,
        method,
        names,
        rule: among("rule", options.rule, DISTANCE_RULES),
        rows: x.rowCount <= mostRows ? range(x.rowCount) : undefined,
      }),
  });

export const covarianceMonitor = monitorKeeping(0);
export const covarianceMonitorByRow = monitorKeeping(200_000);

export const multivariateFan = procedure({
  name: "multivariate fan",
  input: PLAIN_VARIABLES,
  options: () => ["lambda", "family", "power", "seed"],
  run: ({ data: { x, names }, options: { lambda, power, ...options } }) =>
    multivariateFanPlot(x, { ...options, names, lambdas: lambda, powers: power }),
});

export const multivariateGroups = procedure({
  name: "multivariate groups",
  input: VARIABLES,
  options: () => MULTIVARIATE_GROUP_OPTIONS,
  run: ({ data: { x, names }, options }) => findMultivariateGroups(x, { ...options, names }),
});
