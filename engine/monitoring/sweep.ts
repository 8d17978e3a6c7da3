import { countOf } from "../core/wording";
import { type Warned, warned } from "../findings";
import type { FitStatus } from "../model/fit";
import { type Correlations, NeighbourCorrelations } from "./correlations";
import type { Parameter } from "./grid";

/** What both monitors report. Arrays have an entry for each grid point, unless they say otherwise. */
export interface Sweep extends Warned {
  readonly parameter: Parameter;
  /** The most robust setting first. */
  readonly grid: number[];
  /** By the rule chosen, starting from that grid point's own fit. */
  readonly outlierCounts: number[];
  readonly statuses: FitStatus[];
  /** Of the residuals or distances at neighbouring grid points: one entry fewer than the grid. */
  readonly correlations: Correlations;
  /** Whether the fit gives way to the outliers anywhere on the grid. */
  readonly hasSwitch: boolean;
  /** The grid value before the switch; the last one if there is none, and NaN if even the first has given way. */
  readonly lastRobust: number;
}

/** The fit at one grid point. */
export interface GridFit<Summary> {
  readonly status: FitStatus;
  readonly outlierCount: number;
  /** Whether it has given way to the outliers. */
  readonly departed: boolean;
  /** A residual or a distance for each row. Only the summary outlives the grid point, so that memory stays small. */
  readonly rowValues: Float64Array;
  readonly summary: Summary;
}

/** Visits the grid points in order, and finds the switch. */
export function sweepGrid<Summary>(
  parameter: Parameter,
  grid: number[],
  fitAt: (point: number) => GridFit<Summary>,
): [Sweep, Summary[]] {
  const correlations = new NeighbourCorrelations();
  const points = grid.map((_, point) => {
    const { rowValues, ...rest } = fitAt(point);
    correlations.add(rowValues);
    return rest;
  });
  const departure = points.findIndex(({ departed }) => departed);
  // The first fit speaks for itself, in its own warnings.
  const unsettled = grid.filter((_, point) => point > 0 && points[point].status === "iteration-limit");
  const warning = `The fit did not settle at ${countOf(unsettled.length, "setting")}, the first being ${unsettled[0]}. Treat those as approximate.`;
  const sweep = {
    parameter,
    grid,
    outlierCounts: points.map(({ outlierCount }) => outlierCount),
    statuses: points.map(({ status }) => status),
    correlations: correlations.result,
    hasSwitch: departure >= 0,
    lastRobust: departure === 0 ? NaN : grid[(departure > 0 ? departure : grid.length) - 1],
    ...warned(unsettled.length > 0 ? [warning] : []),
  };
  return [sweep, points.map(({ summary }) => summary)];
}
