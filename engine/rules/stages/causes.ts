// The last stage of a check: cells that went wrong together become one entry.
import { groupBy, median } from "../../core/select";
import type { Finding } from "../../findings";
import { exactly, type ListedCell, measured } from "../../listing/cells";
import type { NumberColumn, SortedColumns } from "../../listing/columns";
import type { Expectations, Listing } from "../../listing/listing";
import { undoSlip } from "../../profile/slips";
import type { ExactRules } from "./exact-rules";

/** This many cells that are off in the same way have one cause. */
const ALIKE = 3;
/** Factors within this ratio of each other are the same, as far as a model can tell. */
const SAME_FACTOR = { small: 1.5, huge: 3 };
/** Logarithms of a value's density over the peak: above the first it fits, and below the second it does not,
 * less the logarithm of the number of cells and columns that are tried. */
const FITS = -3;
const MISFITS = -4;
/** What happens in this share of the rows is no rare mistake. */
const OFTEN = 0.05;
/** A row is in other units only if this share of its measures is listed. */
const ROW_SHARE = 0.25;
/** A swap is sought for this many of the worst cells. */
const MAX_SWAPPED = 200;

const groupsOf = (
  cells: readonly ListedCell[],
  keyOf: (cell: ListedCell) => unknown,
): Iterable<ListedCell[]> => groupBy(cells, keyOf).values();

const factorOf = ({ value, expected }: ListedCell): number => value / expected;
const isHuge = (factor: number): boolean => Math.abs(Math.log10(factor)) > 2.5;
const areSame = (first: number, second: number): boolean =>
  Math.abs(Math.log(first / second)) < Math.log(SAME_FACTOR[isHuge(second) ? "huge" : "small"]);

/** The power of ten that a factor is near, if any. */
function roundFactor(factor: number): number | undefined {
  const round = 10 ** Math.round(Math.log10(factor));
  return round !== 1 && areSame(factor, round) ? round : undefined;
}

class Causes {
  private readonly numbers: ReadonlyMap<number, NumberColumn>;
  private open: ListedCell[];

  constructor(
    numbers: readonly NumberColumn[],
    private readonly listing: Listing,
    private readonly models: Pick<Expectations, "plausibility">,
  ) {
    this.numbers = new Map(numbers.map((column) => [column.index, column]));
    this.open = listing.cells().filter(({ expected }) => !Number.isNaN(expected));
  }

  sameValues(rules: ExactRules): void {
    for (const cells of groupsOf(this.loose(), ({ column, value }) => `${column} ${value}`)) {
      const [{ column, value }] = cells;
      if (cells.length < ALIKE) continue;
      const mayBeReturns =
        value < 0 && cells.every(({ row, expected }) => expected > 0 && rules.addsUp(column, row));
      this.join(cells, {
        code: "same-value",
        values: { name: this.nameOf(column), value, count: cells.length, mayBeReturns },
      });
    }
  }

  rowsInOtherUnits(): void {
    const measureCount = [...this.numbers.values()].filter(({ kind }) => kind === "measure").length;
    for (const all of groupsOf(
      this.loose().filter((cell) => factorOf(cell) > 0),
      ({ row }) => row,
    )) {
      const middle = Math.exp(median(all.map((cell) => Math.log(factorOf(cell)))));
      const cells = all.filter((cell) => areSame(factorOf(cell), middle));
      const round = roundFactor(middle);
      if (cells.length < (round || this.numbers.size <= ALIKE ? 2 : ALIKE) || areSame(middle, 1)) continue;
      if (cells.length < ROW_SHARE * measureCount) continue;
      const mended = cells.map((cell) => (round ? { ...cell, repair: undoSlip(cell.value, round) } : cell));
      this.join(mended, { code: "row-in-units", values: { count: cells.length, factor: round ?? middle } });
    }
  }

  /** Slipped decimal points happen one by one, but thousands come from one source. */
  cellsInOtherUnits(): void {
    for (const cells of groupsOf(this.loose(), (cell) => `${cell.column} ${roundFactor(factorOf(cell))}`)) {
      const factor = roundFactor(factorOf(cells[0])) ?? 1;
      if (cells.length < ALIKE || !isHuge(factor)) continue;
      this.join(cells, {
        code: "cells-in-units",
        values: { name: this.nameOf(cells[0].column), count: cells.length, factor },
      });
    }
  }

  /** A row that is off in many ways at once is a row of another kind, such as errors or a residual among amounts. */
  unlikeRows(): void {
    const unexplained = this.loose().filter(({ repair }) => repair === undefined);
    for (const cells of groupsOf(unexplained, ({ row }) => row)) {
      if (cells.length >= ALIKE)
        this.join(cells, { code: "unlike row", values: { row: cells[0].row, count: cells.length } });
    }
  }

