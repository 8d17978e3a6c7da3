import { firstWhere } from "../../core/bisect";
import { bonferroniCurve, envelope, envelopeCurve, type Law } from "./envelope";
import { tabulate } from "./tabulate";

export interface Verdict {
  /** The subset size at which the curve first gave clear evidence of outliers; null if it never did. */
  readonly signalSize: number | null;
  /** The size of the largest subset that is free of outliers. */
  readonly cleanSize: number;
}

/** The share of clean samples in which either rule is meant to flag anything. */
export const SEARCH_LEVEL = 0.01;

/** The rule needs this many monitored steps. */
export const FEWEST_STEPS = 4;

/** Where the final part of a search begins, in which the envelopes bend upwards. */
export function finalPart(rowCount: number): number {
  return rowCount - Math.floor(13 * Math.sqrt(rowCount / 200));
}

/**
 * The detection rule of Riani, Atkinson and Cerioli (2009, JRSS B 71, 447-466) with FSDA's refinements: a signal, its
 * confirmation, then envelopes redrawn for smaller samples. A curve is indexed by subset size; NaN exceeds nothing.
 */
export class Detector {
  private readonly curves = new Map<number, (size: number) => number>();
  private readonly lastSteps: ((rowCount: number) => number)[];

  constructor(
    readonly law: Law,
    readonly rowCount: number,
  ) {
    this.lastSteps = [1, 2, 3].map((back) =>
      tabulate((sample) => envelope(law, 0.99, sample - back, sample), law.dimension + back, 2 * rowCount),
    );
  }

  envelope(level: number): (size: number) => number {
    const curve = this.curves.get(level) ?? envelopeCurve(this.law, level, this.rowCount);
    this.curves.set(level, curve);
    return curve;
  }

  /** Applies the rule to the steps from size `from` on. */
  judge(curve: Float64Array, from: number): Verdict {
    const signalSize = this.findSignal(curve, from);
    return { signalSize, cleanSize: signalSize === null ? this.rowCount : this.redraw(curve, signalSize) };
  }

  /** The first crossing of the Bonferroni bound at 1% ends the clean subset. */
  judgeByBonferroni(curve: Float64Array, from: number): Verdict {
    const bound = bonferroniCurve(this.law, SEARCH_LEVEL, this.rowCount);
    for (let size = from; size < this.rowCount; size++)
      if (curve[size] > bound(size)) return { signalSize: size, cleanSize: size };
    return { signalSize: null, cleanSize: this.rowCount };
  }

  private findSignal(curve: Float64Array, from: number): number | null {
    const { rowCount } = this;
    const [above99, above999, above9999, above99999] = [0.99, 0.999, 0.9999, 0.99999].map((level) => {
      const bound = this.envelope(level);
      return (size: number): boolean => curve[size] > bound(size);
    });
    const ceiling = this.envelope(0.99)(rowCount - 1);
    const central = Math.min(finalPart(rowCount), rowCount - 2);
    let extremeSteps: number | undefined;

    const confirmed = (size: number): boolean =>
      curve[size] >= envelope(this.law, 0.01, size, size + 1) ||
      (above99999(size - 1) && above99999(size) && above99999(size + 1)) ||
      (extremeSteps ??= countSizes(from, rowCount, above9999)) >= 10 ||
      countSizes(
        size + 1,
        Math.min(size + 32, rowCount),
        (later) => curve[later] < this.envelope(0.01)(later),
      ) >= 2;

    const signals = (size: number): boolean => {
      if (curve[size] > ceiling) return true;
      if (size < central) {
        if (!above9999(size)) return false;
        return (above99999(size) || (above9999(size - 1) && above9999(size + 1))) && confirmed(size);
      }
      if (size === rowCount - 1 || !above999(size)) return false;
      return (
        size === rowCount - 2 ||
        above99999(size) ||
        (above999(size + 1) && above99(size - 1)) ||
        (above999(size - 1) && above99(size + 1))
      );
    };

    for (let size = from + 2; size < rowCount; size++) if (signals(size)) return size;
    return null;
  }

  /** One less than the smallest sample whose envelopes the curve breaks, from just before the signal on. */
  private redraw(curve: Float64Array, signalSize: number): number {
    const first = signalSize - 1;
    const breaksAtEnd = (sample: number): boolean =>
      this.lastSteps.some(
        (bound, index) => sample - index > first && curve[sample - index - 1] > bound(sample),
      );
    const breaksEarlier = (sample: number): boolean => {
      const bound = envelopeCurve(this.law, 0.999, sample);
      for (let size = sample - 4; size >= first; size--) if (curve[size] > bound(size)) return true;
      return false;
    };
    let stop = signalSize;
    while (stop < this.rowCount && !breaksAtEnd(stop)) stop++;
    // At a given step the envelope falls as the sample grows, so an earlier break can be found by bisection.
    if (breaksEarlier(stop - 1)) stop = firstWhere(signalSize, stop - 1, breaksEarlier);
    return stop - 1;
  }
}

export function countSizes(from: number, to: number, test: (size: number) => boolean): number {
  let count = 0;
  for (let size = from; size < to; size++) if (test(size)) count++;
  return count;
}
