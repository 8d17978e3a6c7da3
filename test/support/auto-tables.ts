import { type Random, seededRandom } from "../../engine/core/random";

export const list = <Item>(length: number, item: (row: number) => Item): Item[] =>
  Array.from({ length }, (_, row) => item(row));

/** Each row is its response and then its predictors. */
export function rowsOf(
  count: number,
  make: (random: Random, row: number) => number[],
  seed = 1,
): { y: number[]; x: number[][] } {
  const random = seededRandom(seed);
  const rows = list(count, (row) => make(random, row));
  return { y: rows.map(([y]) => y), x: rows.map((row) => row.slice(1)) };
}

export const between = (random: Random, low: number, high: number): number =>
  low + (high - low) * random.uniform();
export const dummies = (level: number, count: number): number[] =>
  list(count - 1, (other) => Number(level === other + 1));
export const studentT = (random: Random, degrees: number): number =>
  random.normal() / Math.sqrt(list(degrees, () => random.normal() ** 2).reduce((a, b) => a + b) / degrees);

export function poisson(mean: number, random: Random): number {
  let count = 0;
  for (let product = random.uniform(); product > Math.exp(-mean); count++) product *= random.uniform();
  return count;
}
