/** 12345 as "12,345", whatever the machine's locale. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 row", "2 rows". */
export function countOf(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : plural}`;
}

/** "a", "a and b", "a, b and c". */
export function listOf(items: readonly string[], conjunction = "and"): string {
  if (items.length < 2) return items.join("");
  return `${items.slice(0, -1).join(", ")} ${conjunction} ${items[items.length - 1]}`;
}

/** A list that is cut short, as "a, b, c, d and 3 more". */
export function someOf(names: readonly string[], most = 4): string {
  return listOf(names.length > most + 1 ? [...names.slice(0, most), `${names.length - most} more`] : names);
}

/** A value as an error message shows it: text in quotes, cut short if long. */
export function quote(value: unknown): string {
  if (typeof value !== "string") return String(value);
  return `"${value.length > 40 ? `${value.slice(0, 39)}…` : value}"`;
}
