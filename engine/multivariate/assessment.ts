import { rowsWhere } from "../core/select";
import type { Remark } from "../findings";
import type { FitStatus } from "../model/fit";
import { breakdownOf } from "../rho";
import { cutoffLeaving, individualLimit, insideLimit } from "./cutoffs";
import type { Ellipsoid } from "./ellipsoid";
import type { Scatter } from "./estimate";
import type { ScatterSettings } from "./methods";
import { reweightScatter, testSimultaneously } from "./reweighting";
import { mmLoss, MultivariateMM } from "./s";
import type { Cloud } from "./sample";
import { keepingLimit, reweightedFactor } from "./small-sample";

/** An estimate as `originalMoments` takes it, free of any coordinates. */
export interface RowWeights {
  readonly weights: Float64Array;
  readonly factor: number;
  readonly subset: Int32Array;
}

export interface Assessment {
  readonly status: FitStatus;
  readonly raw: RowWeights;
  readonly final: RowWeights;
  readonly distances: Float64Array;
  readonly cutoff: number;
  readonly warnings: readonly Remark[];
}

const rowWeightsOf = ({ weights, subset, ellipsoid }: Scatter): RowWeights => ({
  weights,
  subset,
  factor: ellipsoid.factor,
});

/** Working coordinates hold a wild value back, so the distance of its row comes from the caller's numbers. */
export function distancesOf(sample: Cloud, ellipsoid: Ellipsoid): Float64Array {
  const { source, columns, whitening, dimension } = sample;
  const distances = ellipsoid.squaredDistances(sample);
  for (let row = 0; row < distances.length; row++) {
    distances[row] = Math.sqrt(distances[row]);
    if (distances[row] < 1e80) continue;
    const halves = columns.map(
      ({ center }, column) => source.values[row * columns.length + column] / 2 - center / 2,
    );
    const size = Math.max(...halves.map(Math.abs));
    const direction = ellipsoid.center.map((_, axis) =>
      columns.reduce(
        (sum, { spread }, column) =>
          sum + (halves[column] / size / spread) * whitening[column * dimension + axis],
        0,
      ),
    );
    const unit = direction.map((_, axis) =>
      direction.reduce((sum, value, inner) => sum + ellipsoid.whitener[axis * dimension + inner] * value, 0),
    );
    distances[row] = Math.min(Number.MAX_VALUE, 2 * Math.hypot(...unit) * size);
  }
  return distances;
}

export function ordinaryRows({ distances, cutoff }: Assessment): Int32Array {
  return rowsWhere(distances.length, (row) => distances[row] <= cutoff);
}

export function outliersOf({ distances, cutoff }: Assessment): Int32Array {
  return rowsWhere(distances.length, (row) => distances[row] > cutoff);
}

/** Reweights an estimate that has not collapsed onto a plane, and flags the outliers. */
export function assessScatter(sample: Cloud, settings: ScatterSettings, raw: Scatter): Assessment {
  const { method, rule, alpha } = settings;
  const { rowCount, dimension } = sample;
  if (method === "Classical") {
    // So few rows that all are equally far out: no test is possible.
    const limit =
      rule === "individual"
        ? individualLimit(alpha, dimension)
        : Math.min(rowCount, insideLimit(alpha / rowCount, sample));
    return conclude(sample, raw, raw, () => Math.sqrt(limit));
  }

  const loss = method === "MM" ? mmLoss(dimension, settings.breakdown, settings.efficiency) : undefined;
  const pilot = loss ? new MultivariateMM(sample, loss).from(raw) : raw;
  const breakdown = loss ? breakdownOf(loss, dimension) : settings.breakdown;
  const reweighted = reweightScatter(
    sample,
    pilot,
    keepingLimit(method === "MM" ? "S" : method, sample, breakdown),
  );
  const test = rule === "simultaneous" && testSimultaneously(sample, reweighted, alpha);
  const trims = method === "MCD" || method === "MVE";
  const factor = trims ? reweightedFactor(method, sample, breakdown) : 1;
  reweighted.ellipsoid.scale(factor);
  return conclude(sample, raw, trims ? reweighted : pilot, (distances) =>
    test
      ? cutoffLeaving(test.count, distances, Math.sqrt(Math.min(test.limit / factor, Number.MAX_VALUE)))
      : Math.sqrt(individualLimit(alpha, dimension)),
  );
}

function conclude(
  sample: Cloud,
  raw: Scatter,
  final: Scatter,
  cutoffFor: (distances: Float64Array) => number,
): Assessment {
  const distances = distancesOf(sample, final.ellipsoid);
  const warning =
    "The estimate did not settle within the iteration limit. Treat it as approximate, or try another method.";
  return {
    status: final.converged ? "converged" : "iteration-limit",
    raw: rowWeightsOf(raw),
    final: rowWeightsOf(final),
    distances,
    cutoff: cutoffFor(distances),
    warnings: final.converged ? [] : [warning],
  };
}
