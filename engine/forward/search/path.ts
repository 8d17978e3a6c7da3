import { checkInteger } from "../../core/options";
import { rowsWhere } from "../../core/select";
import { filledList, type FlatTable, toNumbers } from "../../core/table";
import { RunningQr } from "./running-qr";

/** The record of one search. */
export interface Path {
  readonly rowCount: number;
  readonly firstSize: number;
  readonly lastSize: number;
  /** By subset size: the least statistic outside the subset, or NaN. */
  readonly statistic: Float64Array;
  /** Every row that entered, or the bitwise complement of one that left, in order. */
  readonly moves: readonly number[];
  /** By subset size: how many of the moves lead to it. */
  readonly moveCounts: Int32Array;
  /** The largest sizes with these states; 0 if there was none. */
  readonly lastExact: number;
  readonly lastSingular: number;
}

/** Which rows are in the subset at which size. Read it with `subsetAt`. */
export interface Membership {
  /** The size of the start. */
  readonly firstSize: number;
  /** For each row, the size from which it stays in the subset. */
  readonly entrySize: number[];
  /** Parallel arrays: `row` was also in the subset from size `from` up to, but not at, size `to`. */
  readonly earlierStays: { readonly row: number[]; readonly from: number[]; readonly to: number[] };
}

/** 1 for each row in the subset of this size. */
export function flagsAt({ rowCount, moves, moveCounts }: Path, size: number): Uint8Array {
  const inside = new Uint8Array(rowCount);
  for (let at = 0; at < moveCounts[size]; at++) inside[moves[at] < 0 ? ~moves[at] : moves[at]] ^= 1;
  return inside;
}

export function rowsAt(path: Path, size: number): Int32Array {
  const inside = flagsAt(path, size);
  return rowsWhere(path.rowCount, (row) => inside[row] === 1);
}

export function membershipOf({ rowCount, firstSize, moves, moveCounts }: Path): Membership {
  const entrySize = new Int32Array(rowCount);
  const stayCount = (moves.length - rowCount) / 2;
  const [row, from, to] = [0, 1, 2].map(() => filledList(stayCount, 0));
  for (let size = firstSize, at = 0, stay = 0; size <= rowCount; size++) {
    for (; at < moveCounts[size]; at++) {
      if (moves[at] >= 0) entrySize[moves[at]] = size;
      else {
        row[stay] = ~moves[at];
        from[stay] = entrySize[~moves[at]];
        to[stay++] = size;
      }
    }
  }
  return { firstSize, entrySize: toNumbers(entrySize), earlierStays: { row, from, to } };
}

/** The rows in the subset of this size, ascending. */
export function subsetAt({ firstSize, entrySize, earlierStays }: Membership, size: number): number[] {
  checkInteger("size", size, firstSize, entrySize.length);
  const visiting = new Uint8Array(entrySize.length);
  const { row, from, to } = earlierStays;
  for (let stay = 0; stay < row.length; stay++)
    if (from[stay] <= size && size < to[stay]) visiting[row[stay]] = 1;
  return toNumbers(rowsWhere(entrySize.length, (row) => entrySize[row] <= size || visiting[row] === 1));
}

/** Follows a search with the factor of other columns, and returns what `read` makes of it, by subset size. */
export function replay(path: Path, table: FlatTable, read: (factor: RunningQr) => number): Float64Array {
  const { moves, moveCounts } = path;
  const factor = new RunningQr(table);
  const values = new Float64Array(path.rowCount + 1).fill(NaN);
  for (let size = path.firstSize, at = 0; size <= path.lastSize; size++) {
    for (; at < moveCounts[size]; at++) {
      if (moves[at] >= 0) factor.add(moves[at]);
      else factor.remove(~moves[at]);
    }
    factor.settle();
    values[size] = read(factor);
  }
  return values;
}

/** The row that entered at this size; the farthest from the fit, if several did. */
export function rowEnteringAt({ moves, moveCounts }: Path, size: number): number {
  let at = moveCounts[size] - 1;
  while (moves[at] < 0) at--;
  return moves[at];
}
