import { seededRandom } from "../../engine/core/random";
import { DATES, PROCESSES } from "../../test/support/simulated-series";
import type { Data } from "./data";

export interface SeriesShape {
  readonly spacing: "months" | "days" | "hours";
  readonly length: number;
}

const PERIODS = { months: 12, days: 7, hours: 24 };

/** Seasonal series with 1% of spikes, one below the other. `x` holds the date and, if there are several, a product's number. */
export function seriesData(rowCount: number, { spacing, length }: SeriesShape, seed: number): Data {
  const random = seededRandom(seed);
  const dates = DATES[spacing](length);
  const columnCount = rowCount > length ? 2 : 1;
  const [values, y] = [new Float64Array(rowCount * columnCount), new Float64Array(rowCount)];
  for (let first = 0; first < rowCount; first += length) {
    const size = Math.exp(random.normal());
    PROCESSES.season(length, PERIODS[spacing], random).forEach((value, place) => {
      const row = first + place;
      y[row] = Math.round(10 * size * value * (random.uniform() < 0.01 ? 1.5 : 1)) / 10;
      values.set([dates[place], 1 + first / length].slice(0, columnCount), row * columnCount);
    });
  }
  return { x: { rowCount, columnCount, values }, y };
}
