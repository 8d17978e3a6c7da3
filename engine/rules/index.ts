// The exact rules that a table keeps: only such as a person would write, with few terms and plain numbers.
import { median } from "../core/select";
import { Digits } from "../core/digits";
import { firstRows, valueOrder } from "../profile/order";
import { type Kinds, searchBalances, searchRates } from "./across-rows";
import { RuleBook } from "./book";
import type { RuleColumn } from "./formula";
import type { Rule } from "./rule";
import { proposeWeighted } from "./weighted";
import { searchWithinRows } from "./within-rows";

/** The rows on which a formula is tested. */
const SAMPLE_SIZE = 400;

export interface NamedValues {
  readonly index: number;
  readonly name: string;
  /** NaN for a blank. */
  readonly values: Float64Array;
}

interface SearchOptions {
  readonly mayLeanOnRows?: boolean;
  readonly onProgress?: (share: number) => void;
  /** The rows, so that the first few are a fair sample. */
  readonly order?: Int32Array;
}

function ruleColumn({ index, name, values }: NamedValues, order: Int32Array): RuleColumn {
  const filled = Float64Array.from(
    firstRows(order, 1000, (row) => Boolean(values[row])),
    (row) => values[row],
  );
  return {
    index,
    name,
    values,
    unit: new Digits(filled).unit,
    size: filled.length > 0 ? median(filled.map(Math.abs)) : 0,
  };
}

/**
 * The rules do not depend on the order of the rows, but for those that lean on the row above.
 * @param categories columns that may part one running balance from another, or fix a rate
 */
export function findRules(
  numbers: readonly NamedValues[],
  categories: readonly Kinds[],
  {
    mayLeanOnRows = true,
    onProgress,
    order = valueOrder(numbers.map(({ values }) => values)),
  }: SearchOptions = {},
): Rule[] {
  if (numbers.length < 2) return [];
  const isFilled = (row: number): boolean => numbers.some(({ values }) => values[row]);
  const rows = [...firstRows(order, SAMPLE_SIZE, isFilled)];
  if (rows.length < 4) return [];
  const book = new RuleBook({ columns: numbers.map((column) => ruleColumn(column, order)), rows });
  searchWithinRows(book, onProgress);
  proposeWeighted(book.ground, (members, formulas) => {
    if (!book.ties(members)) book.offer(formulas());
    return book.ties(members);
  });
  if (mayLeanOnRows) searchBalances(book, categories);
  searchRates(book, categories);
  return book.rules;
}
