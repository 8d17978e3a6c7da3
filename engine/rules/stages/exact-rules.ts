// The stage of a check that holds cells to the exact rules of their table.
import type { RunOptions } from "../../core/options";
import { tally } from "../../core/quantiles";
import { groupBy, pick, rowsWhere } from "../../core/select";
import type { Finding } from "../../findings";
import type { ListedCell } from "../../listing/cells";
import { byPlace, type NumberColumn, type SortedColumns } from "../../listing/columns";
import type { Expectations, Listing } from "../../listing/listing";
import { isEarlier, type Kinds } from "../across-rows";
import { describe } from "../describe";
import { heldTo, capsOn } from "../caps";
import { BROKEN, type Rule } from "../rule";
import { findRules } from "..";
import { Blame, cellOfBreach, mendAt } from "./blame";
import { findLookup } from "./lookups";

/** This many rows that are off in the same way have one cause. */
const ALIKE = 3;
/** So have the breaches of a rule, from this number and this share of the rows: it may lack a term. */
const OFTEN = 10;
const OFTEN_SHARE = 0.1;
/** A kind of row of which this share breaks a rule has a rule of its own, as food has its own tax. */
const EXEMPT = 0.9;

export class ExactRules {
  private readonly rules: Rule[];
  private readonly fixed = new Set<number>();
  private readonly kinds: readonly Kinds[];
  private readonly numbers: ReadonlyMap<number, NumberColumn>;

  /** Finds the rules, before any model is learnt. */
  constructor(
    { numbers, categories, profile }: SortedColumns,
    private readonly listing: Listing,
    onProgress: RunOptions["onProgress"],
  ) {
    const open = numbers.filter(({ index }) => !listing.isTaken(index) || listing.isLent(index));
    this.numbers = new Map(open.map((column) => [column.index, column]));
    const lookups = open.flatMap((column) => findLookup(column, categories, profile.order) ?? []);
    for (const { column, cells } of lookups) {
      this.fixed.add(column.index);
      for (const cell of cells) if (!listing.at(cell.column, cell.row)?.cause) listing.list(cell);
      listing.vouch((index, row) => index === column.index && !column.doubted[row]);
    }
    const isKind = ({ kind, index }: NumberColumn): boolean =>
      (kind === "few values" || kind === "years") && !categories.some((each) => each.index === index);
    this.kinds = [...categories, ...numbers.filter(isKind)];
    this.rules = findRules(byPlace(open), this.kinds, { onProgress, order: profile.order });
    for (const rule of this.rules) {
      const { total } = rule;
      // A total would vouch for a part that it was computed from, right or wrong.
      for (const part of this.behind(rule)) listing.bar(total.index, part);
      // Its parts are judged in its place. A balance's own ups and downs are only its amounts over again.
      if (rule.columns.find(isEarlier)?.source === total) listing.takeColumn(total.index);
      listing.vouch((index, row) => index === total.index && !Number.isNaN(rule.missAt(row)));
      listing.expect(total.index, (row) => rule.resultAt(row));
    }
    listing.rules.push(
      ...this.rules.map(({ formula }) => describe(formula)),
      ...lookups.map(({ description }) => description),
    );
  }

  /** Whether a cell is part of a rule that its row keeps, which speaks against a slip of the hand. */
  addsUp(column: number, row: number): boolean {
    return this.rules.some(
      (rule) => rule.columns.some(({ index }) => index === column) && rule.missAt(row) <= BROKEN,
    );
  }

  /** Whether two cells break a rule, and would break none in each other's place. */
  isMendedBySwap(first: NumberColumn, row: number, second: NumberColumn, otherRow: number): boolean {
    const own = this.rules.filter(({ columns }) =>
      columns.some(({ index }) => index === first.index || index === second.index),
    );
    const isBroken = (): boolean =>
      own.some((rule) => rule.missAt(row) > BROKEN || rule.missAt(otherRow) > BROKEN);
    const swap = (): void =>
      void ([first.values[row], second.values[otherRow]] = [second.values[otherRow], first.values[row]]);
    if (!isBroken()) return false;
    swap();
    const isMended = !isBroken();
    swap();
    return isMended;
  }

  /** Whether a rule gives the column from others. */
  gives(column: number): boolean {
    return this.fixed.has(column) || this.rules.some(({ total }) => total.index === column);
  }

  /** Whether a rule takes in all of these columns. */
  ties(...columns: number[]): boolean {
    return this.rules.some((rule) =>
      columns.every((column) => rule.columns.some(({ index }) => index === column)),
    );
  }

  /** Lists the cell to blame in each row that breaks a rule. */
  listBreaches(models: Pick<Expectations, "plausibility">): void {
    const blame = new Blame(this.rules, this.numbers, models);
    for (const rule of this.rules) {
      this.repairFillers(rule);
      const earlier = rule.columns.find(isEarlier);
      const broken = this.brokenRows(rule);
      const nextOf = new Map<number, number>();
      earlier?.earlier.forEach((row, next) => broken.has(row) && nextOf.set(row, next));
      const cells: ListedCell[] = [];
      for (const row of earlier && earlier.earlier[0] >= 0 ? [...broken].reverse() : broken) {
        if (earlier && this.listing.has(earlier.source.index, earlier.earlier[row])) continue;
        const cell = this.cellFor(rule, row, () => blame.likeliest(rule, row, nextOf.get(row)));
        if (!cell) continue;
        this.listing.list(cell);
        if (!cell.cause) cells.push(cell);
      }
      this.joinBreaches(rule, cells);
    }
  }

