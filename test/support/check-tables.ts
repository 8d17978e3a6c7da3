import type { TableCheck } from "../../engine/check";
import { type Random, seededRandom } from "../../engine/core/random";

export type Cell = number | string | boolean | null;

export const cents = (value: number) => Number(value.toFixed(2));
export const placesOf = ({ cells }: TableCheck) =>
  cells.map(({ row, column }) => [row, column]).sort((a, b) => a[0] - b[0] || a[1] - b[1]);

export function table<Row extends Cell[]>(
  rowCount: number,
  make: (random: Random, row: number) => Row,
  seed = 1,
): Row[] {
  const random = seededRandom(seed);
  return Array.from({ length: rowCount }, (_, row) => make(random, row));
}

/** Three measures of about 100 that move together. */
export function related(random: Random): number[] {
  const shared = random.normal();
  return [0, 1, 2].map(() => cents(100 + 10 * shared + 2 * random.normal()));
}
export const names = ["Length", "Width", "Depth"];
