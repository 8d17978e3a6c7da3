// A formula may be held to a cap or a floor, as MIN and MAX hold it. The rows that rest there keep the rule.
import { valuesWhere } from "../core/arrays";
import { occurrences } from "../core/quantiles";
import { groupBy } from "../core/select";

/** The rows that show a cap. One is enough for a floor of 0. */
const QUORUM = 3;
/** The share of rows that may be mistakes beyond it. */
const MOST_BEYOND = 0.02;

export type Caps = readonly [least: number, most: number];

/**
 * The values at which broken rows rest while the formula runs on past them, and which the other rows do not pass.
 * @param resultAt what the rest of a row gives for the column
 */
export function capsOn(
  values: Float64Array,
  broken: Iterable<number>,
  resultAt: (row: number) => number,
): Caps {
  const caps: [number, number] = [-Infinity, Infinity];
  let sorted: Float64Array | undefined;
  for (const [value, rows] of groupBy(broken, (row) => values[row])) {
    for (const side of [-1, 1]) {
      const held = rows.filter((row) => side * (resultAt(row) - value) > 0).length;
      if (held < (value === 0 && side < 0 ? 1 : QUORUM)) continue;
      sorted ??= valuesWhere(values).sort();
      const beyond = Math.max(+(held >= QUORUM), Math.floor(MOST_BEYOND * sorted.length));
      if (side * (sorted[side < 0 ? beyond : sorted.length - 1 - beyond] - value) > 0) continue;
      // A discount of 0 is no floor where most rows keep the rule with it.
      if (held > occurrences(values, value) / 2) caps[+(side > 0)] = value;
    }
  }
  return caps;
}

export const heldTo = ([least, most]: Caps, value: number): number => Math.max(least, Math.min(value, most));
