// The stage of a check that reads the categories: a label that is misspelt, or that another column contradicts.
import type { Finding } from "../../findings";
import { unmeasured } from "../../listing/cells";
import type { Category, SortedColumns } from "../../listing/columns";
import type { Listing } from "../../listing/listing";
import { findNearMisses } from "../spelling";
import { exceptionsTo } from "./lookups";

/** Categories are compared with this many on either side, which is all of them in any but a very wide table. */
const REACH = 30;
/** More contradictions than this, or than this share of the rows, are how the table is: one make in two classes. */
const MAX_CONTRADICTIONS = 2;
const MAX_CONTRADICTED = 0.005;

function listLabel(
  listing: Listing,
  { index, values, levels }: Category,
  rows: readonly number[],
  finding: Finding,
  repair: string,
): void {
  const cause = rows.length > 1 ? finding : undefined;
  for (const row of rows)
    listing.list({ ...unmeasured(row, index, NaN, finding), text: levels[values[row]], repair, cause });
}

/** Lists the near misses, and returns the category with them put right. */
function respelt(category: Category, listing: Listing): Category {
  const { values, levels } = category;
  const counts = new Int32Array(levels.length);
  for (const level of values) if (level >= 0) counts[level]++;
  const meant = new Map(
    findNearMisses(levels, counts).map(({ rare, common }) => [rare, { common, rows: [] as number[] }]),
  );
  if (meant.size === 0) return category;
  values.forEach((level, row) => meant.get(level)?.rows.push(row));
  for (const [rare, { common, rows }] of meant) {
    const finding = {
      code: "misspelt",
      values: { text: levels[rare], common: levels[common], count: counts[common] },
    } as const;
    listLabel(listing, category, rows, finding, levels[common]);
  }
  return { ...category, values: values.map((level) => meant.get(level)?.common ?? level) };
}

export function listLabels({ categories, numbers, profile }: SortedColumns, listing: Listing): void {
  const labels = categories
    .filter(({ index }) => !numbers.some((column) => column.index === index))
    .map((category) => respelt(category, listing))
    // Footnote marks are no labels.
    .filter(({ levels }) => levels.filter((level) => /[\p{L}\d]/u.test(level)).length > levels.length / 2);
  // Of two columns that fix each other, the later is taken to follow from the earlier.
  for (let at = labels.length - 1; at >= 0; at--) {
    const fixed = labels[at];
    for (const by of labels.slice(Math.max(0, at - REACH), at + REACH + 1)) {
      const exceptions = by === fixed ? [] : (exceptionsTo(fixed.values, by, profile.order, 2) ?? []);
      const count = exceptions.reduce((sum, { rows }) => sum + rows.length, 0);
      if (count === 0 || count > Math.max(MAX_CONTRADICTIONS, MAX_CONTRADICTED * by.values.length)) continue;
      for (const { rows, level, expected } of exceptions) {
        const open = rows.filter((row) => !listing.has(by.index, row) && !listing.has(fixed.index, row));
        const repair = fixed.levels[expected];
        const finding = { code: "breaks-lookup", values: { by: by.name, level, expected: repair } } as const;
        if (rows.length <= MAX_CONTRADICTIONS) listLabel(listing, fixed, open, finding, repair);
      }
    }
  }
}
