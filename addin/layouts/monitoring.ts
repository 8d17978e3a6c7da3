import type { OutputGrid } from "../cells/cell";
import { termNames } from "../cells/fit-cells";
import type { Dataset } from "../cells/read-data";
import { numberCell, rectangle, remarks, rowCounts, type Series, seriesTable } from "../cells/result-cells";
import { byColumn, correlationSeries, type Monitor, PARAMETER_NAMES } from "../cells/series";
import { PROCEDURES } from "../procedures";
import { layout } from "./layout";

function monitorTable(data: Dataset, monitor: Monitor, estimates: readonly Series[]): OutputGrid {
  const [header, first, ...rest] = seriesTable([
    [PARAMETER_NAMES[monitor.parameter], monitor.grid],
    ...estimates,
    ["Outliers", monitor.outlierCounts],
    ...correlationSeries(monitor.correlations),
  ]);
  return rectangle([
    header,
    // The first fit has none before it to be compared with.
    first.slice(0, -3),
    ...rest,
    ["Last robust", numberCell(monitor.lastRobust, "None")],
    ["Switch found", monitor.hasSwitch],
    ...rowCounts(data),
    ...remarks(data, monitor.warnings),
  ]);
}

export const monitor = layout(PROCEDURES.monitor, {
  room: "remarks",
  options: ["tStatistics"],
  cells({ data, result, options }) {
    const terms = termNames(data, result);
    const tests = options.tStatistics ? terms.map((name) => `t ${name}`) : [];
    return monitorTable(data, result, [
      ...byColumn(terms, result.coefficients),
      ["Scale", result.scales],
      ...byColumn(tests, result.tStatistics),
    ]);
  },
});

export const covarianceMonitor = layout(PROCEDURES.covarianceMonitor, {
  room: "remarks",
  cells({ data, result }) {
    const spreads = data.names.map((name) => `Scale ${name}`);
    return monitorTable(data, result, [
      ...byColumn(data.names, result.centers),
      ...byColumn(spreads, result.scales),
    ]);
  },
});
