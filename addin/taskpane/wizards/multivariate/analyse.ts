import { countOf, formatCount } from "../../../../engine/core/wording";
import { distanceTrajectories, type MultivariateSearchFit } from "../../../../engine/forward";
import type { Dataset } from "../../../cells/read-data";
import { numberCell } from "../../../cells/result-cells";
import { PROCEDURES } from "../../../procedures";
import type { ChartSection, FormulaUse } from "../../analysis/analysis";
import { type Analyser, modelSettings } from "../../analysis/context";
import { placeOf, spreadSizes } from "../../analysis/curves";
import { formatNumber } from "../../parts/format";
import { scatterMatrix } from "../../analysis/scatter-matrix";
import { searchSections, SUBSET_SIZE } from "../../analysis/search-charts";
import { allTrajectories, stepBudget } from "../../analysis/trajectories";
import { bySize, certainty, outlierClasses, outlierHeadline, valuesAt } from "../../analysis/verdicts";

function sectionsOf(data: Dataset, search: MultivariateSearchFit): ChartSection[] {
  const { trace, rowCount, cleanSize, status } = search;
  if (status === "exact") return [];
  // The distances of the first steps are huge, and would flatten the rest.
  const from = Math.max(
    0,
    placeOf(
      trace.size,
      Math.min(search.settings.monitorFrom, Math.max(0.25 * rowCount, 5 * data.names.length)),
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
    ...searchSections({ ...search, name: "Minimum distance", size, statistic }, false),
    { title: "Along the search", charts: [chart], slider },
  ];
}

function overlap(ours: readonly number[], theirs: readonly number[]): string {
  const flagged = new Set(ours);
  const shared = theirs.filter((row) => flagged.has(row)).length;
  if (theirs.length === 0) return "none";
  if (shared === ours.length && shared === theirs.length) return "the same";
  const others =
    theirs.length > shared ? [countOf(theirs.length - shared, shared > 0 ? "other" : "row")] : [];
  return [...(shared > 0 ? [`${formatCount(shared)} of them`] : []), ...others].join(" and ");
}

/** The forward search is shown beside MCD, and any other method beside the plain mean and covariance. */
export const multivariate: Analyser = (context, settings) => {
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
  const rows = bySize(fit.outliers, fit.distances);
  const finite = (distances: readonly number[]): number[] =>
    distances.map((distance) => (Number.isFinite(distance) ? distance : NaN));
  const columns = [
    { title: "Distance", values: valuesAt(rows, fit.distances) },
    { title: `${otherName} distance`, values: valuesAt(rows, other.distances) },
  ];
  const comparison = {
    title: `${name} against ${otherName}`,
    caption: `Each row's distance by both methods. ${otherName} flags the rows right of the line.`,
    x: { label: `${otherName} distance` },
    y: { label: `${name} distance` },
    layers: [{ x: finite(other.distances), y: finite(fit.distances) }],
    guides: Number.isFinite(other.cutoff) ? [{ axis: "x", value: other.cutoff } as const] : [],
  };
  const second = isSearch ? "MCD, a second robust method, flags" : "The plain mean and covariance flag";
  return {
    data,
    headline: outlierHeadline(fit.outliers.length, rowCount),
    explanation: [
      `${second} ${overlap(fit.outliers, other.outliers)}.`,
      ...certainty(fit, fit.outliers.length),
    ],
    warnings: fit.warnings,
    classes: outlierClasses(rowCount, fit.outliers),
    rowLists:
      rows.length > 0
        ? [
            {
              title: "Outliers",
              rows,
              columns,
              note: "Distance is from the centre, in standard deviations that allow for correlation.",
            },
          ]
        : [],
    tables: [
      {
        title: "Centre and spread",
        cells: [
          ["Variable", "Centre", "Spread", `${otherName} centre`],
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
      ...(search ? sectionsOf(data, search) : []),
      ...scatterMatrix(data),
      { title: `Beside ${otherName}`, charts: [comparison] },
    ],
    settings: { ...fit.settings, start: undefined },
    summaryFormulas: isSearch
      ? [
          { ...own, id: "FSM.MMD" },
          { ...beside, id: "ROBUST.COV" },
        ]
      : [{ ...own, id: "ROBUST.COV" }],
    rowFormulas: [own],
  };
};
