// Values that are of an ordinary size to a model, but written as no other in their column is.
import { rowsWhere } from "../../core/select";
import { type ListedCell, measured, usualRange } from "../../listing/cells";
import type { NumberColumn } from "../../listing/columns";
import type { Listing } from "../../listing/listing";
import { undoSlip } from "../../profile/slips";
import type { ExactRules } from "./exact-rules";

const MIN_ROWS = { zero: 20, decimal: 40 };
/** More such values than one, or than this share of the rows, are meant. */
const MAX_SHARE = 0.01;
/** The smallest values that show how the column thins out towards 0. */
const TAIL = 12;
/** The chance that so many of them would keep so far from 0, if they were spread evenly down to it. */
const BY_CHANCE = 0.002;

const areFew = (rows: Int32Array, { values }: NumberColumn): boolean =>
  rows.length > 0 && rows.length <= Math.max(1, MAX_SHARE * values.length);

/** A 0 among values that never come near it, which is how "not known" is often typed. */
function loneZeros(column: NumberColumn): ListedCell[] {
  const { values, sorted, digits } = column;
  if (sorted.length < MIN_ROWS.zero || sorted[0] < 0 || !values.includes(0)) return [];
  const zeros = rowsWhere(values.length, (row) => values[row] === 0);
  if (!areFew(zeros, column)) return [];
  const positive = sorted.filter((value) => value > 0);
  const count = Math.min(TAIL, positive.length >> 2);
  const least = values.reduce((lowest, value) => (value > 0 && value < lowest ? value : lowest), Infinity);
  // A count that reaches 1 may well reach 0.
  const step = positive[2] === least ? (positive.find((value) => value > least) ?? least) - least : 0;
  const gap = least - Math.max(step, digits.unit);
  if (!((1 - gap / positive[count]) ** count < BY_CHANCE)) return [];
  // A Poisson count of about 8 is 0 in one row of 3,000.
  if (digits.unit === 1 && values.length * Math.exp(-positive[positive.length >> 1]) > BY_CHANCE / 10)
    return [];
  const range = { ...usualRange(column), low: gap };
  return Array.from(zeros, (row) => ({
    ...measured(column, row, range),
    finding: { code: "lone-zero", values: { least } },
  }));
}

/** A decimal that the others lack, as 3.7 has among whole numbers, if ten times each such value would fit in. */
function loneDecimals(column: NumberColumn, listing: Listing): ListedCell[] {
  const { index, name, values, sorted, digits } = column;
  if (sorted.length < MIN_ROWS.decimal || digits.unit === 0 || digits.unit > 1) return [];
  const odd = rowsWhere(values.length, (row) => {
    const units = values[row] / digits.unit;
    return Math.abs(units - Math.round(units)) > 0.01 && !listing.has(index, row);
  });
  const repairs = Array.from(odd, (row) => undoSlip(values[row], 0.1));
  const fitsIn = (repair: number): boolean =>
    digits.fits(repair) && repair >= sorted[0] && repair <= sorted[sorted.length - 1];
  // Figures that are written to so many digits have more decimals where they are small.
  const hasPeers = (row: number): boolean =>
    digits.unit === 1 || sorted[TAIL] < 10 ** Math.ceil(Math.log10(values[row]));
  // Halves may be meant, where there is more than one.
  const areHalves = odd.length > 1 && repairs.every((repair) => Math.round(repair / digits.unit) % 5 === 0);
  if (!areFew(odd, column) || !repairs.every(fitsIn) || !odd.every(hasPeers) || areHalves) return [];
  return repairs.map((repair, place) => {
    const reach = Math.abs(repair - values[odd[place]]) / 1.25;
    const cell = measured(column, odd[place], { fitted: repair, low: repair - reach, high: repair + reach });
    return { ...cell, finding: { code: "odd decimal", values: { name, repair } }, repair };
  });
}

export function listLoneValues(numbers: readonly NumberColumn[], listing: Listing, rules: ExactRules): void {
  for (const column of numbers.filter(({ kind }) => kind === "measure")) {
    const { index } = column;
    const zeros = listing.isTaken(index)
      ? []
      : loneZeros(column).filter(({ row }) => !listing.isVouchedFor(index, row));
    for (const cell of [...zeros, ...loneDecimals(column, listing)])
      if (!listing.has(index, cell.row) && !rules.addsUp(index, cell.row)) listing.list(cell);
  }
}
