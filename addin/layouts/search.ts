import type { OutputGrid } from "../cells/cell";
import { termNames } from "../cells/fit-cells";
import { alongside, checkOutputSize, flagColumn, type Series, seriesTable } from "../cells/result-cells";
import { SUBSET_SIZE } from "../cells/series";
import { PROCEDURES } from "../procedures";
import type { Band } from "../procedures/envelopes";
import { levelWithData } from "./joins";
import { layout } from "./layout";

function withEnvelopes(size: readonly number[], curve: Series, bands: readonly Band[]): OutputGrid {
  const columns = bands.map(({ level, simulated, values }): Series => [
    `${Number((100 * level).toFixed(3))}% ${simulated ? "simulated" : "envelope"}`,
    values,
  ]);
  return seriesTable([[SUBSET_SIZE, size], curve, ...columns]);
}

export const deletionResiduals = layout(PROCEDURES.searchEnvelopes, {
  room: "flags",
  cells: ({
    result: {
      search: { trace },
      bands,
    },
  }) => withEnvelopes(trace.size, ["Minimum deletion residual", trace.minDeletionResidual], bands),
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

export const minimumDistances = layout(PROCEDURES.multivariateSearchEnvelopes, {
  room: "flags",
  cells: ({
    result: {
      search: { trace },
      bands,
    },
  }) => withEnvelopes(trace.size, ["Minimum distance", trace.minDistance], bands),
});
