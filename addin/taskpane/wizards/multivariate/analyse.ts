import { countOf, formatCount, listOf, someOf } from "../../../../engine/core/wording";
import {
  distanceTrajectories,
  type MultivariateSearchFit,
  type SimulationOptions,
} from "../../../../engine/forward";
import { tooManyOutliers } from "../../../../engine/model/fit";
import type { Dataset } from "../../../cells/read-data";
import { numberCell } from "../../../cells/result-cells";
import { PROCEDURES } from "../../../procedures";
import type { ChartSection, FollowUp, FormulaUse } from "../../analysis/analysis";
import { type Analyser, modelSettings } from "../../analysis/context";
import { placeOf, spreadSizes } from "../../analysis/curves";
import { formatNumber } from "../../parts/format";
import { scatterMatrix } from "../../analysis/scatter-matrix";
import { searchSections, SUBSET_SIZE } from "../../analysis/search-charts";
import { allTrajectories, stepBudget } from "../../analysis/trajectories";
import { bySize, certainty, outlierClasses, overlap, plainClasses, valuesAt } from "../../analysis/verdicts";
import { isDoubt } from "../../analysis/plain-warnings";
import { runsAmong, sharedTrait } from "../../analysis/shared-traits";
import { hasLongTail, skewedColumns, tiedColumns } from "./doubts";
import { reasonsFor } from "./reasons";

const CHECK_TABLE: FollowUp = { label: "Check this table", wizard: "check" };

function sectionsOf(
  data: Dataset,
  search: MultivariateSearchFit,
  simulation?: SimulationOptions,
): ChartSection[] {
  const { trace, rowCount, cleanSize, status } = search;
  if (status === "exact" || trace.minDistance.filter(Number.isFinite).length < 2) return [];
  // The distances of the first steps are huge, and would flatten the rest.
  const from = Math.max(
    0,
    placeOf(
      trace.size,
      Math.min(search.settings.monitorFrom, 0.6 * rowCount, Math.max(0.25 * rowCount, 5 * data.names.length)),
    ),
  );
  const [size, statistic] = [trace.size.slice(from), trace.minDistance.slice(from)];
  const sizes = spreadSizes(size[0], rowCount, stepBudget(rowCount), [cleanSize]);
  const chart = {
    title: "Distances",
    caption:
      "A line for each row: its distance from the subset. Outliers stay far until they join and stretch the cloud.",
    x: { label: SUBSET_SIZE, min: size[0], max: rowCount },
    y: { label: "" },
    trajectories: allTrajectories(rowCount, sizes, (rows) =>
      distanceTrajectories(data.x, search, { rows, sizes }),
    ),
    stepped: true,
  };
  const readouts = sizes.map((step) =>
    step < rowCount
      ? `The next row is at distance ${formatNumber(statistic[step - size[0]])}.`
      : "Every row is in.",
  );
  const slider = {
    label: SUBSET_SIZE,
    values: sizes,
    readouts,
    initial: Math.max(0, sizes.indexOf(cleanSize)),
    entry: search.membership.entrySize,
  };
  return [
    ...searchSections({ ...search, name: "Minimum distance", size, statistic }, false, simulation),
    { title: "Along the search", charts: [chart], slider },
  ];
}

