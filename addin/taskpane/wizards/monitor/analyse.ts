import { countOf, formatCount, someOf } from "../../../../engine/core/wording";
import { monitoredResiduals } from "../../../../engine/monitoring";
import { termNames } from "../../../cells/fit-cells";
import type { Dataset } from "../../../cells/read-data";
import { range } from "../../../cells/reshape";
import { numberCell, type Series } from "../../../cells/result-cells";
import type { Settings } from "../../../cells/settings";
import { byColumn, type Monitor, PARAMETER_NAMES } from "../../../cells/series";
import { PROCEDURES } from "../../../procedures";
import type { RowList } from "../../analysis/analysis";
import { type Analyser, type Context, modelSettings, withoutSettings } from "../../analysis/context";
import { sharedTrait } from "../../analysis/shared-traits";
import { bySize, outlierClasses } from "../../analysis/verdicts";
import { monitorSections, type RowMeasure } from "./charts";

interface Run {
  readonly data: Dataset;
  readonly result: Monitor & { outliers: number[]; borderline?: number[]; settings: object };
  readonly measure: RowMeasure;
  readonly estimates: readonly Series[];
  readonly tStatistics?: readonly Series[];
}

function regressionRun(context: Context, settings: Settings): Run {
  const { data: model, result } = context.run(PROCEDURES.monitor, settings, 0, 0.9);
  return {
    data: model,
    result,
    measure: {
      title: "Scaled residuals",
      rowCount: model.y.length,
      linesOf: (rows) => monitoredResiduals(result, model, rows),
    },
    estimates: [...byColumn(termNames(model, result), result.coefficients), ["Scale", result.scales]],
    tStatistics: byColumn(termNames(model, result), result.tStatistics),
  };
}

function multivariateRun(context: Context, settings: Settings): Run {
  const { data, result } = context.run(PROCEDURES.covarianceMonitorByRow, settings, 0, 0.9);
  const [names, rowCount] = [data.names, data.rows.length];
  const all = result.rows.length === rowCount;
  const lines = new Map(result.rows.map((row, place) => [row, result.distances[place]]));
  const none = result.grid.map(() => NaN);
  const title = all ? "Robust distances" : `Robust distances of ${formatCount(lines.size)} rows`;
  return {
    data,
    result,
    measure: { title, rowCount, linesOf: (rows) => rows.map((row) => lines.get(row) ?? none) },
    estimates: byColumn(
      names.map((name) => `Centre of ${name}`),
      result.centers,
    ),
  };
}

/**
 * The rows that are too few scales out to be flagged, but whose measure at least halves as the fit gives way.
 * They are what turns it, as on the multiple regression data of Atkinson and Riani (2000).
 */
function jumpingRows({ result: { hasSwitch, borderline = [] }, measure }: Run): number[] {
  if (!hasSwitch) return [];
  const lines = measure.linesOf(borderline);
  return borderline.filter(
    (_, place) => 2 * Math.abs(lines[place][lines[place].length - 1]) < Math.abs(lines[place][0]),
  );
}

function endsList(title: string, rows: number[], { result: { grid }, measure }: Run): RowList[] {
  const ends = measure.linesOf(rows).map((line) => [line[0], line[grid.length - 1]]);
  const order = bySize(
    range(rows.length),
    ends.map(([first]) => first),
  );
  const columns = [0, grid.length - 1].map((point, end) => ({
    title: `At ${grid[point]}`,
    values: Float64Array.from(order, (place) => ends[place][end]),
  }));
  const note = `${measure.title} at each end of the range of settings.`;
  return rows.length > 0 ? [{ title, note, rows: order.map((place) => rows[place]), columns }] : [];
}

