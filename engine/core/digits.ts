/** Digits beyond this many are taken for the noise of arithmetic. */
const SIGNIFICANT_DIGITS = 11;
/** The place given to a value that shows no rounding. */
const UNROUNDED = -Infinity;

/** The power of ten of a value's last digit that is not zero: 2 for 1,500 and −1 for 2.5. */
export function lastPlace(value: number): number {
  const size = Math.abs(value);
  const first = Math.floor(Math.log10(size));
  for (let digits = 1, scaled = size / 10 ** first; digits <= SIGNIFICANT_DIGITS; digits++, scaled *= 10) {
    // A short decimal that passed through single precision, such as 7.599999905, is still short; 1,000,000,050 is not.
    const slack = (digits <= 4 && digits > first + 1 ? 1.2e-7 : 1e-14) * scaled;
    if (Math.abs(scaled - Math.round(scaled)) <= slack) return first + 1 - digits;
  }
  return UNROUNDED;
}

/** How a column's numbers are written: to what step, and how often they end in zeros. */
export class Digits {
  /** The step to which nineteen values in twenty are rounded, a power of ten; or 0. */
  readonly unit: number;
  private readonly counts = new Map<number, number>();
  private readonly total: number = 0;

  constructor(values: Float64Array) {
    for (const value of values) {
      if (value === 0) continue;
      const place = lastPlace(value);
      this.counts.set(place, (this.counts.get(place) ?? 0) + 1);
      this.total++;
    }
    let finer = 0;
    const places = [...this.counts].sort(([first], [second]) => first - second);
    const allowed = Math.max(this.total / 20, this.total >= 8 ? 1 : 0);
    const usual = places.find(([, count]) => (finer += count) > allowed);
    this.unit = usual ? 10 ** usual[0] : 0;
  }

  /** Whether a value has no more decimals than the rest. */
  fits(value: number): boolean {
    return value === 0 || 10 ** lastPlace(value) >= this.unit;
  }

  /**
   * How many times likelier the ending of `value` is if it is another value times 10^`power`, than if it is right.
   * Among whole numbers, 12.3 suggests 123, and 1,234 cannot have come from 123.4.
   */
  shiftRatio(value: number, power: number): number {
    const place = lastPlace(value);
    if (place === UNROUNDED) return 1;
    const others = Math.max(0, (this.counts.get(place) ?? 0) - 1);
    const ratio = ((this.counts.get(place - power) ?? 0) + 1) / (others + 1);
    // Bounded, since a doubled digit or a rounded result also makes a value ten times off.
    return Math.min(Math.max(ratio, 0.2), 300);
  }
}
