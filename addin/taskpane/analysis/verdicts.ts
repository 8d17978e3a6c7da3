import { countOf, formatCount } from "../../../engine/core/wording";
import type { RowClasses } from "../charts/chart-spec";
import { formatPercent } from "../parts/format";

export function outlierClasses(
  rowCount: number,
  outliers: readonly number[],
  borderline: readonly number[] = [],
): RowClasses {
  const ofRow = new Uint8Array(rowCount);
  for (const row of borderline) ofRow[row] = 1;
  for (const row of outliers) ofRow[row] = 2;
  const legend = [
    { label: "Regular", role: "regular" },
    { label: "Borderline", role: "borderline" },
    { label: "Outlier", role: "outlier" },
  ] as const;
  return { legend, ofRow };
}

/** For a result that passes no verdict on rows. */
export function plainClasses(rowCount: number): RowClasses {
  return { legend: [{ label: "Row", role: "regular" }], ofRow: new Uint8Array(rowCount) };
}

/** How sure the flags are. @param checked whether the data was found to be as the method assumes */
export function certainty(
  { status, settings }: { status?: string; settings: object },
  checked: boolean,
): string[] {
  if (status === "exact") return [];
  const { rule, alpha = 0.01 } = settings as { rule?: string; alpha?: number };
  if (rule === "satman") return ["This rule also flags about 9% of good rows."];
  if (rule === "individual") return [`This rule also flags about ${formatPercent(alpha)} of good rows.`];
  if (!checked) return [];
  return [
    `The flags are unlikely to be chance. The other rows scatter normally, and only about ${formatPercent(alpha)} of such tables get a false alarm.`,
  ];
}

/** What a second method flags, in terms of the first: "none", "the same rows", "3 of them and 1 other". */
export function overlap(ours: readonly number[], theirs: readonly number[], noun: string): string {
  const flagged = new Set(ours);
  const shared = theirs.filter((row) => flagged.has(row)).length;
  if (theirs.length === 0) return "none";
  if (shared === ours.length && shared === theirs.length) return `the same ${noun}${shared === 1 ? "" : "s"}`;
  const others = countOf(theirs.length - shared, ours.length > 0 ? "other" : noun);
  if (shared === 0) return ours.length > 0 ? `${others} instead` : others;
  const both =
    shared === ours.length ? (shared === 1 ? "it" : "all of them") : `${formatCount(shared)} of them`;
  return theirs.length > shared ? `${both} and ${others}` : both;
}

/** The rows, the most extreme first. */
export function bySize(rows: readonly number[], sizes: ArrayLike<number>): Int32Array {
  return Int32Array.from(rows).sort(
    (left, right) => Math.abs(sizes[right]) - Math.abs(sizes[left]) || left - right,
  );
}

export function valuesAt(rows: Int32Array, values: ArrayLike<number>): Float64Array {
  return Float64Array.from(rows, (row) => values[row]);
}
