import { pack } from "../../addin/cells/packed-grid";
import { spill } from "../../addin/layouts";
import { makeData } from "./data";

/** One group: a price line. */
export const GROUP = { rows: 40, columns: 1 };

/** The cells of so many groups, which take turns row by row. Group k is the data set of seed k. */
export function groupedCells(groups: number): { y: number[][]; x: (string | number)[][] } {
  const sets = Array.from({ length: groups }, (_, group) => makeData(GROUP, group + 1));
  const each = <Cells>(read: (group: number, row: number) => Cells): Cells[] =>
    Array.from({ length: groups * GROUP.rows }, (_, at) => read(at % groups, Math.floor(at / groups)));
  return {
    y: each((group, row) => [sets[group].y[row]]),
    x: each((group, row) => [`P${group}`, sets[group].x.values[row]]),
  };
}

/** What `ROBUST.LTS` with `by` does in one worker; the work returns the rows that it spills. */
export function fitByGroup(groups: number): () => number {
  const { x, y } = groupedCells(groups);
  const ranges = { y: pack(y), x: pack(x) };
  return () => spill({ layout: "coefficients", method: "LTS", ranges, pairs: [["by", 1]] }).length;
}
