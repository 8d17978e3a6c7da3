import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { INPUT_ROUNDING } from "../core/grid";
import { indicator } from "../core/select";
import type { FlatTable } from "../core/table";
import { dot } from "../linalg/orthogonalize";
import { FAR } from "../model/standardize";
import { type Cloud, originalMoments } from "./sample";

/** An axis with less than this share of the columns' variance is flat: an eigenvalue has no digits left there. */
const FLAT_VARIANCE = 1e-13;
/** A row this many standard deviations along a flat axis is off the plane. */
const FLAT_REACH = 10 * Math.sqrt(FLAT_VARIANCE);

/** What rounding explains in one column, in the gauge's units. */
interface Slack {
  readonly column: number;
  /** How far too high or too low a value may be. */
  readonly above: number;
  readonly below: number;
  /** Its row of the inverse covariance. */
  readonly precision: Float64Array;
}

/**
 * Measures any rows, in the caller's units, against the mean and covariance of some rows of a cloud. A column that moves
 * in steps gets Sheppard's step²/12 on its variance, so that tied values have a spread.
 */
export class Gauge {
  /** The axes that are not flat. */
  readonly rank: number;
  private readonly center: number[];
  /** About each column's standard deviation, in the caller's units. */
  private readonly units: number[];
  /** Each axis has length 1 if it is flat, and otherwise gives standard deviations. */
  private readonly axes: { direction: Float64Array; flat: boolean }[];
  private readonly flatReach: number;
  private readonly slacks: Slack[];

  /**
   * @param steps for each column, 0 if it is continuous
   * @param cutoff the normal quantile that a value is about to be held against
   */
  constructor(
    cloud: Cloud,
    rows: Int32Array,
    steps: readonly number[] = cloud.columns.map(() => 0),
    cutoff = 0,
  ) {
    const { columns } = cloud;
    const standard = standardCloud(cloud);
    const weights = indicator(cloud.rowCount, rows);
    const { center, covariance } = originalMoments(standard, weights, 1 / Math.max(1, rows.length - 1));
    const variances = columns.map(
      ({ spread }, column) => covariance[column][column] + (steps[column] / spread) ** 2 / 12,
    );
    // A constant column has no unit of its own, and this one lets it stray by rounding error alone.
    const scales = variances.map((variance) => Math.sqrt(variance) || FLAT_REACH);
    this.center = columns.map((own, column) => own.center + own.spread * center[column]);
    this.units = columns.map(({ spread }, column) => spread * scales[column] || Number.MIN_VALUE);
    const offsets = this.center.map((value, column) => Math.abs(value) / this.units[column]);
    this.flatReach = FLAT_REACH + INPUT_ROUNDING * Math.max(...offsets);

    const correlations = covariance.map((line, row) =>
      line.map((entry, column) => {
        const correlation = (row === column ? variances[row] : entry) / scales[row] / scales[column];
        // The decomposition fails on entries whose squares underflow.
        return Math.abs(correlation) > Number.EPSILON ? correlation : 0;
      }),
    );
    const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(correlations, {
      assumeSymmetric: true,
    });
    this.axes = realEigenvalues.map((variance, axis) => {
      const flat = variance < FLAT_VARIANCE;
      const length = flat ? 1 : Math.sqrt(variance);
      return {
        flat,
        direction: Float64Array.from(eigenvectorMatrix.getColumn(axis), (part) => part / length),
      };
    });
    this.rank = this.axes.filter(({ flat }) => !flat).length;

    const whitener = new Matrix(
      this.axes.map(({ direction, flat }) => direction.map((part) => (flat ? 0 : part))),
    );
    const precision = whitener.transpose().mmul(whitener);
    this.slacks = steps.flatMap((size, column) => {
      if (size === 0 || precision.get(column, column) === 0) return [];
      const step = size / this.units[column];
      // The continuity correction, and the term for skewness of Cornish and Fisher (1938).
      const [above, below] = this.leansOf(cloud.source, rows, column, size).map(
        (lean) => step * (0.5 + (lean * (cutoff * cutoff - 1)) / 6),
      );
      return { column, above, below, precision: Float64Array.from(precision.getRow(column)) };
    });
  }

  /** Mahalanobis distances, less what rounding explains in the one column where that is most; Infinity off a plane. */
  distances({ rowCount, columnCount, values }: FlatTable): Float64Array {
    const { center, units } = this;
    const offsets = new Float64Array(columnCount);
    return new Float64Array(rowCount).map((_, row) => {
      // Squares of a wild row would overflow.
      let size = 1;
      for (let column = 0; column < columnCount; column++) {
        offsets[column] = (values[row * columnCount + column] - center[column]) / units[column];
        size = Math.max(size, Math.abs(offsets[column]));
      }
      if (size === Infinity) return Number.MAX_VALUE;
      for (let column = 0; column < columnCount; column++) offsets[column] /= size;
      let square = 0;
      for (const { direction, flat } of this.axes) {
        const part = dot(direction, offsets);
        if (!flat) square += part * part;
        else if (Math.abs(part) > this.flatReach) return Infinity;
      }
      let explained = 0;
      for (const { column, above, below, precision } of this.slacks) {
        const pull = dot(precision, offsets);
        const move = Math.max(-below / size, Math.min(above / size, pull / precision[column]));
        explained = Math.max(explained, move * (2 * pull - move * precision[column]));
      }
      return Math.min(Number.MAX_VALUE, size * Math.sqrt(Math.max(0, square - explained)));
    });
  }

  /**
   * How far a column leans up and down: its third cumulant over its variance, in steps. That is 1 for a Poisson count,
   * and no more is put down to discreteness. A sample of counts often understates it, so their law sets a floor.
   */
  private leansOf(
    { columnCount, values }: FlatTable,
    rows: Int32Array,
    column: number,
    step: number,
  ): number[] {
    const mean = this.center[column];
    let second = 0;
    let third = 0;
    let [least, most] = [Infinity, -Infinity];
    for (const row of rows) {
      const value = values[row * columnCount + column];
      const offset = (value - mean) / step;
      second += offset * offset;
      third += offset * offset * offset;
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    // Two levels have no tail.
    if (most - least < 1.5 * step) return [0, 0];
    const lean = third / second || 0;
    const dispersion = step === 1 && least >= 0 ? second / rows.length / mean || 0 : 0;
    return [Math.max(lean, dispersion), -lean].map((side) => Math.max(0, Math.min(1, side)));
  }
}

/** With its source in units of the columns' spreads, where no variance overflows. */
function standardCloud(cloud: Cloud): Cloud {
  const { source, columns } = cloud;
  const values = source.values.map((value, at) => {
    const { center, spread } = columns[at % columns.length];
    return Math.max(-FAR, Math.min(FAR, (value - center) / spread));
  });
  return { ...cloud, source: { ...source, values }, columns: columns.map(() => ({ center: 0, spread: 1 })) };
}
