import { normalQuantile } from "../core/distributions";
import { gridOf } from "../core/grid";
import { seededRandom } from "../core/random";
import { rowsWhere } from "../core/select";
import { columnOf } from "../core/table";
import { multiply } from "../linalg/orthogonalize";
import { type Assessment, ordinaryRows } from "./assessment";
import { outsideLimit } from "./cutoffs";
import { Ellipsoid } from "./ellipsoid";
import { Gauge } from "./gauge";
import type { Cloud } from "./sample";
import { USUAL_COVERAGE } from "./small-sample";

// Steps are in standard deviations.
/** From this step on, one level can hold most of the half that an estimate rests on, which then measures the ties. */
const COARSE = 1;
/** Below this step, rounding adds under 2% to a variance. */
const FINE = 1 / 2;
/** Counts and ratings are skewed as well, up to counts in the hundreds, which have this step. */
const FINE_IF_WHOLE = 1 / 16;

/** A column that typically varies by less than a step over this is not on that grid. */
const WIDEST = 1000;

export type Grain = "coarse" | "fine" | "negligible";

/** @param size the same step in the caller's units */
export function grainAt(step: number, size: number): Grain {
  return step > COARSE ? "coarse" : step > (size === 1 ? FINE_IF_WHOLE : FINE) ? "fine" : "negligible";
}

/**
 * Whether all the flags stand, given how many of them survive the allowance for rounding. A group keeps its nearer
 * members, but a few wild values do not vouch for a long tail.
 */
export const standTogether = (flagged: number, surviving: number): boolean => 4 * surviving >= flagged;

export interface RowTest {
  readonly distances: Float64Array;
  readonly cutoff: number;
  /** The rows within the cut-off, ascending. */
  readonly passing: Int32Array;
}

/** The columns of a cloud that are rounded, counted, rated or 0/1, and what to allow for that. */
export class Steps {
  private constructor(
    private readonly cloud: Cloud,
    private readonly sizes: readonly number[],
  ) {}

  /** Undefined if every column is continuous. */
  static of(cloud: Cloud): Steps | undefined {
    const sizes = cloud.names.map((_, column) => {
      if (cloud.droppedColumns.includes(column)) return 0;
      const { step, levelGap } = gridOf(columnOf(cloud.source, column));
      const size = Math.max(step, levelGap);
      return size <= WIDEST * cloud.columns[column].spread ? size : 0;
    });
    return sizes.some((size) => size > 0) ? new Steps(cloud, sizes) : undefined;
  }

  /** Whether some column is coarse whatever the others hold: its typical deviation is one step. */
  get plainlyCoarse(): boolean {
    return this.sizes.some((size, column) => this.cloud.columns[column].spread <= 1.001 * size);
  }

  /** How the steps compare with the scatter of these rows. */
  grainOf(rows: Int32Array): Grain {
    const { dimension, whitening, columns } = this.cloud;
    const ellipsoid = new Ellipsoid(dimension);
    ellipsoid.fitSolid(this.cloud, rows);
    // Each step in standard deviations of its column when the others are known.
    const grains = this.sizes.map((size, column) => {
      const move = whitening.subarray(column * dimension, (column + 1) * dimension);
      return grainAt(
        (Math.hypot(...multiply(ellipsoid.whitener, move)) * size) / columns[column].spread,
        size,
      );
    });
    return grains.includes("coarse") ? "coarse" : grains.includes("fine") ? "fine" : "negligible";
  }

  /** The working values, each moved at random within its step, so that no search can collapse onto ties. */
  dithered(seed: number): Cloud {
    const { cloud } = this;
    const { rowCount, dimension, whitening, columns } = cloud;
    // A stream of its own, or data drawn with the same seed would move with it.
    const random = seededRandom(~seed);
    const values = cloud.values.slice();
    this.sizes.forEach((size, column) => {
      for (let row = 0; size > 0 && row < rowCount; row++) {
        const move = ((random.uniform() - 0.5) * size) / columns[column].spread;
        for (let axis = 0; axis < dimension; axis++)
          values[row * dimension + axis] += move * whitening[column * dimension + axis];
      }
    });
    return { ...cloud, values };
  }

  /** @param tail the chance at which a row is about to be tested */
  gauge(rows: Int32Array, tail: number): Gauge {
    return new Gauge(this.cloud, rows, this.sizes, -normalQuantile(tail / 2));
  }

  /** Tests every row against these, each at the chance `tail`, with the allowance for rounding. */
  test(rows: Int32Array, tail: number): RowTest {
    const { rowCount, dimension, source } = this.cloud;
    const distances = this.gauge(rows, tail).distances(source);
    const cutoff = Math.sqrt(Math.min(outsideLimit(tail, rows.length, dimension), Number.MAX_VALUE));
    return { distances, cutoff, passing: rowsWhere(rowCount, (row) => distances[row] <= cutoff) };
  }

  /**
   * The simultaneous rule on the true values: reweighting, the test, and its confirmation.
   * @param dithered what the rule made of the dithered values
   */
  screen(dithered: Assessment, alpha: number): RowTest {
    const { rowCount, dimension } = this.cloud;
    let rows = ordinaryRows(dithered);
    if (rows.length === rowCount) return this.test(rows, alpha / rowCount);
    const reach = Math.sqrt(outsideLimit(1 - USUAL_COVERAGE, rows.length, dimension));
    const near = rows.filter((row) => dithered.distances[row] <= reach);
    if (2 * near.length > rowCount + dimension) rows = near;
    // Dithering can put a whole level outside. The first pass brings back its nearer rows, and the second the rest.
    for (let pass = 0; pass < 2; pass++) {
      const { passing } = this.test(rows, 1 - USUAL_COVERAGE);
      if (2 * passing.length > rowCount + dimension) rows = passing;
    }
    const test = this.test(rows, alpha / rowCount);
    if (test.passing.length === rows.length) return test;
    const again = this.test(test.passing, alpha / rowCount);
    return again.passing.length === rowCount ? again : test;
  }

  /** The clean rows, with the flagged ones that rounding accounts for. */
  readmit(clean: Int32Array, alpha: number): Int32Array {
    const { rowCount } = this.cloud;
    if (clean.length === rowCount || this.grainOf(clean) === "negligible") return clean;
    const { passing } = this.test(clean, alpha / rowCount);
    return standTogether(rowCount - clean.length, rowCount - passing.length) ? clean : passing;
  }
}
