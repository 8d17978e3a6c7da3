/** How a column moves from row to row. */
interface Steps {
  /** 1 or −1 if nearly every step goes that way, else 0. */
  readonly direction: number;
  /** Nine steps in ten are the same. */
  readonly even: boolean;
  /** Every step goes the same way, and most are 1. */
  readonly counts: boolean;
  /** Most rows repeat the row above. */
  readonly hasRuns: boolean;
}

export function stepsOf(values: Float64Array): Steps {
  let [rises, falls, ones, repeats, total, previous, previousStep] = [0, 0, 0, 0, 0, NaN, NaN];
  for (const value of values) {
    if (Number.isNaN(value)) continue;
    const step = value - previous;
    total += +!Number.isNaN(step);
    rises += +(step > 0);
    falls += +(step < 0);
    ones += +(Math.abs(step) === 1);
    repeats += +(step !== 0 && Math.abs(step - previousStep) <= 1e-9 * Math.abs(step));
    previous = value;
    previousStep = step;
  }
  // One misplaced value makes one step the wrong way, and spoils up to four comparisons of steps.
  const misplaced = Math.max(total >= 9 ? 1 : 0, total / 25);
  const sorted = Math.min(rises, falls) <= Math.min(misplaced, Math.max(rises, falls) / 4);
  return {
    direction: sorted ? Math.sign(rises - falls) : 0,
    even: sorted && repeats >= total - 1 - 3 * misplaced,
    counts: Math.max(rises, falls) === total && ones >= 0.75 * total,
    hasRuns: rises + falls < total / 2,
  };
}
