// What authors write in place of a number, or after one.
import { UNIT_SYMBOL, WITHHELD } from "../../engine/profile/vocabulary";
import { parseNumber, type TextNumber } from "./text-number";

const SIGNS = /^(\*{1,4}|[†‡§]{1,2}|#|\/{1,3}|_+)$/;
const BRACKETED = /^(\([a-z]{1,2}\)|\[[a-z]{1,3}\])$/i;
const NUMBER_AND_REST = /^([^\p{L}]*\d[%)]?) ?(\D.{0,9})$/u;
/** In "1.2k" the letter is part of the value, so it cannot be dropped beside a plain 950. */
const MULTIPLE = /^(k|K|M|mn|B|bn|[Mm]io|[Mm]rd)\.?$/;

/** "signs" are never a heading or a unit, and "letters", such as "x" and "(g)", may be. */
export function markKind(text: string): "signs" | "letters" | undefined {
  if (SIGNS.test(text)) return "signs";
  return BRACKETED.test(text) || WITHHELD.test(text) ? "letters" : undefined;
}

/** A number with something after it. Only its column can tell whether that is a unit or a slip of the finger. */
export interface Suffixed extends TextNumber {
  readonly suffix: string;
  readonly suffixIs: "mark" | "unit" | "multiple";
}

export function parseSuffixed(text: string): Suffixed | undefined {
  const [, digits, suffix = ""] = NUMBER_AND_REST.exec(text) ?? [];
  const number = digits === undefined ? undefined : parseNumber(digits);
  if (!number) return undefined;
  if (SIGNS.test(suffix) || BRACKETED.test(suffix)) return { ...number, suffix, suffixIs: "mark" };
  if (MULTIPLE.test(suffix)) return { ...number, suffix, suffixIs: "multiple" };
  // Any word after a space may be a unit. Without the space, "12A" and "2nd" are names.
  const isUnit = UNIT_SYMBOL.test(suffix) || (text.endsWith(` ${suffix}`) && /^[\p{L}°/²³.]+$/u.test(suffix));
  return isUnit ? { ...number, suffix, suffixIs: "unit" } : undefined;
}

const SCALE = /^(in )?(\p{Sc}|[A-Z]{3} ?)?(x ?)?['’]?(1[,. ]?)?000['’]?s?( ?\p{Sc})?$/u;
const MONEY = /^(in )?[A-Za-z.]{0,4} ?\p{Sc} ?(\p{L}{1,8}\.?)?$/u;

/** Such as "$m", "%", "'000", "kg/ha", or anything short in brackets. */
export function isUnit(text: string): boolean {
  if (/^(\([^()]{1,24}\)|\[[^[\]]{1,24}\])$/.test(text) || SCALE.test(text) || MONEY.test(text)) return true;
  const [measure] = text.split(/ ?\/ ?| per /);
  return UNIT_SYMBOL.test(measure) || MONEY.test(measure);
}
