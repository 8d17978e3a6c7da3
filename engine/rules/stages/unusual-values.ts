// Checks that need no model: for columns of a few values, years and dates, and for sorted columns.
import { countsOf, numbering } from "../../core/numbering";
import { bulkOf } from "../../core/quantiles";
import type { Finding } from "../../findings";
import { exactly, type ListedCell, measured, usualRange } from "../../listing/cells";
import type { NumberColumn } from "../../listing/columns";
import { TOP_LEVEL } from "../../profile/ratings";
import { guessSlip, SLIPS, undoSlip } from "../../profile/slips";

/** A value beyond the usual ones by more than this many times their range is listed, repair or none. */
const FAR = 3;

/** The first slip whose undoing gives a value that passes `test`. */
function slipTo(
  value: number,
  test: (repair: number) => boolean,
): { factor: number; repair: number } | undefined {
  const slip = value === 0 ? undefined : SLIPS.find(({ factor }) => test(undoSlip(value, factor)));
  return slip && { factor: slip.factor, repair: undoSlip(value, slip.factor) };
}

/** Rare values that lie far from the usual ones, or that a slip would have made of a usual one. */
function unusualValues(column: NumberColumn): ListedCell[] {
  const { values, sorted, digits, kind } = column;
  const numbered = numbering(values);
  const counts = countsOf(numbered);
  const [low, high] = bulkOf(sorted);
  const range = usualRange(column);
  // A value that many rows hold is meant, as a bulk order among small ones is.
  const rare = Math.max(1, Math.min(values.length / 50, Math.max(25, values.length / 400)));
  // Fewer rows say less about where a column ends; and one that hardly changes says nothing about its steps.
  const least = kind === "years" ? 10 : kind === "dates" ? 365 : high > low ? digits.unit : Math.abs(high);
  const width = Math.max(high - low, least) * (1 + 10 / sorted.length);
  const judge = (value: number, row: number): ListedCell | undefined => {
    const beyond = Math.max(low - value, value - high) / width;
    const rating = Number.isInteger(value) && value >= 0 && value <= TOP_LEVEL && high <= TOP_LEVEL;
    const odd = !digits.fits(value) && (beyond > 0 || value < 1 || kind !== "few values");
    // A stray decimal, a value well outside, or a negative among positives is listed only if a slip explains it.
    const slip =
      odd ||
      (beyond > (rating ? 3 : 1) && (!rating || sorted.length >= 30)) ||
      (value < 0 && low > 0 && beyond > 0.5);
    const isUsual = (repair: number): boolean =>
      repair >= low && repair <= high && (kind !== "few values" || (column.counts.get(repair) ?? 0) > 1);
    const undone = slip && kind !== "dates" ? slipTo(value, isUsual) : undefined;
    if (undone) {
      const { repair, factor } = undone;
      const expectation =
        value < range.low || value > range.high ? { ...range, fitted: repair } : exactly(column, row, repair);
      const finding: Finding =
        kind === "years"
          ? { code: "yearSlip", values: { repair } }
          : { code: "guess", values: { value, expected: repair, factor } };
      return { ...measured(column, row, expectation), finding, repair };
    }
    if (beyond <= FAR || rating) return undefined;
    const guess = guessSlip(value, range);
    const finding: Finding =
      kind === "years" || kind === "dates"
        ? { code: "farInTime", values: { kind, isLater: value > high } }
        : guess
          ? { code: "guess", values: guess }
          : { code: "farFromUsual", values: { low, high } };
    return { ...measured(column, row, range), finding };
  };
  const cells: ListedCell[] = [];
  for (let row = 0; row < values.length; row++) {
    const cell =
      counts[numbered.numbers[row]] <= rare && !Number.isNaN(values[row]) && judge(values[row], row);
    if (cell) cells.push(cell);
  }
  return cells;
}

/** In a sorted column, the values out of order that a slip explains. */
function outOfOrder(column: NumberColumn): ListedCell[] {
  const { values, kind, direction } = column;
  const cells: ListedCell[] = [];
  const at = (row: number): number => (row >= 0 && row < values.length ? values[row] : NaN);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    // A first or last row is held to the run of the two beside it.
    const reach = kind === "steps" ? 2 : 0;
    const before = row === 0 && reach ? at(1) - reach * (at(2) - at(1)) : at(row - 1);
    const after =
      row === values.length - 1 && reach ? at(row - 1) + reach * (at(row - 1) - at(row - 2)) : at(row + 1);
    if (!(direction * (after - before) >= 0)) continue;
    const [low, high] = [Math.min(before, after), Math.max(before, after)];
    if (!(value < low || value > high)) continue;
    const undone = slipTo(value, (repair) => repair >= low && repair <= high);
    if (!undone) continue;
    const { repair, factor } = undone;
    const finding: Finding = { code: "outOfOrder", values: { value, expected: repair, factor } };
    cells.push({ ...measured(column, row, exactly(column, row, repair)), finding, repair });
  }
  return cells;
}

/** The cells of one column that the rules list. */
export function unusualCells(column: NumberColumn): ListedCell[] {
  const { kind, direction } = column;
  const cells = [
    ...(kind === "measure" ? [] : unusualValues(column)),
    ...(direction === 0 || kind === "dates" || kind === "years" ? [] : outOfOrder(column)),
  ];
  return [...new Map(cells.map((cell) => [cell.row, cell])).values()];
}
