import { countSizes, type Detector, FEWEST_STEPS, type Verdict } from "./detect";

export interface LastingVerdict extends Verdict {
  /** The published rule gives this verdict when it begins here. */
  readonly monitorFrom: number;
}

/** The published rule, begun again past any verdict that cannot stand: a majority of outliers, or a passing signal. */
export function lastingVerdict(detector: Detector, curve: Float64Array, first: number): LastingVerdict {
  const latest = detector.rowCount - FEWEST_STEPS;
  const half = Math.ceil(detector.rowCount / 2);
  for (let monitorFrom = first; ;) {
    const verdict = detector.judge(curve, monitorFrom);
    const { signalSize, cleanSize } = verdict;
    if (signalSize === null || monitorFrom >= latest) return { ...verdict, monitorFrom };
    const passed = hasPassed(detector, curve, signalSize, cleanSize);
    if (!passed && cleanSize >= half) return { ...verdict, monitorFrom };
    // A rule that begins at one size keeps at least one row more.
    monitorFrom = Math.min(latest, Math.max(monitorFrom + 1, (passed ? cleanSize : half) - 1));
  }
}

/**
 * Whether the curve is back under its 99% envelope where the clean subset would end, so that the rows condemned join
 * the search like any others. A group that masks itself also brings the curve down, but it peaks past half the
 * rows and then falls through the 1% envelope.
 */
function hasPassed(detector: Detector, curve: Float64Array, signalSize: number, cleanSize: number): boolean {
  const { rowCount } = detector;
  const [low, high] = [0.01, 0.99].map((level) => detector.envelope(level));
  const isHigh = (size: number): boolean => curve[size] > high(size);
  const isLow = (size: number): boolean => curve[size] < low(size);
  // Three steps, as the redrawn envelopes look at; two for a dip, as in the confirmation of a signal.
  if (countSizes(cleanSize - 2, cleanSize + 1, isHigh) > 0) return false;
  const from = Math.max(signalSize, rowCount >> 1);
  return countSizes(from, cleanSize, isHigh) === 0 || countSizes(from, rowCount, isLow) < 2;
}
