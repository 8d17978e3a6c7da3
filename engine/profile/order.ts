// An order of the rows that looks random, and that their values fix: sorting the table leaves it as it was.
import { medianInPlace, pick } from "../core/select";

/** Numbers, or places in `levels`. NaN for a blank. */
export interface Values {
  readonly values: Float64Array;
  readonly levels?: readonly string[];
}

/** The finaliser of MurmurHash3 (Appleby 2011). */
function scramble(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

function hashText(text: string): number {
  let hash = 1;
  const lower = text.toLowerCase();
  for (let at = 0; at < lower.length; at++) hash = scramble(hash + lower.charCodeAt(at));
  return hash;
}

/** Writes 32 bits for each cell, which depend on neither the column's units nor its origin. */
function fingerprint({ values, levels }: Values, bits: Int32Array, scratch: Float64Array): void {
  if (levels) {
    const hashes = levels.map(hashText);
    for (let row = 0; row < values.length; row++) bits[row] = hashes[values[row]] ?? 0;
    return;
  }
  let count = 0;
  let reach = 0;
  for (let row = 0; row < values.length; row++)
    if (!Number.isNaN(values[row])) scratch[count++] = values[row];
  const centre = count > 0 ? medianInPlace(scratch, count) : 0;
  for (let place = 0; place < count; place++) reach = Math.max(reach, Math.abs(scratch[place] - centre));
  // Single precision drops the last digits, which a change of units disturbs.
  const singles = new Float32Array(bits.buffer);
  for (let row = 0; row < values.length; row++)
    singles[row] = Number.isNaN(values[row]) ? 2 : (values[row] - centre) / (reach || 1);
}

/** A column's own mark tells a row (1, 2) from (2, 1), without regard to which column comes first. */
function markOf(bits: Int32Array): number {
  let mark = 0;
  for (let row = 0; row < bits.length; row++) mark = (mark + scramble(bits[row] + 1)) | 0;
  return mark;
}

function mixInto(keys: Uint32Array, sides: Int32Array, bits: Int32Array, mark: number): void {
  for (let row = 0; row < bits.length; row++) {
    const part = scramble(bits[row] ^ mark);
    keys[row] += part;
    sides[row] = Math.imul(sides[row], 31) + part;
  }
}

/** The rows by rising key: dealt into as many bins as there are rows, which leaves few out of place. */
function sortByKey(keys: Uint32Array): Int32Array {
  const shift = Math.clz32(keys.length | 1);
  const starts = new Int32Array(2 ** (32 - shift) + 1);
  for (let row = 0; row < keys.length; row++) starts[(keys[row] >>> shift) + 1]++;
  for (let bin = 1; bin < starts.length; bin++) starts[bin] += starts[bin - 1];
  const rows = new Int32Array(keys.length).fill(-1);
  for (let row = 0; row < keys.length; row++) {
    let place = starts[keys[row] >>> shift]++;
    for (; rows[place - 1] >= 0 && keys[rows[place - 1]] > keys[row]; place--) rows[place] = rows[place - 1];
    rows[place] = row;
  }
  return rows;
}

/**
 * Every row once, so that the first few are a fair sample. The same rows come in the same order however the rows and
 * columns are arranged and whatever their units; only rows that are equal throughout may change places.
 */
export function valueOrder(columns: readonly (Values | Float64Array)[]): Int32Array {
  const all = columns.map((column) => (ArrayBuffer.isView(column) ? { values: column } : column));
  const rowCount = all[0]?.values.length ?? 0;
  const keys = new Uint32Array(rowCount);
  const [bits, sides, scratch] = [
    new Int32Array(rowCount),
    new Int32Array(rowCount),
    new Float64Array(rowCount),
  ];
  for (const column of all) {
    fingerprint(column, bits, scratch);
    mixInto(keys, sides, bits, markOf(bits));
  }
  const order = sortByKey(keys);
  let hasCopies = false;
  for (let from = 0, to = 1; to < rowCount; from = to++) {
    const key = keys[order[from]];
    let isMixed = false;
    for (; to < rowCount && keys[order[to]] === key; to++)
      isMixed ||= sides[order[to]] !== sides[order[from]];
    // Two columns that hold the same values have one mark, and only their places tell them apart.
    if (isMixed) order.subarray(from, to).sort((first, second) => sides[first] - sides[second]);
    // Copies of a row would stand together, and be sampled all or none.
    for (let copy = 1; copy < to - from; copy++) keys[order[from + copy]] = scramble(key + scramble(copy));
    hasCopies ||= to - from > 1;
  }
  return hasCopies ? sortByKey(keys) : order;
}

export const byName = (first: { name: string }, second: { name: string }): number =>
  Number(first.name > second.name) - Number(first.name < second.name);

const MARKED_ROWS = 200;

/** Columns in an order that their values fix, whatever their places and units. Their names part equal ones. */
export function inValueOrder<Column extends Values & { name: string }>(
  columns: readonly Column[],
  order: Int32Array,
): Column[] {
  const rows = order.subarray(0, MARKED_ROWS);
  const [bits, scratch] = [new Int32Array(rows.length), new Float64Array(rows.length)];
  const marked = columns.map((column) => {
    fingerprint({ values: pick(column.values, rows), levels: column.levels }, bits, scratch);
    return { column, mark: markOf(bits) };
  });
  return marked
    .sort((first, second) => first.mark - second.mark || byName(first.column, second.column))
    .map(({ column }) => column);
}

/** The first rows in `order` that pass `test`, `count` at most. */
export function firstRows(order: Int32Array, count: number, test: (row: number) => boolean): Int32Array {
  const rows = new Int32Array(Math.min(count, order.length));
  let taken = 0;
  for (let place = 0; place < order.length && taken < rows.length; place++)
    if (test(order[place])) rows[taken++] = order[place];
  return rows.subarray(0, taken);
}
