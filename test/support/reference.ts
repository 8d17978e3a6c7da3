import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

// FSDA's data sets may not be redistributed, so tests on them run only where a copy is at hand.
const folder = process.env.FSDA_REFERENCE ?? join(__dirname, "../../../shared/reference");
const present = existsSync(join(folder, "data"));

/** `describe` for tests that need the FSDA reference folder; without it they are reported as skipped. */
export function describeWithReference(name: string, body: () => void) {
  if (present) describe(name, body);
  else {
    process.stderr.write(`Skipped "${name}": set FSDA_REFERENCE to a folder with FSDA's data and results.\n`);
    test.skip(name, () => {});
  }
}

/** One of FSDA's recorded results, such as "fsr-stars". Its rows count from 1. */
export const fsdaResult = (name: string) =>
  JSON.parse(readFileSync(join(folder, "fsda", `${name}.json`), "utf8"));

/** One of FSDA's data sets, such as "stars" or "data/stars.csv"; `y` is its last column and `x` the others. */
export function fsdaData(name: string) {
  const file = name.endsWith(".csv") ? name : `data/${name}.csv`;
  const [header, ...lines] = readFileSync(join(folder, file), "utf8").trim().split(/\r?\n/);
  const rows = lines.map((line) => line.split(",").map(Number));
  return {
    names: header.split(","),
    rows,
    x: rows.map((row) => row.slice(0, -1)),
    y: rows.map((row) => row[row.length - 1]),
  };
}

/** A committed fixture, such as "robustbase". */
export const fixture = (name: string) =>
  JSON.parse(readFileSync(join(__dirname, "fixtures", `${name}.json`), "utf8"));

export const zeroBased = (rows: number[] | number) => [rows].flat().map((row) => row - 1);
