// Gives each column its part in a check, by its profile.
import { bulkOf } from "../core/quantiles";
import { word } from "../findings";
import {
  type Category,
  type Column,
  holdsNumbers,
  type NumberProfile,
  profileTable,
  type TableProfile,
} from "../profile";
import { profileOfNumbers } from "../profile/numbers";
import { inValueOrder } from "../profile/order";
import { sampleOf } from "../profile/sample";

export { type Category, MIN_ROWS } from "../profile";

export interface ColumnRole {
  readonly name: string;
  /** Context is not checked itself, but helps to say what to expect in the other columns. */
  readonly role: "checked" | "context" | "passed over";
  readonly why: string;
}

export interface NumberColumn extends NumberProfile {
  /** 1 for a cell that is not to be leant on in judging the others. */
  readonly doubted: Uint8Array;
}

/** An object that begins with a spread gets a shape of its own in V8, which slows every loop that reads it. */
const numberColumn = (profile: NumberProfile): NumberColumn => ({
  doubted: new Uint8Array(profile.values.length),
  ...profile,
});

/** In the order of the table, for what a reader sees. */
export const byPlace = <Column extends { index: number }>(columns: readonly Column[]): Column[] =>
  [...columns].sort((first, second) => first.index - second.index);

export function isInBulk({ sorted, values }: NumberColumn, row: number): boolean {
  const [low, high] = bulkOf(sorted);
  return values[row] >= low && values[row] <= high;
}

/** The stages meet the columns in an order that their values fix, so that moving one changes no finding. */
export interface SortedColumns {
  readonly profile: TableProfile;
  readonly numbers: NumberColumn[];
  /** Codes that act as a category are among the numbers too, with the same index. */
  readonly categories: Category[];
  readonly roles: ColumnRole[];
}

export function sortColumns(
  columns: readonly Column[],
  dateColumns: readonly number[],
  onProgress?: (share: number) => void,
): SortedColumns {
  const profile = profileTable(columns, { dateColumns, onProgress });
  const numbers: NumberColumn[] = [];
  const categories: Category[] = [];
  const roles = profile.columns.map((column): ColumnRole => {
    const [name, why] = [column.name, word(column.evidence)];
    if (holdsNumbers(column)) {
      numbers.push(numberColumn(column));
      if (column.asCategory) categories.push(column.asCategory);
      return { name, role: "checked", why };
    }
    if (column.kind !== "category") return { name, role: "passed over", why };
    categories.push(column);
    return { name, role: "context", why };
  });
  const { order } = profile;
  return {
    profile,
    numbers: inValueOrder(numbers, order),
    // Where only a few are tried, those of many levels are the likeliest to be accounts or products.
    categories: inValueOrder(categories, order).sort(
      (first, second) => second.levels.length - first.levels.length,
    ),
    roles,
  };
}

/** Numbers that count up beside nothing but one unsorted column are there to say when, and may predict it. */
export function counterBeside({ profile: { columns, order }, numbers }: SortedColumns): NumberColumn[] {
  const counter = columns.find(({ kind }) => kind === "counter");
  if (!counter || columns.length > 2 || numbers[0]?.direction !== 0) return [];
  const { index, values } = counter;
  const profile = profileOfNumbers(counter, sampleOf(values, order), {
    index,
    order,
    contexts: () => [],
    isLadder: true,
  });
  return [numberColumn(profile)];
}
