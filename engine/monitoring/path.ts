import type { Rows } from "../linalg/rows";
import { leastSquares } from "../linalg/least-squares";
import { progressStage } from "../core/options";
import { allRows, seededRandom } from "../core/random";
import { SMALL_DATA } from "../regression/options";
import { probeStarts, type Refiner, settleAll } from "../regression/search";
import { type Candidate, type Progress, progressPart } from "../sampling/candidates";

/** Up to this many rows, rival minima are common and cheap to follow. */
export const RIVAL_ROWS = 600;

/**
 * The best minimum at each grid point. Each point starts from the minima of the one before, which follows the robust
 * solution for as long as it exists. A sweep back from least squares then finds where another had already become better.
 * @param first the minima at the first grid point, the best first
 */
export function followMinima(
  data: Rows,
  first: readonly Candidate[],
  refinerAt: (point: number) => Refiner,
  { pointCount, seed, onProgress }: { pointCount: number; seed: number; onProgress: Progress },
): Candidate[] {
  const rivals = data.rowCount <= SMALL_DATA ? 5 : data.rowCount <= RIVAL_ROWS ? 2 : 1;
  const starts = data.rowCount <= SMALL_DATA ? 40 : 10;
  const random = seededRandom(seed);
  const path = [first[0]];
  let minima = first;
  for (let point = 1; point < pointCount; point++) {
    const refiner = refinerAt(point);
    const fresh = rivals > 1 ? probeStarts(data, refiner, { starts, random, finalists: 1 }) : [];
    const progress = progressPart(progressStage(onProgress, 0, 0.8), point, pointCount);
    minima = settleAll(
      refiner,
      rivals > 1 ? [...minima.slice(0, rivals), ...fresh] : [{ coefficients: extrapolate(path) }],
      progress,
    );
    path.push(minima[0]);
  }

  let rival: Float64Array | undefined = leastSquares(data, allRows(data.rowCount)).coefficients;
  for (let point = pointCount - 1; point >= 0; point--) {
    onProgress?.(1 - (0.2 * point) / pointCount);
    const start: Float64Array | undefined =
      rival ?? (rivals > 1 || leapsAfter(path, point) ? path[point + 1].coefficients : undefined);
    const minimum: Candidate | undefined = start && refinerAt(point).settle(start);
    rival = undefined;
    if (!minimum || !(minimum.objective < path[point].objective * (1 - 1e-9))) continue;
    path[point] = minimum;
    rival = minimum.coefficients;
  }
  return path;
}

/** Where the path is heading, if it has been running smoothly: a start that saves most of the steps. */
function extrapolate(path: readonly Candidate[]): Float64Array {
  const [last, before, earlier] = path
    .slice(-3)
    .map(({ coefficients }) => coefficients)
    .reverse();
  if (!earlier) return last;
  const step = last.map((value, term) => value - before[term]);
  const bend = step.map((value, term) => value - (before[term] - earlier[term]));
  if (!(Math.hypot(...bend) < 0.3 * Math.hypot(...step))) return last;
  return last.map((value, term) => value + step[term] + bend[term]);
}

/** Whether the step after `point` is much longer than the one before it, as when a minimum has ceased to exist. */
function leapsAfter(path: readonly Candidate[], point: number): boolean {
  const length = (from: number): number =>
    Math.hypot(...path[from].coefficients.map((value, term) => value - path[from + 1].coefficients[term]));
  return point === 0 || length(point) > 2 * length(point - 1);
}