/** The forward search is shown beside MCD, and any other method beside the plain mean and covariance. */
export const multivariate: Analyser = (context, { simulations, ...settings }) => {
  const isSearch = settings.method === undefined;
  const own: FormulaUse = { id: isSearch ? "FSM.OUTLIERS" : "ROBUST.DISTANCES", settings };
  const beside: FormulaUse = {
    id: "ROBUST.DISTANCES",
    settings: { ...modelSettings(settings), method: isSearch ? "MCD" : "Classical" },
  };
  const searched = isSearch ? context.run(PROCEDURES.multivariateSearch, settings, 0, 0.6) : undefined;
  const search = searched?.result;
  const { data, result: fit, method } = searched ?? context.run(PROCEDURES.covariance, settings, 0, 0.6);
  const other = context.run(PROCEDURES.covariance, beside.settings, 0.6, 0.85).result;
  const [name, otherName] = isSearch ? ["Forward search", "MCD"] : [method, "Classical"];
  const rowCount = data.rows.length;
  const table = context.table(data);
  const plain = context.read(PROCEDURES.covariance);
  const [picture] = scatterMatrix(table, plain).flatMap(({ charts }) => charts);
  const tied = tiedColumns(data, fit);
  if (tied.length > 0) {
    return {
      data,
      headline: `${listOf(tied)} ${tied.length > 1 ? "repeat themselves" : "repeats itself"} too much to judge rows by.`,
      explanation: [
        `Most rows have just the same ${listOf(tied)}. That leaves no scatter to measure the rest against, so none is flagged.`,
        `Go back and untick ${tied.length > 1 ? "them" : "it"}, or check the whole table.`,
      ],
      warnings: [],
      classes: plainClasses(rowCount),
      leadChart: picture,
      followUps: [CHECK_TABLE],
      ...{ tables: [], sections: [], settings, summaryFormulas: [], rowFormulas: [] },
    };
  }
  const { outliers } = fit;
  const rows = bySize(outliers, fit.distances);
  const skewed = outliers.length > 0 ? skewedColumns(data, outliers) : [];
  const runs = runsAmong(table, outliers);
  const shared = sharedTrait(table, outliers, "flagged rows");
  const doubted = fit.remarks.some(isDoubt);
  const many = tooManyOutliers(outliers.length, rowCount);
  const assured =
    outliers.length > 0 &&
    !many &&
    skewed.length + runs.length + fit.remarks.length === 0 &&
    !hasLongTail(data, fit);
  const variables = data.names.length > 4 ? `these ${data.names.length} columns` : listOf(data.names);
  const finite = (distances: readonly number[]): number[] =>
    distances.map((distance) => (Number.isFinite(distance) ? distance : NaN));
  const comparison = {
    title: `${name} against ${otherName}`,
    caption: `Each row's distance by both methods. ${otherName} flags the rows right of the line.`,
    x: { label: `${otherName} distance` },
    y: { label: `${name} distance` },
    layers: [{ x: finite(other.distances), y: finite(fit.distances) }],
    guides: Number.isFinite(other.cutoff) ? [{ axis: "x", value: other.cutoff } as const] : [],
  };
  const second = isSearch ? "A second robust method (MCD) flags" : "The plain mean and covariance flag";
  return {
    data,
    headline:
      outliers.length === 0
        ? `No outliers: all ${countOf(rowCount, table.noun)} follow one pattern in ${variables}.`
        : `${formatCount(outliers.length)} of ${countOf(rowCount, table.noun)} ${outliers.length === 1 ? "has" : "have"} an unusual ${data.names.length > 1 ? "mix of " : ""}${variables}.`,
    explanation: [
      ...shared,
      ...runs,
      ...(skewed.length > 0 && !doubted
        ? [
            `The flags may be false alarms, because ${someOf(skewed)} ${skewed.length > 1 ? "are" : "is"} skewed. Checking the whole table allows for that.`,
          ]
        : []),
      `${second} ${overlap(outliers, other.outliers, table.noun)}.`,
      ...certainty(fit, assured),
    ],
    warnings: fit.remarks,
    classes: outlierClasses(rowCount, outliers),
    leadChart: picture,
    followUps: [
      ...(many || shared.length > 0
        ? [{ label: "Look for groups", wizard: "groups", settings: modelSettings(settings) }]
        : []),
      ...(skewed.length > 0 && settings.power === undefined
        ? [{ label: "Try a transformation", wizard: "transform" }]
        : []),
      ...(many || doubted || skewed.length > 0 ? [CHECK_TABLE] : []),
    ],
    rowLists:
      rows.length > 0
        ? [
            {
              title: "Outliers",
              rows,
              columns: [{ title: "Distance", values: valuesAt(rows, fit.distances) }],
              reasons: reasonsFor(table, { data, plain }, fit, rows),
              note: "Distance is from the centre, in standard deviations that allow for how the columns go together.",
            },
          ]
        : [],
    tables: [
      {
        title: "Centre and spread",
        cells: [
          ["Variable", "Centre", "Spread", isSearch ? "Centre by MCD" : "Plain mean"],
          ...data.names.map((variable, at) => [
            variable,
            ...[fit.center[at], Math.sqrt(fit.covariance[at][at]), other.center[at]].map((value) =>
              numberCell(value),
            ),
          ]),
        ],
      },
    ],
    sections: [
      ...(search ? sectionsOf(data, search, context.simulation(simulations)) : []),
      { title: `Beside ${otherName}`, charts: [comparison] },
    ],
    settings: { ...fit.settings, start: undefined },
    summaryFormulas: isSearch
      ? [
          { ...own, id: "FSM.MMD", title: "Least distance at each step" },
          { ...beside, id: "ROBUST.COV", title: "Robust centre and covariance" },
        ]
      : [{ ...own, id: "ROBUST.COV", title: "Robust centre and covariance" }],
    rowFormulas: [own],
  };
};
