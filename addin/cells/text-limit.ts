import { parseNumber } from "./text-number";

/** A value known only to lie beyond a limit, such as "<5". */
export interface Limit {
  readonly side: "below" | "above";
  /** NaN where it is not written, as in "<LOD". */
  readonly value: number;
}

/** How laboratories write "not detected". */
const UNDETECTED = /^(n\.?d\.?|b[dq]l|blq|not detected|< ?(l?lo[dq]|m?dl|rl))$/i;

export function parseLimit(text: string): Limit | undefined {
  if (UNDETECTED.test(text)) return { side: "below", value: NaN };
  const [, sign, rest = ""] = /^([<>≤≥])=? ?(.+)$/.exec(text) ?? [];
  const value = parseNumber(rest)?.readings.find((reading) => !Number.isNaN(reading));
  return value === undefined ? undefined : { side: "<≤".includes(sign) ? "below" : "above", value };
}
