import type { FlatTable } from "../../core/table";

/** Identical rows are measured once, so that a large tie costs no more than one row. The first of them leads. */
export interface Duplicates {
  /** Ascending. */
  readonly leaders: Int32Array;
  readonly leaderOf: Int32Array;
  /** A leader's rows, itself included, are `members` from `offsets[leader]` up to `offsets[leader + 1]`, ascending. */
  readonly offsets: Int32Array;
  readonly members: Int32Array;
}

export function findDuplicates(table: FlatTable): Duplicates {
  const { rowCount } = table;
  const leaderOf = findLeaders(table);
  const offsets = new Int32Array(rowCount + 1);
  for (let row = 0; row < rowCount; row++) offsets[leaderOf[row] + 1]++;
  for (let row = 0; row < rowCount; row++) offsets[row + 1] += offsets[row];
  const next = offsets.slice();
  const members = new Int32Array(rowCount);
  const leaders = new Int32Array(rowCount);
  let count = 0;
  for (let row = 0; row < rowCount; row++) {
    members[next[leaderOf[row]]++] = row;
    if (leaderOf[row] === row) leaders[count++] = row;
  }
  return { leaders: leaders.subarray(0, count), leaderOf, offsets, members };
}

/** An open-addressed hash table on the rows' bits; a Map of strings would cost more than the search. */
function findLeaders({ rowCount, columnCount, values }: FlatTable): Int32Array {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const width = 2 * columnCount;
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * rowCount))).fill(-1);
  const leaderOf = new Int32Array(rowCount);
  const same = (left: number, right: number): boolean => {
    for (let word = 0; word < width; word++)
      if (words[left * width + word] !== words[right * width + word]) return false;
    return true;
  };
  for (let row = 0; row < rowCount; row++) {
    let hash = 0;
    for (let word = 0; word < width; word++) hash = scramble(hash ^ words[row * width + word]);
    let slot = hash & (slots.length - 1);
    while (slots[slot] >= 0 && !same(slots[slot], row)) slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] < 0) slots[slot] = row;
    leaderOf[row] = slots[slot];
  }
  return leaderOf;
}

/** Spreads every bit of a 32-bit word over all the others. */
export function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
