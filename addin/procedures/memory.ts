import { BoundedCache } from "./bounded-cache";

/** Enough for a full sheet of five predictors with its fit. docs/data.md quotes it. */
export const REMEMBERED_BYTES = 128 * 2 ** 20;
/** What an object or array costs besides its contents, about. */
const OVERHEAD = 64;

const remembered = new BoundedCache<unknown>(REMEMBERED_BYTES);

/** The memory that plain data holds on to. A view holds its whole buffer. */
export function bytesOf(value: unknown, seen = new Set<object>()): number {
  if (typeof value === "string") return 16 + 2 * value.length;
  if (typeof value !== "object" || value === null || seen.has(value)) return 0;
  seen.add(value);
  if (ArrayBuffer.isView(value)) return OVERHEAD + (seen.has(value.buffer) ? 0 : bufferBytes(value, seen));
  const parts: unknown[] = Array.isArray(value) ? value : Object.values(value);
  let bytes = OVERHEAD + 8 * parts.length;
  for (const part of parts) if (typeof part !== "number") bytes += bytesOf(part, seen);
  return bytes;
}

function bufferBytes({ buffer }: ArrayBufferView, seen: Set<object>): number {
  seen.add(buffer);
  return buffer.byteLength;
}

/**
 * What `make` gives, computed once for equal keys while there is room.
 * @param grids those that it is made from. Cells with no fingerprint, such as one group's, are not known again
 */
export function remember<Value>(
  keyParts: readonly unknown[],
  make: () => Value,
  grids: readonly ({ readonly key?: string } | undefined)[] = [],
): Value {
  if (grids.some((grid) => grid && grid.key === undefined)) return make();
  const key = JSON.stringify([grids.map((grid) => grid?.key), keyParts]);
  const known = remembered.get(key);
  if (known !== undefined) return known as Value;
  const value = make();
  remembered.set(key, value, bytesOf(key) + bytesOf(value));
  return value;
}
