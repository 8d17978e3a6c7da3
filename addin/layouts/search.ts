import { ENVELOPE_LEVELS, envelopes, type EnvelopeSource } from "../../engine/forward";
import type { OutputGrid } from "../cells/cell";
import { termNames } from "../cells/fit-cells";
import { alongside, checkOutputSize, flagColumn, type Series, seriesTable } from "../cells/result-cells";
import { SUBSET_SIZE } from "../cells/series";
import { PROCEDURES } from "../procedures";
import { levelWithData } from "./joins";
import { layout } from "./layout";

function withEnvelopes(search: EnvelopeSource, size: readonly number[], curve: Series): OutputGrid {
  const bands = envelopes(search, size).map((values, place): Series => [
    `${Number((100 * ENVELOPE_LEVELS[place]).toFixed(3))}% envelope`,
    values,
  ]);
  return seriesTable([[SUBSET_SIZE, size], curve, ...bands]);
}

export const deletionResiduals = layout(PROCEDURES.search, {
  room: "flags",
  cells: ({ result }) =>
    withEnvelopes(result, result.trace.size, ["Minimum deletion residual", result.trace.minDeletionResidual]),
});

export const searchMonitor = layout(PROCEDURES.search, {
  admit: ({ y, names }) => checkOutputSize(y.length, 2 * names.length + 5),
  cells({ data, result }) {
    const { size, coefficients, tStatistics, variance, maxStudentizedResidual, allRows } = result.trace;
    const names = termNames(data, result);
    return seriesTable([
      [SUBSET_SIZE, [...size, result.rowCount]],
      ...names.map((name, term): Series => [name, [...coefficients[term], allRows.coefficients[term]]]),
      ...names.map((name, term): Series => [`t ${name}`, [...tStatistics[term], allRows.tStatistics[term]]]),
      ["s²", [...variance, allRows.variance]],
      ["Maximum studentized residual", [...maxStudentizedResidual, allRows.maxStudentizedResidual]],
    ]);
  },
});

export const multivariateOutliers = layout(PROCEDURES.multivariateSearch, {
  room: "flags",
  cells: ({ data, result }) => alongside(data, [flagColumn(result.outliers)]),
  byGroup: levelWithData(),
});

export const minimumDistances = layout(PROCEDURES.multivariateSearch, {
  room: "flags",
  cells: ({ result }) =>
    withEnvelopes(result, result.trace.size, ["Minimum distance", result.trace.minDistance]),
});