  /** The columns that go into a rule's total, directly or by way of other totals. */
  private behind(rule: Rule): Set<number> {
    const columns = new Set([rule.total.index]);
    for (const column of columns) {
      for (const { total, columns: parts } of this.rules)
        if (total.index === column) for (const { index } of parts) columns.add(index);
    }
    return columns;
  }

  /** Leaves out the rows at which a running balance starts afresh: from 0, or with each account or year. */
  private dropFreshStarts(rule: Rule, broken: Set<number>): void {
    const earlier = rule.columns.find(isEarlier);
    if (!earlier || broken.size === 0) return;
    for (const { values } of this.kinds) {
      const starts = rowsWhere(
        values.length,
        (row) => values[row] !== values[earlier.earlier[row]] && rule.missAt(row) >= 0,
      );
      if (starts.filter((row) => broken.has(row)).length >= EXEMPT * starts.length)
        for (const row of starts) broken.delete(row);
    }
    const place = rule.columns.indexOf(earlier);
    for (const row of broken)
      if (Math.abs(rule.resultAt(row, place, 0) - rule.total.values[row]) <= rule.toleranceAt(row))
        broken.delete(row);
  }

  private brokenRows(rule: Rule): Set<number> {
    const { length } = rule.total.values;
    const broken = new Set(rowsWhere(length, (row) => rule.missAt(row) > BROKEN));
    this.dropFreshStarts(rule, broken);
    rule.columns.forEach(({ values, index }, place) => {
      if (index < 0) return;
      const impliedAt = (row: number): number => rule.impliedAt(row, place).value;
      const caps = capsOn(values, broken, impliedAt);
      for (const row of broken) if (heldTo(caps, impliedAt(row)) === values[row]) broken.delete(row);
    });
    if (broken.size < ALIKE) return broken;
    const tested = rowsWhere(length, (row) => rule.missAt(row) >= 0);
    for (const { values } of this.kinds) {
      const [all, breaking] = [tested, Int32Array.from(broken)].map((rows) => tally(pick(values, rows)));
      for (const row of broken) {
        if ((breaking.get(values[row]) ?? 0) >= Math.max(ALIKE, EXEMPT * (all.get(values[row]) ?? 0)))
          broken.delete(row);
      }
    }
    return broken;
  }

  /** A cell that is listed already takes the blame, and keeps its cause. */
  private cellFor(
    rule: Rule,
    row: number,
    likeliest: () => ReturnType<typeof mendAt>,
  ): ListedCell | undefined {
    const known = rule.columns.flatMap(({ index }, place) => {
      const [cell, column] = [this.listing.at(index, row), this.numbers.get(index)];
      return cell && column ? { cell, column, place } : [];
    });
    if (known.length === 0) {
      const mend = likeliest();
      return mend && cellOfBreach(rule, row, mend);
    }
    const [{ cell, column, place }] = known;
    const isSettled =
      cell.finding.code === "breaks-rule" || cell.finding.code === "repeated-row" || column.fillers.has(row);
    const mend = known.length === 1 && !isSettled ? mendAt(rule, row, place, column) : undefined;
    return mend && { ...cellOfBreach(rule, row, mend), cause: cell.cause };
  }

  /** A rule gives the value that a code for "missing" stands in for; or shows that −1 is meant, as a return is. */
  private repairFillers(rule: Rule): void {
    rule.columns.forEach(({ index, name }, place) => {
      const column = this.numbers.get(index);
      const meant: ListedCell[] = [];
      for (const row of column?.fillers.keys() ?? []) {
        const cell = this.listing.at(index, row);
        const repair = cell && column && mendAt(rule, row, place, column)?.repair;
        if (cell && repair !== undefined && repair !== cell.value) this.listing.list({ ...cell, repair });
        else if (cell && repair === -1) meant.push(cell);
      }
      if (meant.length < 2) return;
      const cause: Finding = {
        code: "same-value",
        values: { name, value: -1, count: meant.length, mayBeReturns: true },
      };
      for (const cell of meant) this.listing.list({ ...cell, finding: cause, cause });
    });
  }

  private joinBreaches(rule: Rule, cells: readonly ListedCell[]): void {
    const isOften = cells.length >= Math.max(OFTEN, OFTEN_SHARE * rule.total.values.length);
    const byGap = groupBy(cells, ({ row }) =>
      isOften ? undefined : Number((rule.total.values[row] - rule.resultAt(row)).toPrecision(9)),
    );
    for (const [gap, alike] of byGap) {
      if (alike.length < ALIKE) continue;
      const cause: Finding = {
        code: "often-broken",
        values: { rule: describe(rule.formula), count: alike.length, gap: gap && Math.abs(gap) },
      };
      for (const cell of alike) this.listing.list({ ...cell, cause });
    }
  }
}
