import type { RegressionData } from "../model/design";
import { RobustError } from "../core/errors";
import { checkInteger, checkNumber } from "../core/options";
import { readTable, readVector } from "../core/table";
import { countOf, formatCount } from "../core/wording";
import type { ForwardSearchFit } from "./forward-search";
import { bonferroniCurve, envelopeCurve } from "./rule/envelope";
import type { SearchOutcome } from "./settings";

export const ENVELOPE_LEVELS = [0.01, 0.5, 0.99, 0.999, 0.9999, 0.99999] as const;

/** Any result of a search, or just these two of its fields. A smaller `rowCount` gives the redrawn envelopes. */
export type EnvelopeSource = Pick<SearchOutcome, "law" | "rowCount">;

/** For each level, the envelope at each size; NaN at a size that has none, such as `rowCount` and beyond. */
export function envelopes(
  source: EnvelopeSource,
  sizes: ArrayLike<number>,
  levels: readonly number[] = ENVELOPE_LEVELS,
): number[][] {
  return levels.map((level) =>
    atSizes(
      source,
      sizes,
      envelopeCurve(source.law, checkNumber("level", level, 1e-9, 1 - 1e-9), source.rowCount),
    ),
  );
}

/** The bound of the Bonferroni rule at each size. */
export function bonferroniBound(source: EnvelopeSource, sizes: ArrayLike<number>): number[] {
  return atSizes(source, sizes, bonferroniCurve(source.law, 0.01, source.rowCount));
}

function atSizes(
  { law, rowCount }: EnvelopeSource,
  sizes: ArrayLike<number>,
  curve: (size: number) => number,
): number[] {
  checkInteger("rowCount", rowCount, 1, 2 ** 30);
  const values: number[] = [];
  for (let place = 0; place < sizes.length; place++) {
    const size = checkInteger("size", sizes[place], 0, 2 ** 30);
    values.push(size > law.dimension && size < rowCount ? curve(size) : NaN);
  }
  return values;
}

/** The rows to follow, and the subset sizes at which to look. */
export interface TrajectoryRequest {
  readonly rows: readonly number[];
  readonly sizes: readonly number[];
}

const MAX_TRAJECTORY_VALUES = 5_000_000;

export function checkSameRows(found: number, rowCount: number): void {
  if (found !== rowCount) {
    const message = `The search had ${countOf(rowCount, "row")} but the data has ${formatCount(found)}. Give the same data.`;
    throw new RobustError("invalid-input", message);
  }
}

export function checkRequest(
  { rows, sizes }: TrajectoryRequest,
  rowCount: number,
  firstSize: number,
  lastSize: number,
): void {
  if (rows.length * sizes.length > MAX_TRAJECTORY_VALUES) {
    const message = `That is ${formatCount(rows.length * sizes.length)} values, and the limit is ${formatCount(MAX_TRAJECTORY_VALUES)}. Ask for fewer rows or sizes.`;
    throw new RobustError("too-large", message);
  }
  for (const row of rows) checkInteger("row", row, 0, rowCount - 1);
  for (const size of sizes) checkInteger("size", size, firstSize, lastSize);
}

/**
 * For each of the rows, its residual at each size, from the first size of the trace up to all rows. Residuals are in
 * units of the final robust scale, or of y after an exact fit, and allow for prior weights: NaN at a weight of 0.
 */
export function residualTrajectories(
  data: RegressionData,
  { trace, scale, rowCount, settings, residuals, priorWeights }: ForwardSearchFit,
  request: TrajectoryRequest,
): number[][] {
  const { values, columnCount, rowCount: found } = readTable(data.x);
  const y = readVector(data.y, "y");
  checkSameRows(Math.min(found, y.length), residuals.length);
  checkRequest(request, residuals.length, trace.size[0], rowCount);
  const fits = request.sizes.map((size) =>
    size === rowCount
      ? trace.allRows.coefficients
      : trace.coefficients.map((term) => term[size - trace.size[0]]),
  );
  const first = Number(settings.intercept);
  return request.rows.map((row) =>
    fits.map((coefficients) => {
      let residual = y[row] - (settings.intercept ? coefficients[0] : 0);
      for (let column = 0; column < columnCount; column++)
        residual -= coefficients[first + column] * values[row * columnCount + column];
      return (residual * Math.sqrt(priorWeights ? priorWeights[row] || NaN : 1)) / (scale || 1);
    }),
  );
}
