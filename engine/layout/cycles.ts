// Totals over every second or nth row, as where each item has a row for Budget and one for Actual.
import { valuesWhere } from "../core/arrays";
import type { Lines, TableColumn } from "./lines";
import type { Total } from "./reckon";
import { findSums } from "./sums";

const LONGEST_CYCLE = 30;
const MOST_ROWS = 2000;
/** The share of rows that hold what stood one cycle above. */
const REGULAR = 0.8;

/** The values that a column goes through again and again, if it does. */
function cycleOf({ values }: TableColumn): number[] | undefined {
  const filled = valuesWhere(values);
  const length = filled.indexOf(filled[0], 1);
  if (length < 2 || length > LONGEST_CYCLE || filled.length < 3 * length) return undefined;
  const repeats = filled.filter((value, row) => value === filled[row - length]).length;
  return repeats >= REGULAR * (filled.length - length) ? [...new Set(filled.subarray(0, length))] : undefined;
}

/**
 * The totals among the rows that share a value of the first column that cycles, if most of its values have some.
 * @param known rows that are totals or rates already
 */
export function findCycledSums(
  columns: readonly TableColumn[],
  lines: Lines,
  known: ReadonlySet<number>,
): Total[] {
  if (lines.count > MOST_ROWS) return [];
  for (const column of columns) {
    const levels = cycleOf(column);
    if (!levels) continue;
    const found: Total[][] = [];
    for (const level of levels) {
      const others = [...column.values.keys()].filter(
        (row) => column.values[row] !== level || known.has(row),
      );
      if (others.length < lines.count) found.push(findSums(lines, new Set(others)));
      if (found.length === 2 && found.flat().length === 0) return [];
    }
    const withTotals = found.filter((totals) => totals.length > 0).length;
    return withTotals >= Math.max(2, found.length / 2) ? found.flat() : [];
  }
  return [];
}
