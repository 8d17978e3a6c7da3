import { copyOf, floats, integers } from "./arrays";

/**
 * The value of 0-based `rank` among the first `count`, in linear time (Floyd and Rivest 1975).
 * Afterwards nothing before `rank` is larger and nothing after it is smaller.
 */
export function selectInPlace(values: Float64Array, rank: number, count = values.length): number {
  narrow(values, rank, 0, count - 1);
  return values[rank];
}

function narrow(values: Float64Array, rank: number, left: number, right: number): void {
  while (right > left) {
    if (right - left > 600) {
      // Select within a sample first, so that the pivot lands just beside the wanted rank.
      const size = right - left + 1;
      const place = rank - left + 1;
      const sample = 0.5 * size ** (2 / 3);
      const margin = 0.5 * Math.sqrt(Math.log(size) * sample) * Math.sign(place - size / 2);
      const from = Math.max(left, Math.floor(rank - (place * sample) / size + margin));
      const to = Math.min(right, Math.floor(rank + ((size - place) * sample) / size + margin));
      narrow(values, rank, Math.min(from, rank), Math.max(to, rank));
    } else if (right - left > 8) {
      const quarter = (right - left) >> 2;
      medianOfThreeTo(values, rank, left + quarter, (left + right) >> 1, right - quarter);
    }
    const pivot = values[rank];
    values[rank] = values[right];
    // Every value is moved and the comparison only counts, since a branch here would be guessed wrong half the time.
    let edge = left;
    for (let place = left; place < right; place++) {
      const value = values[place];
      values[place] = values[edge];
      values[edge] = value;
      edge += +(value < pivot);
    }
    values[right] = values[edge];
    values[edge] = pivot;
    if (rank <= edge) {
      if (rank === edge) return;
      right = edge - 1;
    } else left = edge === left ? gatherTies(values, pivot, edge + 1, right) : edge + 1;
    if (left > rank) return;
  }
}

function medianOfThreeTo(
  values: Float64Array,
  target: number,
  first: number,
  second: number,
  third: number,
): void {
  const rising = values[first] < values[second];
  const middle =
    rising === values[second] < values[third]
      ? second
      : rising === values[first] < values[third]
        ? third
        : first;
  const value = values[middle];
  values[middle] = values[target];
  values[target] = value;
}

/** Moves the values equal to the least one to the front, and returns where the rest begin. */
function gatherTies(values: Float64Array, least: number, left: number, right: number): number {
  let edge = left;
  for (let place = left; place <= right; place++) {
    const value = values[place];
    values[place] = values[edge];
    values[edge] = value;
    edge += +!(value > least);
  }
  return edge;
}

export function medianInPlace(values: Float64Array, count = values.length): number {
  const middle = count >> 1;
  const upper = selectInPlace(values, middle, count);
  if (count & 1) return upper;
  let lower = values[0];
  for (let index = 1; index < middle; index++) if (values[index] > lower) lower = values[index];
  return lower / 2 + upper / 2;
}

export function median(values: ArrayLike<number>): number {
  return medianInPlace(copyOf(values));
}

/**
 * Fills `rows`, ascending, with the positions of the `rows.length` smallest `keys`; ties go to the lower position.
 * @param scratch at least as long as `keys`
 * @returns the largest key taken
 */
export function smallestRows(keys: Float64Array, rows: Int32Array, scratch: Float64Array): number {
  const count = rows.length;
  scratch.set(keys);
  const threshold = selectInPlace(scratch, count - 1, keys.length);
  let ties = 0;
  for (let index = 0; index < count; index++) if (scratch[index] === threshold) ties++;
  for (let row = 0, taken = 0; taken < count && row < keys.length; row++) {
    const key = keys[row];
    // Counted rather than branched on, as in `narrow`.
    rows[taken] = row;
    taken += +(key < threshold);
    if (key === threshold && ties-- > 0) taken++;
  }
  return threshold;
}

/** The rows that pass `test`, ascending. */
export function rowsWhere(rowCount: number, test: (row: number) => boolean): Int32Array {
  const rows = integers(rowCount);
  let count = 0;
  for (let row = 0; row < rowCount; row++) if (test(row)) rows[count++] = row;
  return rows.subarray(0, count);
}

/** Those of `rows` that pass `test`, in their order. */
export function rowsAmong(rows: Int32Array, test: (row: number) => boolean): Int32Array {
  const places = rowsWhere(rows.length, (place) => test(rows[place]));
  for (let at = 0; at < places.length; at++) places[at] = rows[places[at]];
  return places;
}

/** The rows in which some column holds a number other than 0. */
export function filledRows(columns: readonly Float64Array[]): Int32Array {
  const rows = integers(columns[0]?.length ?? 0);
  let count = 0;
  for (let row = 0; row < rows.length; row++) {
    let column = 0;
    while (column < columns.length && !columns[column][row]) column++;
    if (column < columns.length) rows[count++] = row;
  }
  return rows.subarray(0, count);
}

/** 1 for each of `rows` and 0 for the rest. */
export function indicator(rowCount: number, rows: ArrayLike<number>): Float64Array {
  const flags = floats(rowCount);
  for (let index = 0; index < rows.length; index++) flags[rows[index]] = 1;
  return flags;
}

export function pick(values: Float64Array, rows: ArrayLike<number>): Float64Array {
  const picked = floats(rows.length);
  for (let place = 0; place < rows.length; place++) picked[place] = values[rows[place]];
  return picked;
}

export function meanOver(values: Float64Array, rows: Int32Array): number {
  let sum = 0;
  for (let place = 0; place < rows.length; place++) sum += values[rows[place]];
  return sum / rows.length;
}

/** Each once. */
export const ascending = (values: Iterable<number>): number[] =>
  [...new Set(values)].sort((first, second) => first - second);

/** The items under their keys, in the order in which these first come. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
