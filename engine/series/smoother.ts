// A level, a slope, seasons and predictors as a state-space model (Harvey 1989), with the Kalman filter and the
// smoother of de Jong and Penzer (1998), "Diagnosing shocks in time series", JASA 93, 796-806. Both take linear time.
import { floats, listed } from "../core/arrays";

/** What the rows, in order of time, are made of. The first two states are the level and the slope. */
export interface Design {
  /** The steps since the row before. */
  readonly gaps: Float64Array;
  readonly size: number;
  /** Each row is the sum of so many states, each times a factor. */
  readonly width: number;
  readonly states: Int32Array;
  readonly factors: Float64Array;
  /** For the knots of the seasons, which are the states from 2 on: cycles per step. The later states never change. */
  readonly rates: Float64Array;
  /** The knots that stand out alone. Their size has nothing to do with that of the other seasons. */
  readonly peaks: readonly number[];
}

/** In units of a common variance, which is estimated last. */
export interface Variances {
  readonly noise: number;
  /** Of the change in one step. */
  readonly level: number;
  readonly slope: number;
  /** Of the change in a knot of a season, in one cycle. */
  readonly drift: number;
  /** Of the knots before any row is seen. It lets a season be judged that has come round only twice. */
  readonly amplitude: number;
}

export interface Events {
  /** 1 for a row that the model does not learn from. */
  readonly hidden: Uint8Array;
  /** The rows at which the level starts afresh, ascending. */
  readonly shifts: readonly number[];
}

/** The variance of what is not known at all. More would cost the smoother its digits. */
const VAGUE = 1e6;
const PEAK = 1000;
export const LONGEST_RUN = 8;

export interface Filtered {
  /** The rows learnt from, less the values that they had to fix. */
  readonly freedom: number;
  readonly squares: number;
  readonly logDeterminant: number;
  /** The last state, which for a predictor is its coefficient. */
  readonly state: Float64Array;
}

/** Each row as foreseen from those before it: its mean, variance, and covariance with each state. */
interface Trace {
  readonly means: Float64Array;
  readonly variances: Float64Array;
  readonly covariances: Float64Array;
}

/** @param values NaN where there is none */
export function filter(
  { gaps, size, width, states, factors, rates, peaks }: Design,
  { noise, level, slope, drift, amplitude }: Variances,
  values: Float64Array,
  { hidden, shifts }: Events,
  trace?: Trace,
): Filtered {
  const state = floats(size);
  const link = floats(size);
  // Only its lower triangle is kept.
  const cover = floats(size * size);
  const fixed = 2 + rates.length;
  for (let own = 0; own < size; own++) cover[own * (size + 1)] = own < 2 || own >= fixed ? VAGUE : amplitude;
  for (const own of peaks) cover[own * (size + 1)] = Math.max(PEAK, amplitude);
  let [count, squares, logDeterminant, product, shift] = [0, 0, 0, 1, 0];
  for (let row = 0; row < values.length; row++) {
    const gap = gaps[row];
    state[0] += gap * state[1];
    cover[0] += gap * (2 * cover[size] + gap * cover[size + 1] + level);
    cover[size] += gap * cover[size + 1];
    for (let at = 2 * size; at < cover.length; at += size) cover[at] += gap * cover[at + 1];
    cover[size + 1] += gap * slope;
    for (let own = 2; own < fixed; own++) cover[own * (size + 1)] += gap * drift * rates[own - 2];
    if (shift < shifts.length && shifts[shift] === row) {
      cover[0] += VAGUE;
      shift++;
    }
    const seen = hidden[row] === 0 && values[row] === values[row];
    if (!seen && !trace) continue;

    let mean = state[0];
    for (let other = 0; other < size; other++) link[other] = cover[other * size];
    for (let at = row * width; at < (row + 1) * width; at++) {
      const own = states[at];
      const factor = factors[at];
      if (factor === 0) continue;
      mean += factor * state[own];
      for (let other = 0; other <= own; other++) link[other] += factor * cover[own * size + other];
      for (let other = own + 1; other < size; other++) link[other] += factor * cover[other * size + own];
    }
    let variance = noise + link[0];
    for (let at = row * width; at < (row + 1) * width; at++) variance += factors[at] * link[states[at]];
    if (trace) {
      trace.means[row] = mean;
      trace.variances[row] = variance;
      trace.covariances.set(link, row * size);
    }
    if (!seen) continue;

    const miss = values[row] - mean;
    for (let own = 0; own < size; own++) {
      const gain = link[own] / variance;
      state[own] += gain * miss;
      for (let other = 0, at = own * size; other <= own; other++, at++) cover[at] -= gain * link[other];
    }
    count++;
    squares += (miss * miss) / variance;
    // One logarithm for many rows.
    product *= variance;
    if (product > 1e100 || product < 1e-100) {
      logDeterminant += Math.log(product);
      product = 1;
    }
  }
  // A predictor that the others fix stays as vague as it began.
  let learnt = 0;
  for (let own = fixed; own < size; own++) learnt += 1 - cover[own * (size + 1)] / VAGUE;
  const spent = 2 + shifts.length + Math.round(learnt);
  logDeterminant += Math.log(product) - spent * Math.log(VAGUE);
  return { freedom: count - spent, squares, logDeterminant, state };
}

const traceFor = ({ gaps: { length }, size }: Design): Trace => ({
  means: floats(length),
  variances: floats(length),
  covariances: floats(length * size),
});

