/** Whether a number format shows a date or a time. Excel's own category says only "Custom" for many. */
export function isDateFormat(numberFormat: string): boolean {
  const codes = numberFormat.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General/gi, "");
  return /[dmyhs]/i.test(codes);
}

const DAY_MS = 86_400_000;
const DAY_ZERO = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };

/**
 * The date system that alone explains the numbers in a date's text, in whatever language and order.
 * The two differ by four years and a day, so a year or a day is enough.
 */
export function systemShownBy(serial: number, shown: string): 1900 | 1904 | undefined {
  const numbers =
    shown
      .replace(/\d+(:\d+)+([.,]\d+)?/g, "")
      .match(/\d+/g)
      ?.map(Number) ?? [];
  const explains = (system: 1900 | 1904): boolean => {
    const date = new Date(DAY_ZERO[system] + Math.floor(serial) * DAY_MS);
    const year = date.getUTCFullYear();
    const parts = [numbers.includes(year) ? year : year % 100, date.getUTCMonth() + 1, date.getUTCDate()];
    return numbers.every((number) => parts.includes(number) && parts.splice(parts.indexOf(number), 1));
  };
  // Up to 29 February 1900, which never was, Excel's days are not the calendar's.
  const systems = serial < 61 ? [] : ([1900, 1904] as const).filter(explains);
  return systems.length === 1 ? systems[0] : undefined;
}

/**
 * From the workbook's short date pattern, whose letters may be translated: jj/mm/aaaa, TT.MM.JJJJ, p.k.vvvv.
 * One that starts with the year says nothing about 03/04/2025.
 */
export function dateOrderOf(pattern: string): "DMY" | "MDY" | undefined {
  const parts = pattern.toLowerCase().match(/\p{L}+/gu) ?? [];
  const [first = "", , last] = parts;
  if (!last || first.length > 2 || /^[yaå]/.test(first) || last.startsWith("d")) return undefined;
  return first.startsWith("m") ? "MDY" : "DMY";
}
