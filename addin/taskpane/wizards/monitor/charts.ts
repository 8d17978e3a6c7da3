import type { Series } from "../../../cells/result-cells";
import { correlationSeries, type Monitor, PARAMETER_NAMES } from "../../../cells/series";
import type { ChartSection } from "../../analysis/analysis";
import { formatNumber } from "../../parts/format";
import { CHARTED_TERMS } from "../../analysis/search-trajectories";
import { allTrajectories, stepBudget } from "../../analysis/trajectories";
import type { ChartSpec, RowLayer, Trajectories } from "../../charts/chart-spec";

/** Each row's measure of outlyingness along the grid. */
export interface RowMeasure {
  readonly title: string;
  readonly rowCount: number;
  /** At every grid point. */
  readonly linesOf: (rows: number[]) => number[][];
}

/** The grid points to draw rows at, by ascending value; both sides of the switch are always among them. */
function drawnPoints({ grid, lastRobust }: Monitor, rowCount: number): number[] {
  const stride = Math.ceil(grid.length / stepBudget(rowCount));
  const last = grid.indexOf(lastRobust);
  const points = [...grid.keys()].filter(
    (point) => point % stride === 0 || [last, last + 1, grid.length - 1].includes(point),
  );
  return points.sort((left, right) => grid[left] - grid[right]);
}

/** For each row, the grid point on reaching which it moves most. That is where the other charts place it. */
function turningPoints({ values }: Trajectories, points: readonly number[], rowCount: number): Uint16Array {
  const turning = new Uint16Array(rowCount);
  for (let row = 0; row < rowCount; row++) {
    let largest = -1;
    for (let step = 1, at = row * points.length + 1; step < points.length; step++, at++) {
      const move = Math.abs(values[at] - values[at - 1]);
      if (move > largest) [largest, turning[row]] = [move, Math.max(points[step], points[step - 1])];
    }
  }
  return turning;
}

export function monitorSections(
  monitor: Monitor,
  measure: RowMeasure,
  estimates: readonly Series[],
  tStatistics?: readonly Series[],
): ChartSection[] {
  const { grid, parameter, hasSwitch, lastRobust } = monitor;
  const points = drawnPoints(monitor, measure.rowCount);
  const linesOf = (rows: number[]): number[][] =>
    measure.linesOf(rows).map((line) => points.map((point) => line[point]));
  const trajectories = allTrajectories(
    measure.rowCount,
    points.map((point) => grid[point]),
    linesOf,
  );
  const turning = turningPoints(trajectories, points, measure.rowCount);
  const turningX = Float32Array.from(turning, (point) => grid[point] ?? NaN);
  const rowsOn = (values: ArrayLike<number>): RowLayer => ({
    x: turningX,
    y: Float64Array.from(turning, (point) => values[point]),
    draw: "none",
  });
  const common = {
    x: {
      label: PARAMETER_NAMES[parameter],
      min: Math.min(...grid),
      max: Math.max(...grid),
      reverse: parameter === "breakdown",
    },
    y: { label: "" },
    guides:
      hasSwitch && !Number.isNaN(lastRobust)
        ? [{ axis: "x", value: lastRobust, label: "last robust" } as const]
        : [],
    stepped: true,
  };
  const along = (title: string, caption: string, series: readonly Series[]): ChartSpec => ({
    ...common,
    title,
    caption,
    curves: series.map(([label, y], tone) => ({
      x: grid,
      y,
      tone,
      ...(series.length > 1 ? { label, style: "series" } : { style: "main" }),
    })),
    layers: series.map(([, y]) => rowsOn(y)),
  });
  const shown = estimates.slice(0, CHARTED_TERMS);
  const tChart = tStatistics
    ? [
        along(
          "t statistics",
          "A term matters while its line is beyond about ±2. A jump shows outliers making or hiding an effect.",
          tStatistics.slice(0, CHARTED_TERMS),
        ),
      ]
    : [];
  const readouts = grid.map((_, point) =>
    [
      ...shown.map(([name, values]) => `${name} ${formatNumber(values[point])}`),
      `${monitor.outlierCounts[point]} flagged`,
    ].join("; "),
  );
  const slider = {
    label: PARAMETER_NAMES[parameter],
    values: grid,
    initial: Math.max(0, grid.indexOf(lastRobust)),
    readouts,
  };
  const charts = [
    {
      ...common,
      title: measure.title,
      caption: "A line for each row. Where lines jump, those rows have taken over the fit.",
      trajectories,
    },
    along(
      "Correlation of neighbouring fits",
      "A dip marks a change of fit. Marking it marks the rows that move most there.",
      correlationSeries(monitor.correlations),
    ),
  ];
  return [
    { title: "From robust to classical", charts, slider },
    {
      title: "Estimates along the way",
      charts: [...tChart, ...shown.map((series) => along(series[0], "", [series]))],
      slider,
    },
  ];
}