/** @param jumping the sheet's numbers of the rows that turn the fit without being flagged */
function story(
  { hasSwitch, lastRobust, parameter, outliers }: Run["result"],
  subject: string,
  jumping: readonly string[],
  noun: string,
): [string, string] {
  const flagged = `The most robust fit flags ${outliers.length > 0 ? countOf(outliers.length, noun) : `no ${noun}`}.`;
  if (!hasSwitch)
    return [
      `${subject} holds steady over every setting tried.`,
      `${flagged} No setting lets outliers take over, so the most precise one is safe.`,
    ];
  if (Number.isNaN(lastRobust))
    return [
      `${subject} gives way to outliers at every setting tried.`,
      `A more robust method flags ${countOf(outliers.length, noun)}.`,
    ];
  const limit = parameter === "breakdown" ? "down to a breakdown point" : "up to an efficiency";
  const cause = outliers.length > 0 ? "the outliers" : countOf(jumping.length, `unusual ${noun}`);
  const jump =
    jumping.length > 0
      ? ` ${jumping.length > 1 ? "Rows" : "Row"} ${someOf(jumping, 10)} ${jumping.length > 1 ? "lie" : "lies"} far out, though not far enough to be flagged, until the fit gives way.`
      : "";
  return [
    outliers.length + jumping.length > 0
      ? `${subject} withstands ${cause} ${limit} of ${lastRobust}, then gives way to them.`
      : `${subject} holds ${limit} of ${lastRobust}, then changes, though no row stands out.`,
    `${flagged}${jump} ${lastRobust} is the most precise setting that is still robust for this data. ${parameter === "breakdown" ? "The breakdown point is the share of bad rows that a fit can withstand." : "Efficiency is how much of the precision of least squares a fit keeps."}`,
  ];
}

export const monitor: Analyser = (context, settings) => {
  const use = { id: context.hasResponse ? "ROBUST.MONITOR" : "ROBUST.COVMONITOR", settings } as const;
  const run = (context.hasResponse ? regressionRun : multivariateRun)(context, settings);
  const { data, result, measure, estimates, tStatistics } = run;
  const table = context.table(data);
  const jumping = jumpingRows(run);
  const { grid, parameter, lastRobust, outliers } = result;
  const { names, response } = context.selection;
  const [headline, explanation] = story(
    result,
    response === undefined ? "The fit" : `The fit of ${names[response]}`,
    jumping.map((row) => String(table.numberOf(row))),
    table.noun,
  );
  const isSafe = !Number.isNaN(lastRobust);
  const points = [...new Set([0, Math.max(0, grid.indexOf(lastRobust)), grid.length - 1])];
  const fitAt = (value: number): Settings => ({
    ...withoutSettings(settings, "grid", "parameter"),
    [parameter]: value,
  });
  // Where no setting is safe, the engine takes its flags from these methods.
  const flagging = isSafe
    ? fitAt(grid[0])
    : { ...modelSettings(settings), method: context.hasResponse ? "S" : "MCD" };
  return {
    data,
    headline,
    explanation: [explanation, ...sharedTrait(table, outliers, "flagged rows")],
    warnings: result.remarks,
    classes: outlierClasses(measure.rowCount, outliers, result.borderline),
    rowLists: [
      ...endsList("Outliers", outliers, run).map((list) => ({ ...list, folded: true })),
      ...endsList("Rows whose residuals jump", jumping, run).map((list) => ({
        ...list,
        folded: outliers.length > 0,
      })),
    ],
    tables: [
      {
        title: "Estimates",
        cells: [
          [PARAMETER_NAMES[parameter], ...points.map((point) => String(grid[point]))],
          ...[...estimates, ["Rows flagged", result.outlierCounts] as const].map(([name, values]) => [
            name,
            ...points.map((point) => numberCell(values[point])),
          ]),
        ],
      },
    ],
    sections: monitorSections(result, measure, estimates, tStatistics),
    followUps: [
      {
        label: isSafe ? "Fit with the most precise safe setting" : "Fit with the more robust method",
        wizard: context.hasResponse ? "fit" : "multivariate",
        settings: isSafe ? fitAt(lastRobust) : flagging,
      },
    ],
    settings: result.settings,
    summaryFormulas: [
      {
        ...use,
        title: context.hasResponse
          ? "From very robust to least squares"
          : "From very robust to the plain mean",
      },
    ],
    rowFormulas: [{ id: context.hasResponse ? "ROBUST.OUTLIERS" : "ROBUST.DISTANCES", settings: flagging }],
  };
};
