// A typed array with a buffer of its own takes some microseconds to make and free, which is most of the time of a small
// fit. Short ones are cut from a shared buffer instead. No part is handed out twice, so each is new and all zeros;
// but one that is kept keeps its whole buffer, so these are for working space and not for results.

const SLAB_BYTES = 16_384;
const MOST_SHARED_BYTES = SLAB_BYTES / 8;

let slab = new ArrayBuffer(SLAB_BYTES);
let used = 0;

const isShared = (bytes: number): boolean => bytes > 0 && bytes <= MOST_SHARED_BYTES;

/** Returns where the bytes begin in `slab`, which it may replace. */
function claim(bytes: number): number {
  if (used + bytes > SLAB_BYTES) {
    slab = new ArrayBuffer(SLAB_BYTES);
    used = 0;
  }
  const offset = used;
  used += (bytes + 7) & ~7;
  return offset;
}

export function floats(length: number): Float64Array {
  if (!isShared(8 * length)) return new Float64Array(length);
  const offset = claim(8 * length);
  return new Float64Array(slab, offset, length);
}

export function integers(length: number): Int32Array {
  if (!isShared(4 * length)) return new Int32Array(length);
  const offset = claim(4 * length);
  return new Int32Array(slab, offset, length);
}

export function copyOf(values: ArrayLike<number>): Float64Array {
  const copy = floats(values.length);
  copy.set(values);
  return copy;
}

/** A value for each place. `Float64Array.from` and `map` take several times as long. */
export function listed(length: number, valueAt: (place: number) => number): Float64Array {
  const values = floats(length);
  for (let place = 0; place < length; place++) values[place] = valueAt(place);
  return values;
}

/** The values that pass `test`; by default all but NaN. `Float64Array.filter` takes ten times as long. */
export function valuesWhere(
  values: Float64Array,
  test = (value: number): boolean => !Number.isNaN(value),
): Float64Array {
  const kept = floats(values.length);
  let count = 0;
  for (let place = 0; place < values.length; place++) if (test(values[place])) kept[count++] = values[place];
  return kept.subarray(0, count);
}
