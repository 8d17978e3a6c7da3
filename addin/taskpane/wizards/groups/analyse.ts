import { RobustError } from "../../../../engine/core/errors";
import { rowsWhere } from "../../../../engine/core/select";
import type { FlatTable } from "../../../../engine/core/table";
import { countOf, formatCount, listOf } from "../../../../engine/core/wording";
import { groupMembership } from "../../../../engine/forward";
import { fitOls } from "../../../../engine/regression";
import { robustLocation } from "../../../../engine/univariate";
import { termNames } from "../../../cells/fit-cells";
import type { Dataset, RegressionDataset } from "../../../cells/read-data";
import { range } from "../../../cells/reshape";
import { numberCell } from "../../../cells/result-cells";
import { PROCEDURES } from "../../../procedures";
import { type Analyser, modelSettings, withoutSettings } from "../../analysis/context";
import { scatterSection } from "../../analysis/fit-charts";
import { scatterMatrix } from "../../analysis/scatter-matrix";
import { sharedTrait } from "../../analysis/shared-traits";
import { curvesChart, peakPicks } from "./curves-chart";

function partOf({ columnCount, values }: FlatTable, rows: Int32Array): Float64Array[] {
  return Array.from(rows, (row) => values.subarray(row * columnCount, (row + 1) * columnCount));
}

function lineOf(model: RegressionDataset, rows: Int32Array, intercept?: boolean): number[] {
  try {
    const pick = (values: Float64Array): number[] => Array.from(rows, (row) => values[row]);
    const part = {
      x: partOf(model.x, rows),
      y: pick(model.y),
      weights: model.weights && pick(model.weights),
    };
    return fitOls(part, { intercept }).coefficients;
  } catch (error) {
    // A group may be too small or too uniform to have a line of its own.
    if (error instanceof RobustError) return [];
    throw error;
  }
}

function centreOf({ x, names }: Dataset, rows: Int32Array): number[] {
  const part = partOf(x, rows);
  return names.map((_, column) =>
    robustLocation(
      part.map((row) => row[column]),
      { method: "mean" },
    ),
  );
}

export const groups: Analyser = (context, settings) => {
  const use = { id: context.hasResponse ? "FSR.GROUPS" : "FSM.GROUPS", settings } as const;
  const lines = context.hasResponse ? context.run(PROCEDURES.groups, settings, 0, 0.95) : undefined;
  const model = lines?.data;
  const { data, result } = lines ?? context.run(PROCEDURES.multivariateGroups, settings, 0, 0.95);
  const { groupCount, rowCount } = result;
  const members = range(groupCount, 1).map((group) =>
    rowsWhere(rowCount, (row) => result.groups[row] === group),
  );
  const loose = rowCount - members.reduce((sum, rows) => sum + rows.length, 0);
  const labels = members.map((_, place) => `Group ${place + 1}`);
  const estimates = members.map((rows) =>
    model ? lineOf(model, rows, result.settings.intercept) : centreOf(data, rows),
  );
  const terms = model ? termNames(model, result) : data.names;
  const chart = curvesChart(result, model ? "Minimum deletion residual" : "Minimum distance", (curve) =>
    groupMembership(model ?? data.x, result, curve),
  );
  const table = context.table(data);
  const plain =
    model && context.read(PROCEDURES.fit, withoutSettings(modelSettings(settings), "power", "family"));
  const [picture, ...others] = (
    plain ? scatterSection(table, plain) : scatterMatrix(table, context.read(PROCEDURES.covariance))
  ).flatMap(({ charts }) => charts);
  const kind = model ? `lines of ${model.responseName}` : "clusters";
  const numeric = data.codings.some(({ levels }) => !levels);
  const sizes = listOf(members.map((rows) => formatCount(rows.length)));
  return {
    data,
    headline:
      groupCount > 1
        ? `The ${table.noun}s fall into ${groupCount} groups, of ${sizes} ${table.noun}s${model ? `, with different ${kind}` : ""}.`
        : `This search found no separate ${kind}.`,
    explanation: [
      ...(loose > 0 && groupCount > 0
        ? [`${countOf(loose, table.noun)} ${loose === 1 ? "fits" : "fit"} no group.`]
        : []),
      ...(groupCount > 1
        ? [
            ...members.flatMap((rows, place) => sharedTrait(table, rows, `rows of group ${place + 1}`)),
            `This is a suggestion: where ${model ? "lines cross" : "clusters touch"}, a row could belong to either.`,
          ]
        : [
            model
              ? "There may still be groups: clouds that overlap, or lie side by side, can pass for one line. Look at the chart, or search for clusters."
              : "There may still be groups that overlap or are small. Look at the chart.",
          ]),
    ],
    followUps:
      model && numeric && groupCount < 2
        ? [{ label: "Search for clusters", wizard: "groups", withoutResponse: true }]
        : [],
    leadChart: picture,
    warnings: result.remarks,
    classes: {
      legend: [
        { label: "No group", role: "regular" },
        ...labels.map((label) => ({ label, role: "group" as const })),
      ],
      ofRow: Uint8Array.from(result.groups),
    },
    rowSets: groupCount > 1 ? members.map((rows, place) => ({ label: `Mark group ${place + 1}`, rows })) : [],
    tables: [
      {
        title: model ? "The line of each group" : "The centre of each group",
        // A column a group would run off a narrow pane beyond three.
        cells: [
          [model ? "Term" : "Variable", ...labels.slice(0, 3)],
          ...terms.map((name, term) => [
            name,
            ...estimates.slice(0, 3).map((values) => numberCell(values[term] ?? NaN)),
          ]),
          ["Rows", ...members.slice(0, 3).map((rows) => rows.length)],
        ],
        note: groupCount > 3 ? "The three largest groups are shown." : undefined,
      },
    ],
    sections: [
      ...(others.length > 0 ? [{ title: "More of the data", charts: others }] : []),
      {
        title: "Searches from random starts",
        charts: [chart],
        rowSets: peakPicks(result).map(({ rows }, place) => ({ label: `Mark peak ${place + 1}`, rows })),
      },
    ],
    settings: result.settings,
    summaryFormulas: [{ ...use, title: "The group of each row" }],
    rowFormulas: [use],
  };
};
