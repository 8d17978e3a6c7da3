/**
 * Excel leaves conditional formats where they are when rows are sorted. So these rules test what a row holds,
 * and cannot come to mark another row, even where the add-in is not installed.
 */
import { type Cell, isCellError } from "../cells/cell";
import { columnLetters, localAddress } from "./a1";
import { formulaLiteral } from "./cell-input";
import { type Area, mergeIntervals, sliceColumns, sliceRows } from "./sheet-range";
import { WorkbookError } from "./workbook-error";

/** A record of a table, or with `variable` one of its cells. Both are offsets into the range. */
export interface Mark {
  readonly record: number;
  readonly variable?: number;
}

export interface Layout {
  readonly range: Area;
  /** The records are the range's columns. */
  readonly across: boolean;
}

export interface MarkedTable extends Layout {
  /** Those that the marks were judged on; a record is known by these. The first is always tested. */
  readonly variables: readonly number[];
  readonly cellAt: (record: number, variable: number) => Cell;
}

export interface HighlightRule {
  readonly address: string;
  /** Part of a formula, written for the address's first cell. Without one the rule always holds. */
  readonly condition?: string;
}

/** Adjacent rows count as one run. Each is an area of a rule, and Excel slows as they add up. */
const MAX_RUNS = 25_000;
/** Longer lists of areas are reported to fail. */
const ADDRESS_LENGTH = 2_000;
/** Each cell on screen is compared with every mark that follows its record. */
const MAX_FOLLOWED = 300;
/** With its signature, a formula stays near the 255 characters that every version's rule editor takes. */
const CONDITION_LENGTH = 200;
const MAX_TEXT_LENGTH = 100;
/** Excel reads only 15 digits of a number in a formula, so longer ones are matched this closely. */
const RELATIVE_TOLERANCE = 1e-10;

/** Whether highlights move with their records. If not, sorting switches them off. */
export const followsSorting = (marks: readonly Mark[]): boolean => marks.length <= MAX_FOLLOWED;

const recordCount = ({ range, across }: Layout): number => (across ? range.columnCount : range.rowCount);

/** Rules at the records' present addresses, each with the records that it covers. */
export function fixedRules(
  layout: Layout,
  records: Iterable<number>,
): { address: string; records: number[] }[] {
  const inside = [...records].filter((record) => record >= 0 && record < recordCount(layout));
  const runs = mergeIntervals(inside.map((record) => ({ first: record, last: record })));
  if (runs.length > MAX_RUNS) {
    const cause = `At most ${MAX_RUNS.toLocaleString("en-US")} separate rows can be highlighted.`;
    throw new WorkbookError("too-large", `${cause} Write a column of flags and filter on it instead.`);
  }
  const rules: { address: string; records: number[] }[] = [];
  for (const { first, last } of runs) {
    const address = localAddress(
      (layout.across ? sliceColumns : sliceRows)(layout.range, first, last - first + 1),
    );
    const open = rules[rules.length - 1];
    if (open && open.address.length + address.length < ADDRESS_LENGTH) open.address += `,${address}`;
    else rules.push({ address, records: [] });
    for (let record = first; record <= last; record++) rules[rules.length - 1].records.push(record);
  }
  return rules;
}

export function contentRules(table: MarkedTable, marks: readonly Mark[]): HighlightRule[] {
  const groups = new Map<number | undefined, Set<number>>();
  for (const { record, variable } of marks)
    groups.set(variable, (groups.get(variable) ?? new Set<number>()).add(record));
  return [...groups].flatMap(([variable, records]) => {
    const { across } = table;
    const range =
      variable === undefined ? table.range : (across ? sliceRows : sliceColumns)(table.range, variable, 1);
    const testsOf = recogniser(table, records, variable ?? table.variables[0]);
    const following = followsSorting(marks) ? [...records].map((record) => testsOf(record, false)) : [];
    if (following.length > 0 && following.every((tests) => tests.length > 0)) {
      return sums(following.map((tests) => tests.join("*"))).map((condition) => ({
        address: localAddress(range),
        condition,
      }));
    }
    return fixedRules({ range, across }, records).map(({ address, records: covered }) => {
      const witnesses = new Set([covered[0], covered[covered.length >> 1], covered[covered.length - 1]]);
      return { address, condition: [...witnesses].flatMap((record) => testsOf(record, true)).join("*") };
    });
  });
}

