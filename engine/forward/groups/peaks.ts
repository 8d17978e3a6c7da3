import { indicator } from "../../core/select";
import { type Detector, FEWEST_STEPS } from "../rule/detect";
import { type Branch, branchRows, ownerAt } from "./random-starts";

export interface Peak {
  readonly branch: Branch;
  readonly rows: Int32Array;
  /** The starts whose search passed through these rows, or nearly these. */
  readonly searches: number;
}

const PEAKS_ON_A_CURVE = 5;
const MOST_PEAKS = 12;
/** Two subsets with this share of their rows in common are one peak. */
const SAME_PEAK = 0.9;

interface Stop {
  readonly branch: Branch;
  readonly rows: Int32Array;
  readonly visitors: Branch[];
}

/** The first of `known` that is nearly the same subset. */
function twinOf({ branch, rows }: Stop, known: readonly Stop[]): Stop | undefined {
  const shared = sharedWith(rows, branch.path.rowCount);
  return known.find(({ rows: others }) => {
    const needed = SAME_PEAK * Math.max(rows.length, others.length);
    return Math.min(rows.length, others.length) >= needed && shared(others) >= needed;
  });
}

/** Collects the subsets at which the detection rule stops some search. */
export class PeakFinder {
  private readonly stops: Stop[] = [];

  constructor(
    private readonly detector: Detector,
    private readonly from: number,
  ) {}

  /** Returns whether this search has a peak that none before it had. */
  add(visitor: Branch): boolean {
    const { stops } = this;
    let novel = false;
    for (const size of stopSizes(visitor.curve, this.detector, this.from)) {
      const branch = ownerAt(visitor, size);
      const known = stops.find((stop) => stop.branch === branch && stop.rows.length === size);
      if (known) known.visitors.push(visitor);
      else {
        const stop = { branch, rows: branchRows(branch, size), visitors: [visitor] };
        novel ||= !twinOf(stop, stops);
        stops.push(stop);
      }
    }
    return novel;
  }

  /** The most visited first. */
  peaks(): Peak[] {
    const stops = [...this.stops].sort(
      (left, right) => searchesOf(right.visitors) - searchesOf(left.visitors),
    );
    const peaks: Stop[] = [];
    for (const stop of stops) {
      const twin = twinOf(stop, peaks);
      if (twin) twin.visitors.push(...stop.visitors);
      else peaks.push({ ...stop, visitors: [...stop.visitors] });
    }
    return peaks
      .map(({ branch, rows, visitors }) => ({ branch, rows, searches: searchesOf(visitors) }))
      .sort((left, right) => right.searches - left.searches)
      .slice(0, MOST_PEAKS);
  }
}

function searchesOf(branches: readonly Branch[]): number {
  return [...new Set(branches)].reduce((sum, { searches }) => sum + searches, 0);
}

/** Counts how many of some other rows are among `rows`. */
export function sharedWith(rows: Int32Array, rowCount: number): (others: Int32Array) => number {
  const inside = indicator(rowCount, rows);
  return (others) => others.reduce((count, row) => count + inside[row], 0);
}

/** After each stop, the rule resumes where the curve has come back inside its envelope. */
function stopSizes(curve: Float64Array, detector: Detector, first: number): number[] {
  const sizes: number[] = [];
  const bound = detector.envelope(0.99);
  for (let from = first; sizes.length < PEAKS_ON_A_CURVE && from <= curve.length - FEWEST_STEPS;) {
    const { signalSize, cleanSize } = detector.judge(curve, from);
    if (signalSize === null) break;
    sizes.push(cleanSize);
    from = cleanSize + 1;
    while (from < curve.length && curve[from] > bound(from)) from++;
  }
  return sizes;
}
