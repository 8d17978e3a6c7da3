// Real series have calm and rough years, so a row's distance is measured against those of its neighbours.
import { floats } from "../core/arrays";
import { selectInPlace } from "../core/select";

/** The rows on each side over which a neighbour's say fades, and the say of the whole series, in rows. */
const REACHES = [30, 10];
const WHOLE_SAY = 4;
/** What an uneven spread must add to the log-likelihood. */
const UNEVEN_COST = 0.5;
/** The share of the way back to the whole series' spread. Like the others, it comes from the study's real series. */
const CALM_DOUBT = 0.6;
const MEAN_SIZE = Math.sqrt(2 / Math.PI);

/** A standard deviation that the largest sizes cannot raise, nor many ties bring to 0. */
function overallSpread(sizes: Float64Array, used: Uint8Array, floor: number): number {
  const kept = floats(sizes.length);
  let count = 0;
  for (let row = 0; row < sizes.length; row++) if (used[row]) kept[count++] = sizes[row];
  const start = Math.max(
    floor,
    selectInPlace(kept, count >> 1, count) / 0.6745,
    selectInPlace(kept, Math.floor(0.8 * count), count) / 2.5,
  );
  let [squares, within] = [0, 0];
  for (let place = 0; place < count; place++) {
    if (kept[place] > 3.5 * start) continue;
    squares += kept[place] ** 2;
    within++;
  }
  return Math.max(floor, Math.sqrt(squares / within));
}

/** The fading mean of the other rows' sizes. */
function nearbySpreads(
  sizes: Float64Array,
  used: Uint8Array,
  overall: number,
  reach: number,
  floor: number,
): Float64Array {
  const count = sizes.length;
  const [sums, says] = [floats(count), floats(count)];
  const fading = Math.exp(-1 / reach);
  for (const way of [1, -1]) {
    let [sum, say] = [0, 0];
    for (let row = way > 0 ? 0 : count - 1; row >= 0 && row < count; row += way) {
      sums[row] += sum;
      says[row] += say;
      if (!used[row]) continue;
      const limit = 3 * Math.max(overall, (sum + overall) / (say + 1) / MEAN_SIZE);
      sum = fading * sum + Math.min(sizes[row], limit);
      say = fading * say + 1;
    }
  }
  for (let row = 0; row < count; row++)
    sums[row] = Math.max(floor, (sums[row] / MEAN_SIZE + WHOLE_SAY * overall) / (says[row] + WHOLE_SAY));
  return sums;
}

/** Under Student's t on 5 degrees. */
function logLikelihood(sizes: Float64Array, used: Uint8Array, spreads: Float64Array): number {
  let [sum, product] = [0, 1];
  for (let row = 0; row < sizes.length; row++) {
    if (!used[row]) continue;
    const ratio = sizes[row] / spreads[row];
    const base = 1 + (ratio * ratio) / 3.75;
    product *= spreads[row] * base * base * base;
    // One logarithm for many rows.
    if (product > 1e100 || product < 1e-100) [sum, product] = [sum + Math.log(product), 1];
  }
  return -sum - Math.log(product);
}

/**
 * The spread at each row.
 * @param sizes each row's distance from what the others expect, in standard errors
 * @param floor the spread that rounding alone would give
 */
export function localSpreads(sizes: Float64Array, used: Uint8Array, floor: number): Float64Array {
  const overall = overallSpread(sizes, used, floor);
  let best = floats(sizes.length).fill(overall);
  if (sizes.length < 2 * REACHES[0]) return best;
  let most = logLikelihood(sizes, used, best) + UNEVEN_COST;
  for (const reach of REACHES) {
    const spreads = nearbySpreads(sizes, used, overall, reach, floor);
    const merit = logLikelihood(sizes, used, spreads);
    if (merit <= most) break;
    [best, most] = [spreads, merit];
  }
  // A calm spell may end with the next row, so it narrows the range by less than a rough one widens it.
  for (let row = 0; row < best.length; row++) best[row] += CALM_DOUBT * Math.max(0, overall - best[row]);
  return best;
}
