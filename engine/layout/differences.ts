// Which lines above a line might give it when some are taken away, as in profit = income − costs.
import type { Lines } from "./lines";
import type { Total } from "./reckon";

/** The lines just above, and the totals further up, among which two or three are tried. */
const NEAREST = 4;
const TOTALS = 6;
/** The longest run that is tried with every choice of signs, and with all but the first taken away. */
const ANY_SIGNS = 6;
const LONGEST = 40;
/** About how many differences are tried for a line. */
export const DIFFERENCES_TRIED = 300;

function* withSigns(parts: number[]): Generator<[number[], number[]]> {
  for (let bits = 0; bits < 2 ** parts.length - 1; bits++)
    yield [parts, parts.map((_, at) => (bits & (1 << at) ? -1 : 1))];
}

function* choices(above: number[], totals: readonly number[]): Generator<[number[], number[]]> {
  const pool = [...new Set([...totals.slice(-TOTALS), ...above.slice(-NEAREST)])].sort(
    (left, right) => left - right,
  );
  for (let last = pool.length - 1; last > 0; last--) {
    for (let first = last - 1; first >= 0; first--) {
      yield* withSigns([pool[first], pool[last]]);
      if (last < pool.length - 2) continue;
      for (let middle = first + 1; middle < last; middle++)
        yield* withSigns([pool[first], pool[middle], pool[last]]);
    }
  }
  for (let length = 4; length <= Math.min(LONGEST, above.length); length++) {
    const parts = above.slice(-length);
    if (length <= ANY_SIGNS) yield* withSigns(parts);
    else yield [parts, parts.map((_, at) => (at === 0 ? 1 : -1))];
  }
}

/**
 * The differences that come near a line in two of its first few places, or in its only one.
 * @param above the open lines above it
 * @param totals the totals above it, open or not
 */
export function differencesFor(
  line: number,
  places: Lines["places"],
  above: number[],
  totals: readonly number[],
): Total[] {
  const filled = places.filter((values) => values[line]);
  const keys = filled.filter((_, at) => at % Math.ceil(filled.length / 4) === 0);
  const found: Total[] = [];
  for (const [parts, signs] of choices(above, totals)) {
    let near = 0;
    for (const values of keys) {
      let sum = 0;
      for (let at = 0; at < parts.length; at++) sum += signs[at] * (values[parts[at]] || 0);
      near += +(Math.abs(values[line] - sum) <= 0.005 * Math.abs(values[line]));
    }
    if (near > 0 && 2 * near >= keys.length) found.push({ line, kind: "difference", parts, signs });
  }
  return found;
}
