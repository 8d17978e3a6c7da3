// A row that spans two years or more is a series of its own: its Decembers are judged by its other Decembers.
import { fitSeries, inRowOrder } from "../../series";

/** Months, quarters, days of the week and hours. */
const PERIODS = [12, 4, 7, 24];
const FEWEST_PLACES = 12;

/** The mean size of some steps, without the largest, which one wrong cell may have made. */
function typicalSize(steps: readonly number[], dropped: number): number {
  const sizes = Float64Array.from(steps.filter(Number.isFinite), Math.abs).sort().subarray(0, -dropped);
  return sizes.reduce((sum, size) => sum + size, 0) / sizes.length;
}

/** The period with which a row's steps repeat best, if they do. This spares most rows the cost of a series model. */
function periodOf(scaled: Float64Array): number | undefined {
  const steps = Array.from(scaled.subarray(1), (value, place) => value - scaled[place]);
  // Without a season, a step differs from that of a period earlier by √2 times its own size.
  const changesOver = (lag: number): number[] => steps.slice(lag).map((step, place) => step - steps[place]);
  // Steady growth repeats its steps too, but no better after a period than at once.
  let least = Math.min(typicalSize(steps, 1), typicalSize(changesOver(1), 2) / Math.SQRT2);
  let best: number | undefined;
  for (const period of PERIODS.filter((each) => scaled.length >= Math.max(FEWEST_PLACES, 2 * each))) {
    const size = typicalSize(changesOver(period), scaled.length >= 3 * period ? 4 : 2);
    if (size < least) [best, least] = [period, size];
  }
  return best;
}

/** What the rest of a seasonal row expects at each place, on its logarithmic scale; nothing for a row with no season. */
export function expectedInTime(values: Float64Array, scaled: Float64Array): Float64Array | undefined {
  const period = periodOf(scaled);
  if (!period) return undefined;
  const sizes = values.map((value, place) => (Number.isNaN(scaled[place]) ? NaN : Math.abs(value)));
  const scale = { values: scaled, stretches: sizes, predictors: [], cost: 0 };
  return fitSeries(inRowOrder(values.length), sizes, [scale], { step: 0, periods: [period] })?.outlook
    .centers;
}
