// Nobody knows which rows of a real table are wrong, so mistakes are planted in it and then looked for.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Random, sampleRows, seededRandom } from "../../engine/core/random";

/** A regression from the Rdatasets collection. */
export interface RealTable {
  readonly name: string;
  readonly response: string;
  readonly predictors: string[];
  readonly y: number[];
  readonly x: number[][];
}

/** The tables may not be redistributed. The study runs from the project's root. */
export const TABLES_FOLDER = process.env.REAL_TABLES ?? join("..", "shared", "real-tables");
export const TABLES_ABSENT = "Skipped: set REAL_TABLES to a folder with numeric.json, the real tables.";

let loaded: RealTable[] | undefined;

/** Empty when the tables are not at hand. */
export function realTables(): RealTable[] {
  const file = join(TABLES_FOLDER, "numeric.json");
  return (loaded ??= existsSync(file) ? (JSON.parse(readFileSync(file, "utf8")) as RealTable[]) : []);
}

const PLANTED_SHARE = 0.02;

export const RESPONSE_MISTAKES = ["slip", "triple", "swap"] as const;
export type ResponseMistake = (typeof RESPONSE_MISTAKES)[number];

const plantedRows = (rowCount: number, random: Random): number[] =>
  Array.from(sampleRows(rowCount, Math.ceil(PLANTED_SHARE * rowCount), random).sort());

const scaled = (value: number, factor: number, random: Random): number =>
  random.uniform() < 0.5 ? value * factor : value / factor;

/** A copy of `y` with 2% of it multiplied or divided by 10 or by 3, or swapped for the value half the ranks away. */
export function plantInResponse(
  y: readonly number[],
  mistake: ResponseMistake,
  seed: number,
): { y: number[]; rows: number[] } {
  const random = seededRandom(seed);
  const rows = plantedRows(y.length, random);
  const order = y.map((_, row) => row).sort((left, right) => y[left] - y[right]);
  const planted = [...y];
  for (const row of rows) {
    planted[row] =
      mistake === "swap"
        ? y[order[(order.indexOf(row) + (y.length >> 1)) % y.length]]
        : scaled(y[row], mistake === "slip" ? 10 : 3, random);
  }
  return { y: planted, rows };
}

/** A copy of `table` in which 2% of the rows have one nonzero cell multiplied or divided by 10. */
export function plantInCells(
  table: readonly (readonly number[])[],
  seed: number,
): { table: number[][]; cells: { row: number; column: number }[] } {
  const random = seededRandom(seed);
  const planted = table.map((row) => [...row]);
  const cells = plantedRows(table.length, random).flatMap((row) => {
    const nonzero = table[row].flatMap((value, column) => (value === 0 ? [] : [column]));
    return nonzero.length > 0 ? [{ row, column: nonzero[random.integer(nonzero.length)] }] : [];
  });
  for (const { row, column } of cells) planted[row][column] = scaled(table[row][column], 10, random);
  return { table: planted, cells };
}

/** 2 × hits / (flagged + planted). Rows are numbers; give cells as text such as "3,1". */
export function f1<Key extends number | string>(flagged: readonly Key[], planted: readonly Key[]): number {
  const truth = new Set(planted);
  return (2 * flagged.filter((key) => truth.has(key)).length) / (flagged.length + planted.length);
}
