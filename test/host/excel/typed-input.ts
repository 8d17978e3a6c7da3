import type { Cell } from "../../../addin/cells/cell";

export interface Entry {
  readonly content: Cell | { readonly formula: string };
  /** The format that Excel gives a General cell along with this entry. */
  readonly numberFormat?: string;
}

const NUMBER = /^([+-]?)(\$?)((?:\d{1,3}(?:,\d{3})+|\d+)\.?\d*|\.\d+)(e[+-]?\d+)?(%?)$/i;
const ERROR = /^#(N\/A|NAME\?|(VALUE|NUM|DIV\/0|REF|NULL)!)$/i;
const DAY_MS = 86_400_000;
const SERIAL_OF_1970 = 25_569;

function asNumber(text: string): Entry | undefined {
  const [match, sign, dollar, digits, exponent = "", percent] = NUMBER.exec(text) ?? [];
  if (!match) return undefined;
  const number = Number(sign + digits.replaceAll(",", "") + exponent);
  if (percent) return { content: number / 100, numberFormat: "0%" };
  return { content: number, numberFormat: dollar ? "$#,##0.00" : undefined };
}

function asDate(text: string): Entry | undefined {
  const { year, month, day } =
    (
      /^(?<year>\d{4})-(?<month>\d\d?)-(?<day>\d\d?)$/.exec(text) ??
      /^(?<month>\d\d?)[-/](?<day>\d\d?)(?:[-/](?<year>\d{4}))?$/.exec(text)
    )?.groups ?? {};
  if (!month) return undefined;
  const date = new Date(Date.UTC(Number(year ?? new Date().getFullYear()), Number(month) - 1, Number(day)));
  if (date.getUTCMonth() !== Number(month) - 1) return undefined;
  return { content: date.getTime() / DAY_MS + SERIAL_OF_1970, numberFormat: year ? "m/d/yyyy" : "d-mmm" };
}

/** What an English Excel makes of a value given to `Range.values`: it reads a string as if it were typed. */
export function interpretInput(input: string | number | boolean, isTextCell: boolean): Entry {
  if (typeof input !== "string" || input === "") return { content: input };
  if (input.startsWith("'")) return { content: input.slice(1) };
  if (isTextCell) return { content: input };
  const text = input.trim();
  if (/^(TRUE|FALSE)$/i.test(text)) return { content: text.toUpperCase() === "TRUE" };
  if (ERROR.test(text)) return { content: { error: text.toUpperCase() } };
  const value = asNumber(text) ?? asDate(text);
  if (value) return value;
  return { content: /^[=+-]./.test(input) ? { formula: input.replace(/^=?/, "=") } : input };
}
