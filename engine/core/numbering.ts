import { integers } from "./arrays";
import { pick } from "./select";

/** Each value's number among the different ones, from 0 in the order in which they first come. */
export interface Numbering {
  readonly numbers: Int32Array;
  /** The first row that has each number. */
  readonly firsts: Int32Array;
}

/** The least and greatest value, if all but NaN are whole. */
function wholeRange(values: Float64Array): Int32Array | undefined {
  const ends = Int32Array.of(2 ** 31 - 1, -(2 ** 31));
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if ((value | 0) !== value && !Number.isNaN(value)) return undefined;
    if (value < ends[0]) ends[0] = value;
    if (value > ends[1]) ends[1] = value;
  }
  return ends;
}

/** Levels, counts and days need no hashing. Returns how many different values there are, as `numberByHash` does. */
function numberWholes(
  values: Float64Array,
  { numbers, firsts }: Numbering,
  least: number,
  most: number,
): number {
  const slots = integers(most - least + 2);
  let count = 0;
  for (let row = 0; row < values.length; row++) {
    // NaN comes to the first slot.
    const slot = (values[row] - least + 1) | 0;
    if (slots[slot] === 0) firsts[(slots[slot] = ++count) - 1] = row;
    numbers[row] = slots[slot] - 1;
  }
  return count;
}

function numberByHash(values: Float64Array, { numbers, firsts }: Numbering): number {
  const shift = Math.clz32(values.length | 1) - 1;
  const slots = integers(2 ** (32 - shift));
  const cell = new Float64Array(1);
  const bits = new Int32Array(cell.buffer);
  let count = 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    cell[0] = value || 0;
    let slot = Math.imul(bits[0] ^ Math.imul(bits[1] ^ (bits[1] >>> 15), 0x85ebca6b), 0x9e3779b1) >>> shift;
    for (; slots[slot] > 0; slot = (slot + 1) & (slots.length - 1)) {
      const held = values[firsts[slots[slot] - 1]];
      if (held === value || (Number.isNaN(held) && Number.isNaN(value))) break;
    }
    if (slots[slot] === 0) firsts[(slots[slot] = ++count) - 1] = row;
    numbers[row] = slots[slot] - 1;
  }
  return count;
}

/** NaN is one value. A `Map` takes several times as long, which shows in a long table. */
export function numbering(values: Float64Array): Numbering {
  const into = { numbers: integers(values.length), firsts: integers(values.length) };
  const [least, most] = wholeRange(values) ?? [0, Infinity];
  const isDense = least <= most && most - least < 2 * values.length;
  const count = isDense ? numberWholes(values, into, least, most) : numberByHash(values, into);
  return { numbers: into.numbers, firsts: into.firsts.subarray(0, count) };
}

/** How many rows have each number. */
export function countsOf({ numbers, firsts }: Numbering): Int32Array {
  const counts = integers(firsts.length);
  for (let row = 0; row < numbers.length; row++) counts[numbers[row]]++;
  return counts;
}

/** The different values but NaN, in the order in which they first come, and how many rows hold each. */
export function census(values: Float64Array): { levels: Float64Array; counts: Int32Array } {
  const numbered = numbering(values);
  const [levels, counts] = [pick(values, numbered.firsts), countsOf(numbered)];
  const blank = levels.findIndex(Number.isNaN);
  if (blank < 0) return { levels, counts };
  return {
    levels: levels.copyWithin(blank, blank + 1).subarray(0, -1),
    counts: counts.copyWithin(blank, blank + 1).subarray(0, -1),
  };
}

/** The different values but NaN, ascending. */
export const distinct = (values: Float64Array): Float64Array => census(values).levels.sort();
