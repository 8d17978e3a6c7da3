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

export function outlierHeadline(count: number, rowCount: number): string {
  if (count === 0) return `No outliers: all ${countOf(rowCount, "row")} follow one pattern.`;
  return `${formatCount(count)} of ${countOf(rowCount, "row")} ${count === 1 ? "does" : "do"} not follow the pattern of the rest.`;
}

/** How sure the flags are, in terms of false alarms. */
export function certainty(
  { status, settings }: { status?: string; settings: object },
  flagged: number,
): string[] {
  if (status === "exact") return [];
  const { rule, alpha = 0.01 } = settings as { rule?: string; alpha?: number };
  if (rule === "satman") return ["This rule also flags about 9% of good rows."];
  if (rule === "individual") return [`This rule also flags about ${formatPercent(alpha)} of good rows.`];
  if (flagged === 0) return [];
  return [
    `The flags are unlikely to be chance: a clean table with normal scatter gets any only about ${formatPercent(alpha)} of the time.`,
  ];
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
