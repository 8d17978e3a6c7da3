// Sets of rows that may be a separate group.
import { RobustError } from "../core/errors";
import { rowsWhere } from "../core/select";
import { forwardSearch } from "../forward/forward-search";
import { spanningRows } from "../forward/start";
import { residualsOf } from "../linalg/least-squares";
import { halfCoverage } from "../model/design";
import type { Problem } from "./mixture";
import type { Setting } from "./setting";
import { weightedRows } from "./start";
import { FEW_LEVELS } from "./ties";

/** Fewer rows than this are strays, however alike. */
export const smallestGroup = (rowCount: number): number => Math.max(3, Math.ceil(0.02 * rowCount));
/** Of two groups of about one size, neither is the odd one. */
export const LARGEST_GROUP = 0.45;

/** In a large normal sample the ratio below stays under 2.9. */
const CLEAR_RATIO = 3.2;

/** Whether, for some cut, three quarters of the rows beyond it lie well outside the scatter of those within. */
function mayHoldGroup(distances: Float64Array, termCount: number): boolean {
  const sorted = distances.slice().sort();
  const rowCount = sorted.length;
  let squares = 0;
  for (let size = 1; size <= rowCount - smallestGroup(rowCount); size++) {
    squares += sorted[size - 1] ** 2;
    if (size < (1 - LARGEST_GROUP) * rowCount || size <= termCount) continue;
    const quartile = sorted[size + ((rowCount - size) >> 2)];
    if (quartile > CLEAR_RATIO * Math.sqrt(squares / (size - termCount))) return true;
  }
  return false;
}

/** The outliers of a forward search that sets out from this plane. It is not run where it could find no clear group. */
export function searchedOutliers(problem: Problem, coefficients: Float64Array): number[] {
  const rows = weightedRows(problem);
  const { rowCount, termCount, x, y } = rows;
  const distances = residualsOf(rows, coefficients).map(Math.abs);
  if (!mayHoldGroup(distances, termCount)) return [];
  try {
    const options = {
      intercept: false,
      start: spanningRows(rows, distances),
      monitorFrom: halfCoverage(rows),
    };
    return forwardSearch({ x: { rowCount, columnCount: termCount, values: x }, y }, options).outliers;
  } catch (error) {
    // Too few rows, or too alike, to search.
    if (error instanceof RobustError) return [];
    throw error;
  }
}

/** A gap counts if it is this share of the range of the rows before it. */
const WIDE_GAP = 0.08;

/** The rows beyond the widest gap in any predictor, if there is a wide one. */
export function remoteRows({ linear, levels, rowCount }: Setting): number[] {
  let widest: { ratio: number; test?: (row: number) => boolean } = { ratio: WIDE_GAP };
  linear.forEach(({ values, sorted }, column) => {
    if (levels[column] < FEW_LEVELS) return;
    for (const side of [1, -1]) {
      const at = (place: number): number => side * sorted[side > 0 ? place : rowCount - 1 - place];
      const last = rowCount - Math.max(smallestGroup(rowCount), 0.04 * rowCount);
      for (let first = Math.ceil((1 - LARGEST_GROUP) * rowCount); first <= last; first++) {
        const edge = at(first);
        const ratio = (edge - at(first - 1)) / (at(first - 1) - at(0));
        if (ratio > widest.ratio) widest = { ratio, test: (row) => side * values[row] >= edge };
      }
    }
  });
  return widest.test ? Array.from(rowsWhere(rowCount, widest.test)) : [];
}
