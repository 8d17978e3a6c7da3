// Percentages that stand among the amounts of one column.

import { median } from "../core/select";

/** Amounts are this many times the size of percentages at least. */
const APART = 3;
/** The least of the counts among which shares are told by their size alone. */
const LEAST_COUNT = 100;

/** The rows of a column of large whole numbers that hold shares, from 0 to 1, instead. */
export function findShares(values: Float64Array): number[] {
  const shares: number[] = [];
  let [fractions, amounts, others] = [0, 0, 0];
  for (let row = 0; row < values.length && others <= 1 + values.length / 50; row++) {
    const value = values[row];
    if (!value) continue;
    if (value > 0 && value <= 1) {
      shares.push(row);
      fractions += +(value < 1);
    } else if (value >= LEAST_COUNT && Number.isInteger(value)) amounts++;
    else others++;
  }
  // A few small values, or a run of them, are likelier in other units by mistake.
  const runs = shares.filter((row, at) => row - 1 !== shares[at - 1]).length;
  const isMixed =
    runs >= 4 && fractions >= 2 && Math.min(shares.length, amounts) >= (shares.length + amounts) / 8;
  return isMixed && others <= 1 + values.length / 50 ? shares : [];
}

/** Those of a column's rows that are shown as percentages, if the rest are amounts. One alone may be a wrong format. */
export function shownAsShares(
  values: Float64Array,
  percentRows: readonly number[],
  isRowOfShares: (row: number) => boolean,
): number[] {
  const shares = percentRows.filter((row) => !Number.isNaN(values[row]));
  // Where formats were merely applied to some rows and not to others, both hold the same kind of figure.
  const shown = new Set(shares);
  const sizeOf = (isShown: boolean): number =>
    median(values.filter((value, row) => !Number.isNaN(value) && shown.has(row) === isShown).map(Math.abs));
  if (shares.length === 0 || !(sizeOf(false) > APART * sizeOf(true))) return [];
  return shares.length > 1 ? shares : shares.filter(isRowOfShares);
}
