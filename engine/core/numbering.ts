import { pick } from "./select";

/** Each value's number among the different ones, from 0 in the order in which they first come. */
export interface Numbering {
  readonly numbers: Int32Array;
  /** The first row that has each number. */
  readonly firsts: Int32Array;
}

/** NaN is one value. A `Map` takes several times as long, which shows in a long table. */
export function numbering(values: Float64Array): Numbering {
  const shift = Math.clz32(values.length | 1) - 1;
  const slots = new Int32Array(2 ** (32 - shift));
  const [numbers, firsts] = [new Int32Array(values.length), new Int32Array(values.length)];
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
  return { numbers, firsts: firsts.subarray(0, count) };
}

/** The different values but NaN, ascending. */
export const distinct = (values: Float64Array): Float64Array =>
  pick(values, numbering(values).firsts)
    .filter((value) => !Number.isNaN(value))
    .sort();
