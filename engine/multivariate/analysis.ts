import type { FitStatus } from "../model/fit";
import type { RunOptions } from "../core/options";
import { allRows } from "../core/random";
import { rowsWhere } from "../core/select";
import { pickColumns } from "../core/table";
import { formatCount } from "../core/wording";
import { breakdownOf } from "../rho";
import type { Ellipsoid } from "./ellipsoid";
import type { Scatter } from "./estimate";
import { cutoffLeaving, individualLimit, insideLimit } from "./cutoffs";
import { reweightScatter, testSimultaneously } from "./reweighting";
import { rawEstimate, type ScatterSettings } from "./methods";
import { describePlane, type Plane, planeOf } from "./plane";
import { mmLoss, MultivariateMM } from "./s";
import { pickPoints, type Cloud, toWorkingCoordinates } from "./sample";
import { keepingLimit, reweightedFactor } from "./small-sample";

/** An estimate as `originalMoments` takes it, free of any coordinates. */
export interface RowWeights {
  readonly weights: Float64Array;
  readonly factor: number;
  readonly subset: Int32Array;
}

export interface Screening {
  readonly status: FitStatus;
  readonly raw: RowWeights;
  readonly final: RowWeights;
  readonly distances: Float64Array;
  readonly cutoff: number;
  readonly warnings: readonly string[];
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

export function analyse(
  sample: Cloud,
  settings: ScatterSettings,
  onProgress?: RunOptions["onProgress"],
): Screening {
  const analysis = analyseFrom(sample, settings, rawEstimate(sample, settings, onProgress));
  if ((settings.method !== "S" && settings.method !== "MM") || analysis.status === "exact") return analysis;
  // With several variables, a smooth loss can take in a large compact group without a sign (Rocke 1996).
  const check = analyse(sample, {
    ...settings,
    method: "MCD",
    rule: "simultaneous",
    starts: Math.ceil(settings.starts / 5),
  });
  const [own, others] = [analysis, check].map((result) => outliersOf(result).length);
  if (others <= 2 * own + Math.max(3, sample.rowCount / 20)) return analysis;
  const warning = `MCD flags ${formatCount(others)} rows and this estimate ${formatCount(own)}, so it has probably taken in a group of outliers. Use MCD for this data.`;
  return { ...analysis, warnings: [...analysis.warnings, warning] };
}

export function outliersOf({ distances, cutoff }: Screening): Int32Array {
  return rowsWhere(distances.length, (row) => distances[row] > cutoff);
}

/** Everything after the search. */
export function analyseFrom(sample: Cloud, settings: ScatterSettings, raw: Scatter): Screening {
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
  const plane = planeOf(sample, raw);
  if (plane) return analyseWithin(sample, settings, plane);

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
): Screening {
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

/** An exact fit: the rows off the plane are outliers, and those on it are analysed in one dimension fewer. */
function analyseWithin(sample: Cloud, settings: ScatterSettings, plane: Plane): Screening {
  const { rowCount, source, names, droppedColumns } = sample;
  const { rows } = plane;
  const implied = [...droppedColumns, plane.columns[plane.columns.length - 1]];
  const free = [...rowsWhere(names.length, (column) => !implied.includes(column))];
  const { values } = pickPoints(
    { ...sample, dimension: free.length, values: pickColumns(source, free).values },
    rows,
  );
  const table = { rowCount: rows.length, columnCount: free.length, values };
  const within = toWorkingCoordinates(
    table,
    free.map((column) => names[column]),
  );
  const method = rows.length > 2 * within.dimension ? settings.method : "Classical";
  const inner =
    within.dimension > 0 ? analyse(within, { ...settings, method }) : onePoint(rows.length, settings);

  const spread = (part: Float64Array, elsewhere: number): Float64Array => {
    const whole = new Float64Array(rowCount).fill(elsewhere);
    rows.forEach((row, place) => (whole[row] = part[place]));
    return whole;
  };
  const lift = ({ weights, factor, subset }: RowWeights): RowWeights => ({
    weights: spread(weights, 0),
    factor,
    subset: subset.map((place) => rows[place]),
  });
  return {
    status: "exact",
    raw: lift(inner.raw),
    final: lift(inner.final),
    distances: spread(inner.distances, Infinity),
    cutoff: inner.cutoff,
    warnings: [describePlane(sample, plane), ...inner.warnings],
  };
}

function onePoint(rowCount: number, { alpha }: ScatterSettings): Screening {
  const all = { weights: new Float64Array(rowCount).fill(1), factor: 1, subset: allRows(rowCount) };
  const cutoff = Math.sqrt(individualLimit(alpha, 1));
  return {
    status: "exact",
    raw: all,
    final: all,
    distances: new Float64Array(rowCount),
    cutoff,
    warnings: [],
  };
}
