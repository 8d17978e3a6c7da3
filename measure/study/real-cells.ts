// checkTable: on real tables with slips planted in them, and on clean invented ones.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "papaparse";
import { checkTable, type TableCheck } from "../../engine/check";
import { type Random, seededRandom } from "../../engine/core/random";
import { type Cell, type Part, percent } from "./experiment";
import { f1, plantInCells, realTables, TABLES_ABSENT, TABLES_FOLDER } from "./planting";

const keyOf = ({ row, column }: { row: number; column: number }): string => `${row},${column}`;

const tableCells = realTables().map(({ name, response, predictors, x, y }): Cell => {
  const table = y.map((value, row) => [value, ...x[row]]);
  const names = [response, ...predictors];
  let untouched: TableCheck | undefined;
  return {
    id: `cells ${name}`,
    effort: 0.002,
    run(seed) {
      untouched ??= checkTable(table, { names });
      const planted = plantInCells(table, seed);
      const { cells, outliers } = checkTable(planted.table, { names });
      return {
        untouched: untouched.outliers.length / table.length,
        grouped: new Set(untouched.groups.flatMap(({ rows }) => rows)).size / table.length,
        rows: f1(
          outliers,
          planted.cells.map(({ row }) => row),
        ),
        cells: f1(cells.map(keyOf), planted.cells.map(keyOf)),
      };
    },
  };
});

/** Each real regression, with its response and predictors as one table. */
export const realCells: Part = {
  cells: tableCells,
  report(resultOf) {
    if (tableCells.length === 0) return { markdown: TABLES_ABSENT };
    const mean = (measure: string): number =>
      tableCells.reduce((sum, cell) => sum + resultOf(cell)[measure].mean, 0) / tableCells.length;
    const shares = ["untouched", "grouped"].map((measure) => `${(100 * mean(measure)).toFixed(2)}%`);
    const scores = ["rows", "cells"].map((measure) => mean(measure).toFixed(3));
    const lines = [
      "| Tables | Untouched rows listed | Untouched rows in a group | Row F1 | Cell F1 |",
      "| --- | --- | --- | --- | --- |",
      `| ${[tableCells.length, ...shares, ...scores].join(" | ")} |`,
    ];
    return { markdown: lines.join("\n") };
  },
};

const WHOLE_FOLDER = join(TABLES_FOLDER, "whole");
const wholeFiles = existsSync(WHOLE_FOLDER) ? readdirSync(WHOLE_FOLDER).sort() : [];

const wholeTableCells = wholeFiles.map((file): Cell => ({
  id: `whole ${file}`,
  effort: 0.002,
  run(seed) {
    const text = readFileSync(join(WHOLE_FOLDER, file), "utf8");
    const [headings, ...rows] = parse<(number | string | boolean | null)[]>(text, {
      dynamicTyping: true,
      skipEmptyLines: true,
    }).data;
    const names = headings.map(String);
    const untouched = checkTable(rows, { names });
    // Slips go into any number but the first column's, which labels the rows.
    const numbers = rows.map((row) =>
      row.map((cell, column) => (column > 0 && typeof cell === "number" ? cell : 0)),
    );
    const planted = plantInCells(numbers, seed);
    for (const { row, column } of planted.cells) rows[row][column] = planted.table[row][column];
    const found = checkTable(rows, { names }).cells;
    return {
      rows: rows.length,
      listed: untouched.cells.length,
      groups: untouched.groups.length,
      cells: f1(found.map(keyOf), planted.cells.map(keyOf)),
    };
  },
}));

/** Whole tables as pasted, with their labels, categories and gaps. */
export const wholeTables: Part = {
  cells: wholeTableCells,
  report(resultOf) {
    if (wholeFiles.length === 0) return { markdown: TABLES_ABSENT };
    const results = wholeTableCells.map(resultOf);
    const lines = results.map(
      ({ rows, listed, groups, cells }, place) =>
        `| ${wholeFiles[place]} | ${rows.mean} | ${listed.mean} | ${groups.mean} | ${cells.mean.toFixed(2)} |`,
    );
    const mean = results.reduce((sum, { cells }) => sum + cells.mean, 0) / results.length;
    const head = [
      "| Table | Rows | Cells listed | Groups | Cell F1 with slips planted |",
      "| --- | --- | --- | --- | --- |",
    ];
    return { markdown: [...head, ...lines, "", `Mean cell F1: ${mean.toFixed(3)}.`].join("\n") };
  },
};

/** Knuth's method, which suits small means. */
function poisson(mean: number, random: Random): number {
  let count = 0;
  for (let product = random.uniform(); product > Math.exp(-mean); product *= random.uniform()) count++;
  return count;
}

function correlated(count: number, random: Random): number[] {
  const shared = random.normal();
  return Array.from({ length: count }, () => 0.9 * shared + 0.44 * random.normal());
}

const CLEAN_ROWS: Record<string, (random: Random) => number[]> = {
  "One normal column": (random) => [50 + 10 * random.normal()],
  "Four independent normal": (random) => [0, 1, 2, 3].map(() => random.normal()),
  "Four correlated normal": (random) => correlated(4, random).map((value) => 100 + 20 * value),
  Rounded: (random) =>
    correlated(4, random).map((value, column) => Math.round(50 + value * [0.4, 1, 2, 5][column])),
  Counts: (random) => [0.3, 2, 8, 30].map((mean) => poisson(mean, random)),
  "Ratings and 0/1": (random) => [
    1 + random.integer(10),
    5 - Math.min(4, poisson(0.4, random)),
    +(random.uniform() < 0.1),
    random.integer(2),
  ],
};
const SIZES = [5, 10, 20, 50, 200, 1000];

const cleanCells = Object.entries(CLEAN_ROWS).map(([kind, draw]) =>
  SIZES.map((rowCount): Cell => ({
    id: `clean cells ${kind} ${rowCount}`,
    effort: Math.min(1, Math.sqrt(40 / rowCount)),
    run(seed) {
      const random = seededRandom(seed);
      const { cells, groups } = checkTable(Array.from({ length: rowCount }, () => draw(random)));
      return { alarm: +(cells.length + groups.length > 0) };
    },
  })),
);

/** The share of clean tables in which any cell or group is reported. */
export const cellsSize: Part = {
  cells: cleanCells.flat(),
  report(resultOf) {
    const line = (entries: readonly string[]): string => `| ${entries.join(" | ")} |`;
    const lines = [
      line(["Clean tables with a finding, %", ...SIZES.map((rowCount) => `${rowCount} rows`)]),
      line(new Array<string>(SIZES.length + 1).fill("---")),
      ...Object.keys(CLEAN_ROWS).map((kind, place) =>
        line([kind, ...cleanCells[place].map((cell) => percent(resultOf(cell).alarm))]),
      ),
    ];
    return { markdown: lines.join("\n") };
  },
};