/** A sum of tests holds if any does. */
function sums(terms: readonly string[]): string[] {
  const conditions: string[] = [];
  for (const term of new Set(terms)) {
    const open = conditions.length - 1;
    if (open >= 0 && conditions[open].length + term.length < CONDITION_LENGTH) conditions[open] += `+${term}`;
    else conditions.push(term);
  }
  return conditions;
}

/** Gives the few tests that a marked record passes and no unmarked one does: of any record, or in its own place. */
function recogniser(
  table: MarkedTable,
  marked: ReadonlySet<number>,
  subject: number,
): (record: number, inPlace: boolean) => string[] {
  const { cellAt } = table;
  // One test that meets an error spoils the whole sum.
  const variables = [...new Set([subject, ...table.variables])].filter((variable) =>
    [...marked].every((record) => !isCellError(cellAt(record, variable))),
  );
  const unmarked = Array.from({ length: recordCount(table) }, (_, record) => record).filter(
    (record) => !marked.has(record),
  );
  return (record, inPlace) => {
    const tests: string[] = [];
    let rivals = unmarked;
    let telling = 0;
    for (const variable of variables) {
      // Two telling values, so that a row entered later is not taken for this one.
      if (rivals.length === 0 && telling >= 2) break;
      const value = cellAt(record, variable);
      if (!isTestable(value)) continue;
      const alike = rivals.filter((rival) => mayEqual(cellAt(rival, variable), value));
      if (tests.length > 0 && rivals.length > 0 && alike.length === rivals.length) continue;
      rivals = alike;
      if (value) telling++;
      tests.push(testOf(reference(table, variable, inPlace ? record : undefined), value ?? ""));
    }
    return tests;
  };
}

function isTestable(cell: Cell): cell is string | number | boolean | null {
  return typeof cell === "string"
    ? cell.length <= MAX_TEXT_LENGTH && !/\p{Cc}/u.test(cell)
    : !isCellError(cell);
}

/** Errs towards true. To Excel a blank equals 0, "" and FALSE, and case does not count. */
function mayEqual(cell: Cell, value: Cell): boolean {
  if (typeof cell === "number" && typeof value === "number")
    return Math.abs(cell - value) <= 4 * RELATIVE_TOLERANCE * Math.abs(value);
  if (typeof cell === "string" && typeof value === "string")
    return cell.toLowerCase() === value.toLowerCase();
  return cell === value || (!cell && !value);
}

function testOf(cell: string, value: string | number | boolean): string {
  if (typeof value !== "number" || Number(value.toPrecision(15)) === value)
    return `(${cell}=${formulaLiteral(value)})`;
  const near = formulaLiteral(Number(Math.abs(value).toPrecision(12)));
  const tolerance = formulaLiteral(Number((RELATIVE_TOLERANCE * Math.abs(value)).toPrecision(1)));
  return `(ABS(N(${cell})${value < 0 ? "+" : "-"}${near})<${tolerance})`;
}

/** Without `record`, relative to the record that is being formatted. */
function reference({ range, across }: Layout, variable: number, record: number | undefined): string {
  const [row, column] = across ? [variable, record] : [record, variable];
  const dollar = (offset: number | undefined): string => (offset === undefined ? "" : "$");
  return `${dollar(column)}${columnLetters(range.columnIndex + (column ?? 0))}${dollar(row)}${range.rowIndex + (row ?? 0) + 1}`;
}
