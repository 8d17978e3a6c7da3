// checkTable on whole real tables, each with one everyday mistake planted in it.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { checkTable, type TableCheck } from "../../engine/check";
import { type Random, seededRandom } from "../../engine/core/random";
import { markdownTable } from "../../test/support/markdown";
import type { Cell, Part } from "./experiment";
import { TABLES_FOLDER } from "./planting";

type Rows = (number | string | boolean | null)[][];
type Place = readonly [row: number, column: number];

/** Where a mistake is to go: a row, a measure that is filled and not 0 there, and a column of labels if there is one. */
interface Site {
  readonly row: number;
  readonly column: number;
  readonly labels?: number;
}

/** Spoils the rows and returns the cells that would count as finding it, or nothing if it cannot go there. */
type Mistake = (rows: Rows, site: Site, random: Random) => Place[] | undefined;

/** Changes the numbers among `count` cells, down from `from`. */
function change(
  rows: Rows,
  [from, column]: Place,
  count: number,
  to: (value: number) => number,
): Place[] | undefined {
  if (from + count > rows.length) return undefined;
  return rows.slice(from, from + count).flatMap((cells, at): Place[] => {
    const value = cells[column];
    if (typeof value !== "number") return [];
    cells[column] = Number(to(value).toPrecision(12));
    return [[from + at, column]];
  });
}

const MISTAKES: Record<string, Mistake> = {
  "Decimal slip": (rows, { row, column }, random) =>
    change(rows, [row, column], 1, (value) => (random.integer(2) ? value * 10 : value / 10)),
  "0 for missing": (rows, { row, column }) =>
    rows.every((cells) => cells[column] === null || Number(cells[column]) > 0)
      ? change(rows, [row, column], 1, () => 0)
      : undefined,
  "Block in thousands": (rows, { row, column }) =>
    change(rows, [row, column], Math.max(6, Math.round(0.05 * rows.length)), (value) => value / 1000),
  "Filled down"(rows, { row, column }) {
    const stays = rows.filter(
      (cells, at) => cells[column] !== null && cells[column] === rows[at - 1]?.[column],
    );
    const value = Number(rows[row][column]);
    return stays.length < 0.05 * rows.length ? change(rows, [row + 1, column], 7, () => value) : undefined;
  },
  "Row twice"(rows, { row }) {
    if (new Set(rows.map((cells) => JSON.stringify(cells))).size < rows.length) return undefined;
    rows.splice(row, 0, [...rows[row]]);
    return rows[row].map((_, column) => [row + 1, column]);
  },
  Misspelt(rows, { row, labels = -1 }) {
    const label = String(rows[row][labels] ?? "");
    const swapped = label.replace(/^([a-z])([a-z])([a-z])(?=[a-z]{2})/i, "$1$3$2");
    if (swapped === label || rows.filter((cells) => cells[labels] === label).length <= 5) return undefined;
    rows[row][labels] = swapped;
    return [[row, labels]];
  },
};

/** The columns that hold amounts of many values, and those of labels that many rows share. */
function sitesIn(rows: Rows, names: readonly string[]): { measures: number[]; labels: number[] } {
  const columns = names.map((_, column) =>
    rows.map((cells) => cells[column]).filter((cell) => cell !== null),
  );
  const countsUp = (cells: Rows[number]): boolean =>
    cells.every((cell, at) => Number.isInteger(cell) && Number(cell) >= Number(cells[at - 1] ?? cell));
  const where = (type: string, test: (cells: Rows[number], distinct: number) => boolean): number[] =>
    columns.flatMap((cells, column) =>
      cells.length > 0 && cells.every((cell) => typeof cell === type) && test(cells, new Set(cells).size)
        ? column
        : [],
    );
  return {
    measures: where("number", (cells, distinct) => distinct >= 20 && !countsUp(cells)).filter(
      (column) => !/id$|year|date|time|seq|^no$/i.test(names[column]),
    ),
    labels: where("string", (cells, distinct) => 5 * distinct <= cells.length),
  };
}

/** A cell of it is listed, or a separate group is mostly its rows. */
function isFound({ cells, groups }: TableCheck, places: readonly Place[]): boolean {
  const spoilt = new Set(places.map(([row]) => row));
  return (
    cells.some((cell) => places.some(([row, column]) => cell.row === row && cell.column === column)) ||
    groups.some(
      ({ rows }) =>
        rows.length < 3 * spoilt.size && 2 * rows.filter((row) => spoilt.has(row)).length > spoilt.size,
    )
  );
}

const ATTEMPTS = 60;
const FILE = join(TABLES_FOLDER, "mixed.json");
const tables = existsSync(FILE)
  ? (JSON.parse(readFileSync(FILE, "utf8")) as { name: string; cells: Rows }[])
  : [];

const tableCells = tables.map(({ name, cells: [headings, ...body] }): Cell => {
  const names = headings.map(String);
  let untouched: number | undefined;
  return {
    id: `one mistake ${name}`,
    effort: 0.002,
    run(seed) {
      const random = seededRandom(seed);
      const { measures, labels } = sitesIn(body, names);
      const any = (choices: readonly number[]): number => choices[random.integer(choices.length)];
      const results: Record<string, number> = {
        untouched: (untouched ??= checkTable(body, { names }).outliers.length / body.length),
      };
      for (const [kind, spoil] of Object.entries(MISTAKES)) {
        const rows = body.map((cells) => [...cells]);
        let places: Place[] | undefined;
        for (let attempt = 0; attempt < ATTEMPTS && !places?.length; attempt++) {
          const site = { row: random.integer(rows.length), column: any(measures), labels: any(labels) };
          if (rows[site.row][site.column]) places = spoil(rows, site, random);
        }
        results[`${kind} planted`] = +Boolean(places?.length);
        results[kind] = places?.length ? +isFound(checkTable(rows, { names }), places) : 0;
      }
      return results;
    },
  };
});

/** The share of tables in which each kind of mistake is found, among those that have a place for it. */
export const oneMistake: Part = {
  cells: tableCells,
  report(resultOf) {
    if (tables.length === 0)
      return { markdown: "Skipped: set REAL_TABLES to a folder with mixed.json, the whole tables." };
    const sum = (measure: string): number =>
      tableCells.reduce((total, cell) => total + resultOf(cell)[measure].mean, 0);
    const kinds = Object.keys(MISTAKES);
    const shares = kinds.map((kind) => (sum(kind) / sum(`${kind} planted`)).toFixed(2));
    const untouched = `${((100 * sum("untouched")) / tables.length).toFixed(2)}%`;
    return {
      markdown: markdownTable(
        ["Tables", "Untouched rows listed", ...kinds],
        [[String(tables.length), untouched, ...shares]],
      ),
    };
  },
};
