// What a series leads one to expect of rows that it has not seen.
import { pick } from "../core/select";
import type { Clock } from "./clock";
import { Track } from "./design";
import { type Expected, inUnits, type SeriesModel } from "./fit";
import { smooth } from "./smoother";

/** Errors take the variances as known. Beyond the rows seen, this many rows' worth is added for their being estimates, and more for a season. */
const DOUBT = 4;

/**
 * New rows go among the known ones as rows without a value, so that one smoother forecasts, fills gaps and looks back.
 * At a time that the series holds just once, the answer is what the other rows expected of that one.
 * @param stamps ascending
 * @param predictors all the table's, level with `stamps`
 */
export function forecastSeries(
  model: SeriesModel,
  clock: Clock,
  stamps: Float64Array,
  predictors: readonly Float64Array[],
): Expected {
  const known = model.stamps;
  // The merged rows, as places among the known rows and then the new ones.
  const order: number[] = [];
  const placeOfKnown = new Int32Array(known.length);
  const [places, neighbours] = [new Int32Array(stamps.length), new Int32Array(stamps.length)];
  for (let own = 0, added = 0; own < known.length || added < stamps.length;) {
    if (added === stamps.length || known[own] <= stamps[added]) {
      placeOfKnown[own] = order.push(own++) - 1;
      continue;
    }
    const last = (neighbours[added] = Math.max(0, own - 1));
    const isRepeat = known[last] === stamps[added] && known[last - 1] !== known[last];
    places[added] = isRepeat ? placeOfKnown[last] : order.push(known.length + added) - 1;
    added++;
  }
  const merged = (old: ArrayLike<number>, added: ArrayLike<number>): Float64Array =>
    Float64Array.from(order, (place) => (place < known.length ? old[place] : added[place - known.length]));
  const given = model.predictors.map(({ column, units }) => inUnits(predictors[column], units));
  const columns = model.predictors.map(({ values }, place) => merged(values, given[place]));
  const design = new Track(clock, merged(known, stamps)).design(model.seasons, columns);
  const events = {
    hidden: Uint8Array.from(
      merged(
        model.events.hidden,
        stamps.map(() => 1),
      ),
    ),
    shifts: model.events.shifts.map((row) => placeOfKnown[row]),
  };
  const values = merged(
    model.values,
    stamps.map(() => NaN),
  );
  const { centers, errors, state } = smooth(design, model.variances, values, events);
  const slopes = state.subarray(state.length - columns.length);
  const { center, width } = model.units;
  return {
    centers: pick(centers, places).map((expected, row) => {
      const moved = columns.reduce(
        (sum, column, at) => sum + slopes[at] * (given[at][row] - column[places[row]]),
        0,
      );
      return center + width * (expected + moved);
    }),
    spreads: pick(errors, places).map((error, row) => {
      const isBeyond = stamps[row] > known[known.length - 1] || stamps[row] < known[0];
      return (
        width *
        error *
        model.spreads[neighbours[row]] *
        (isBeyond ? 1 + (DOUBT + Math.min(12, design.rates.length) / 3) / known.length : 1)
      );
    }),
  };
}