/** Each row's miss of what the rows before it foretold, in standard errors. These are independent if the model is right. */
export function surprises(
  design: Design,
  variances: Variances,
  values: Float64Array,
  events: Events,
): Float64Array {
  const trace = traceFor(design);
  filter(design, variances, values, events, trace);
  return listed(values.length, (row) => (values[row] - trace.means[row]) / Math.sqrt(trace.variances[row]));
}

/** An effect of each shape, at each row. A statistic is an estimate over its standard error, in the common unit. */
export interface Smoothed extends Filtered {
  /** What all the other rows expect of each. */
  readonly centers: Float64Array;
  readonly errors: Float64Array;
  /** The statistic of a step in the level at this row, and its size. For a known shift, those of that shift. */
  readonly steps: Float64Array;
  readonly stepSizes: Float64Array;
  /** The largest statistic of a run that starts at this row, and its length. */
  readonly runs: Float64Array;
  readonly runLengths: Uint8Array;
}

export function smooth(design: Design, variances: Variances, values: Float64Array, events: Events): Smoothed {
  const { gaps, size, width, states, factors } = design;
  const count = values.length;
  const trace = traceFor(design);
  const filtered = filter(design, variances, values, events, trace);
  const { means: centers, variances: errors, covariances } = trace;
  const [steps, stepSizes, runs] = [floats(count), floats(count), floats(count)];
  const runLengths = new Uint8Array(count);
  // What the later rows say of each state, and the variance of that: r and N in the paper.
  const pull = floats(size);
  const weight = floats(size * size);
  const weighted = floats(size);
  // A run is a step up less a step down. These hold the last few steps, and their covariances with `pull`.
  const [stepPulls, stepWeights] = [floats(LONGEST_RUN), floats(LONGEST_RUN)];
  const echoes = floats(LONGEST_RUN * size);
  let shift = events.shifts.length - 1;
  for (let row = count - 1; row >= 0; row--) {
    const link = row * size;
    const variance = errors[row];
    let [linkPull, linkWeight] = [0, 0];
    for (let own = 0; own < size; own++) {
      let sum = 0;
      for (let other = 0, at = own * size; other < size; other++, at++)
        sum += weight[at] * covariances[link + other];
      weighted[own] = sum / variance;
      linkWeight += sum * covariances[link + own];
      linkPull += pull[own] * covariances[link + own];
    }
    const seen = events.hidden[row] === 0 && values[row] === values[row];
    if (seen) {
      const surprise = (values[row] - centers[row] - linkPull) / variance;
      const precision = (1 + linkWeight / variance) / variance;
      centers[row] = values[row] - surprise / precision;
      errors[row] = 1 / Math.sqrt(precision);
      const first = row * width;
      // The place before a row's first state stands for the level.
      for (let at = first - 1; at < first + width; at++) {
        const own = at < first ? 0 : states[at];
        const factor = at < first ? 1 : factors[at];
        if (factor === 0) continue;
        pull[own] += factor * surprise;
        for (let other = 0; other < size; other++) {
          weight[own * size + other] -= factor * weighted[other];
          weight[other * size + own] -= factor * weighted[other];
        }
        weight[own * size] += factor * precision;
        for (let other = first; other < first + width; other++)
          weight[own * size + states[other]] += factor * factors[other] * precision;
      }
      for (let echo = 0; echo < echoes.length; echo += size) {
        let sum = 0;
        for (let own = 0; own < size; own++) sum += echoes[echo + own] * covariances[link + own];
        sum /= variance;
        echoes[echo] -= sum;
        for (let at = first; at < first + width; at++) echoes[echo + states[at]] -= factors[at] * sum;
      }
    } else {
      centers[row] += linkPull;
      errors[row] = Math.sqrt(Math.max(variances.noise, variance - linkWeight));
    }

    if (shift >= 0 && events.shifts[shift] === row) {
      stepSizes[row] = VAGUE * pull[0];
      steps[row] = stepSizes[row] / Math.sqrt(Math.max(1e-6, VAGUE * (1 - VAGUE * weight[0])));
      shift--;
    } else if (seen && weight[0] > 100 / VAGUE) {
      stepSizes[row] = pull[0] / weight[0];
      steps[row] = pull[0] / Math.sqrt(weight[0]);
    }
    for (let length = 2; seen && length <= LONGEST_RUN && row + length <= count; length++) {
      const end = (row + length) % LONGEST_RUN;
      const runWeight = weight[0] + stepWeights[end] - 2 * echoes[end * size];
      const statistic =
        runWeight > 100 / VAGUE ? Math.abs(pull[0] - stepPulls[end]) / Math.sqrt(runWeight) : 0;
      if (!(statistic > runs[row] * (1 + 1e-6))) continue;
      runs[row] = statistic;
      runLengths[row] = length;
    }
    const slot = row % LONGEST_RUN;
    stepPulls[slot] = pull[0];
    stepWeights[slot] = weight[0];
    for (let own = 0; own < size; own++) echoes[slot * size + own] = weight[own];

    const gap = gaps[row];
    pull[1] += gap * pull[0];
    for (let other = 0; other < size; other++) weight[size + other] += gap * weight[other];
    for (let at = 0; at < weight.length; at += size) weight[at + 1] += gap * weight[at];
    for (let echo = 0; echo < echoes.length; echo += size) echoes[echo + 1] += gap * echoes[echo];
  }
  return { ...filtered, centers, errors, steps, stepSizes, runs, runLengths };
}
