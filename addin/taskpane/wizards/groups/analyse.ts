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
import type { Analyser } from "../../analysis/context";
import { scatterSection } from "../../analysis/fit-charts";
import { scatterMatrix } from "../../analysis/scatter-matrix";
import { curvesChart, peakPicks } from "./curves-chart";

function partOf({ columnCount, values }: FlatTable, rows: Int32Array): Float64Array[] {
  return Array.from(rows, (row) => values.subarray(row * columnCount, (row + 1) * columnCount));
}

function lineOf(model: RegressionDataset, rows: Int32Array, intercept?: boolean): number[] {
  try {
    return fitOls({ x: partOf(model.x, rows), y: Array.from(rows, (row) => model.y[row]) }, { intercept })
      .coefficients;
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
  const sizes = listOf(members.map((rows) => formatCount(rows.length)));
  return {
    data,
    headline:
      groupCount > 1
        ? `The rows fall into ${groupCount} groups, of ${sizes} rows.`
        : "No separate groups were found.",
    explanation: [
      ...(loose > 0 && groupCount > 0
        ? [`${countOf(loose, "row")} ${loose === 1 ? "fits" : "fit"} no group.`]
        : []),
      ...(groupCount > 1
        ? [
            `This is a suggestion: where ${model ? "lines cross" : "clusters touch"}, a row could belong to either.`,
          ]
        : []),
    ],
    warnings: result.warnings,
    classes: {
      legend: [
        { label: "No group", role: "regular" },
        ...labels.map((label) => ({ label, role: "group" as const })),
      ],
      ofRow: Uint8Array.from(result.groups),
    },
    rowSets: [
      ...(groupCount > 1 ? members.map((rows, place) => ({ label: `Mark group ${place + 1}`, rows })) : []),
      ...peakPicks(result).map(({ rows }, place) => ({ label: `Mark peak ${place + 1}`, rows })),
    ],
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
      { title: "Searches from random starts", charts: [chart] },
      ...(model ? scatterSection(model) : scatterMatrix(data)),
    ],
    settings: result.settings,
    summaryFormulas: [use],
    rowFormulas: [use],
  };
};