  /** In a short column, so many values that are off the same way, and not by a slip, are a trait of the column. */
  oftenOff(): void {
    const unexplained = this.loose().filter(
      (cell) => cell.repair === undefined && cell.finding.code === "high or low",
    );
    for (const cells of groupsOf(unexplained, (cell) => `${cell.column} ${cell.value > cell.expected}`)) {
      const [{ column, value, expected }] = cells;
      const rowCount = this.numbers.get(column)?.values.length ?? Infinity;
      if (cells.length < Math.max(ALIKE, OFTEN * rowCount)) continue;
      this.join(cells, {
        code: "often off",
        values: { name: this.nameOf(column), count: cells.length, isHigh: value > expected },
      });
    }
  }

  swaps(rules: ExactRules): void {
    const worst = this.loose().slice(0, MAX_SWAPPED);
    for (const cell of worst) {
      const { row, column: index } = cell;
      const column = this.numbers.get(index);
      if (!column || this.listing.at(index, row)?.cause) continue;
      const rows = new Set([
        row - 1,
        row + 1,
        ...worst.flatMap((other) => (other.column === index && other.value === cell.repair ? other.row : [])),
      ]);
      const partner = [
        ...[...this.numbers.values()].flatMap((other) => (other === column ? [] : { other, otherRow: row })),
        ...[...rows].map((otherRow) => ({ other: column, otherRow })),
      ].find(({ other, otherRow }) => this.areSwapped(cell, column, other, otherRow, rules));
      if (!partner) continue;
      const { other, otherRow } = partner;
      const [first, last] = [Math.min(row, otherRow), Math.max(row, otherRow)];
      const names = [index, other.index].sort((left, right) => left - right).map((each) => this.nameOf(each));
      const cause: Finding =
        other === column
          ? { code: "swapped-rows", values: { name: column.name, first, last } }
          : { code: "swapped-columns", values: { names } };
      const second = this.listing.at(other.index, otherRow) ?? {
        ...measured(other, otherRow, exactly(other, otherRow, cell.value)),
        score: cell.score,
      };
      this.join(
        [
          { ...cell, repair: second.value },
          { ...second, finding: cause, repair: cell.value },
        ].map((each) => ({ ...each, finding: cause })),
        cause,
      );
    }
  }

  private areSwapped(
    cell: ListedCell,
    column: NumberColumn,
    other: NumberColumn,
    otherRow: number,
    rules: ExactRules,
  ): boolean {
    const value = other.values[otherRow];
    const listed = this.listing.at(other.index, otherRow);
    if (!(Math.abs(value - cell.value) > 0) || listed?.cause) return false;
    if (cell.finding.code === "breaks-rule") {
      const isSuspect = other === column || listed || rules.ties(column.index, other.index);
      if (isSuspect && rules.isMendedBySwap(column, cell.row, other, otherRow)) return true;
      if (isSuspect) return false;
    }
    if (rules.addsUp(other.index, otherRow) || rules.addsUp(column.index, cell.row)) return false;
    if ([column, other].some(({ heaps }) => heaps.includes(value) || heaps.includes(cell.value)))
      return false;

    // Asking a model is slow, and most cells are plainly no match.
    const isWithin = ({ sorted }: NumberColumn, tried: number): boolean =>
      tried >= sorted[0] && tried <= sorted[sorted.length - 1];
    if (
      !isWithin(column, value) ||
      !isWithin(other, cell.value) ||
      Math.abs(value - cell.expected) > cell.high - cell.low
    )
      return false;
    const fit = (at: NumberColumn, row: number, tried: number): number =>
      this.models.plausibility(at, row, tried) ?? NaN;
    if (!(
      fit(other, otherRow, value) <
        MISFITS - Math.log(this.numbers.size * Math.min(this.open.length, MAX_SWAPPED)) &&
      fit(other, otherRow, cell.value) > FITS
    ))
      return false;
    // The partner must not be what the cell is judged by.
    const wasDoubted = other.doubted[otherRow];
    other.doubted[otherRow] = 1;
    const fits = fit(column, cell.row, value) > FITS;
    other.doubted[otherRow] = wasDoubted;
    return fits;
  }

  /** The numbers that have no cause yet, the worst first. */
  private loose(): ListedCell[] {
    return (this.open = this.open.filter(({ column, row }) => !this.listing.at(column, row)?.cause));
  }

  private nameOf(column: number): string {
    return this.numbers.get(column)?.name ?? "";
  }

  private join(cells: readonly ListedCell[], cause: Finding): void {
    for (const cell of cells) this.listing.list({ ...cell, cause });
  }
}

export function joinCauses(
  { numbers }: SortedColumns,
  listing: Listing,
  rules: ExactRules,
  models: Pick<Expectations, "plausibility">,
): void {
  const causes = new Causes(numbers, listing, models);
  causes.sameValues(rules);
  causes.swaps(rules);
  causes.rowsInOtherUnits();
  causes.cellsInOtherUnits();
  causes.unlikeRows();
  causes.oftenOff();
}
