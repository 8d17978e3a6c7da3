import { type Random, seededRandom } from "../../engine/core/random";

/** Excel's serial number. Months count from 0, and may run on into later years. */
export const serialOf = (year: number, month: number, day = 1): number =>
  Date.UTC(year, month, day) / 86_400_000 + 25_569;

const each = (count: number, make: (row: number) => number): number[] =>
  Array.from({ length: count }, (_, row) => make(row));

/** Days and hours start on Monday 6 January 2020. */
export const DATES = {
  quarters: (count: number) => each(count, (row) => serialOf(2010, 3 * row)),
  months: (count: number) => each(count, (row) => serialOf(2015, row)),
  weeks: (count: number) => each(count, (row) => serialOf(2020, 0, 6 + 7 * row)),
  days: (count: number) => each(count, (row) => serialOf(2020, 0, 6 + row)),
  workdays: (count: number) => each(count, (row) => serialOf(2020, 0, 6 + row + 2 * Math.floor(row / 5))),
  hours: (count: number) => each(count, (row) => serialOf(2020, 0, 6) + row / 24),
};

function autoregression(count: number, memory: number, random: Random): number[] {
  let value = memory < 1 ? random.normal() / Math.sqrt(1 - memory ** 2) : 0;
  return each(count, () => (value = memory * value + random.normal()));
}

function season(period: number, size: number, random: Random): (row: number) => number {
  const rough = each(period, () => random.normal() / 2);
  return (row) => size * (Math.sin((2 * Math.PI * row) / period) + rough[row % period]);
}

type Process = (count: number, period: number, random: Random) => number[];

/** Clean series, all with normal errors. */
export const PROCESSES = {
  noise: (count, _, random) => each(count, (row) => 200 + 0.1 * row + 5 * random.normal()),
  autoregression: (count, _, random) => autoregression(count, 0.7, random).map((value) => 200 + 5 * value),
  "random walk": (count, _, random) => autoregression(count, 1, random).map((value) => 500 + 5 * value),
  "walk and noise": (count, _, random) =>
    autoregression(count, 1, random).map((value) => 500 + 2 * value + 5 * random.normal()),
  season(count, period, random) {
    const at = season(period, 25, random);
    return each(count, (row) => 300 + (50 * row) / count + at(row) + 5 * random.normal());
  },
  "growing season"(count, period, random) {
    const at = season(period, 0.15, random);
    return autoregression(count, 1, random).map(
      (value, row) => 300 * Math.exp(row / count + at(row) + 0.015 * value + 0.02 * random.normal()),
    );
  },
} satisfies Record<string, Process>;

const PERIODS = { quarters: 4, months: 12, weeks: 52, days: 7, workdays: 5, hours: 24 };

export function simulatedSeries(
  process: keyof typeof PROCESSES,
  spacing: keyof typeof DATES,
  count: number,
  seed: number,
): { dates: number[]; y: number[] } {
  const y = PROCESSES[process](count, PERIODS[spacing], seededRandom(seed));
  return { dates: DATES[spacing](count), y: y.map((value) => Math.round(100 * value) / 100) };
}

/** A copy with `change` added to the rows `from` to `to`, which count from 1. */
export const spoiled = (y: readonly number[], from: number, to: number, change: number): number[] =>
  y.map((value, row) => (row + 1 >= from && row + 1 <= to ? value + change : value));
