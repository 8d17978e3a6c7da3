// Decides whether a formula is an identity: kept by nine rows in ten to within rounding, and too well for chance.
import { median } from "../../core/select";
import { type NumberColumn, quantileOf } from "../columns";
import { BROKEN, type Formula, Identity, plainPart, ROUNDINGS } from "./identity";

/** The columns among which identities are sought, and the rows on which they are tested, in random order. */
export interface Ground {
  readonly columns: readonly NumberColumn[];
  readonly rows: readonly number[];
}

const missing = (identity: Identity, rows: readonly number[], limit: number): number[] =>
  rows.filter((row) => identity.missAt(row) > limit);

/** Most formulas fail on the first few rows. */
const FIRST_LOOK = 20;

/** A row with a blank says nothing, and one of nothing but zeros keeps any sum. */
const isTelling = (identity: Identity, row: number): boolean =>
  Math.abs(identity.total.values[row]) + Math.abs(identity.resultAt(row)) > 0;

/** A part that is nearly always 0 is missed on a few rows. It shows by mending the rows that break the formula. */
function withRareParts(formula: Formula, ground: Ground): Formula {
  const identity = new Identity(formula, "decimals");
  const { values } = formula.total;
  const all = values.length > 50_000 ? ground.rows : [...values.keys()];
  const broken = missing(identity, all, 1).slice(0, 50);
  for (const column of ground.columns) {
    if (quantileOf(column.sorted, 0.5) !== 0 && !column.usual.includes(0)) continue;
    if (identity.columns.includes(column) || !broken.some((row) => column.values[row])) continue;
    for (const weight of [1, -1]) {
      const longer = new Identity(
        { ...formula, addends: [...formula.addends, plainPart(column, weight)] },
        "decimals",
      );
      if (broken.filter((row) => longer.missAt(row) <= 1).length <= broken.length / 5) continue;
      const spoilt = missing(longer, ground.rows, 1).filter((row) => identity.missAt(row) <= 1);
      if (spoilt.length <= ground.rows.length / 100) return withRareParts(longer.formula, ground);
    }
  }
  return formula;
}

function holds(identity: Identity, loosest: Identity, rows: readonly number[], freedom: number): boolean {
  const missed = missing(identity, rows, 1);
  const broken = missing(identity, missed, BROKEN);
  if (broken.length > Math.max(rows.length / 10, Math.min(2, rows.length / 5))) return false;
  // Near misses are the mark of a close relation that is no identity, or of more rounding than was allowed for.
  const clear = freedom === 0 ? broken : missing(identity, broken, 2 * BROKEN);
  if (missed.length - clear.length > Math.max(+(rows.length >= 20), rows.length / (freedom === 0 ? 50 : 100)))
    return false;
  const step = identity.total.digits.unit;
  const slight = broken.filter(
    (row) => loosest.missAt(row) <= 1 && identity.missAt(row) * identity.toleranceAt(row) < 2.5 * step,
  );
  // Rounded parts put at least a quarter of the totals a step off; clearly fewer are mistakes.
  return slight.length <= Math.max(0, rows.length / 4 - Math.sqrt(rows.length));
}

/** @param freedom how many of the formula's numbers were fitted */
function beatsChance(
  identity: Identity,
  rows: readonly number[],
  freedom: number,
  columnCount: number,
): boolean {
  const { total, columns } = identity;
  const kept = rows.filter((row) => identity.missAt(row) <= 1);
  const totals = kept.map((row) => total.values[row]);
  const middle = median(totals);
  const spread = 2 * median(totals.map((value) => Math.abs(value - middle)));
  const tolerance = median(kept.map((row) => identity.toleranceAt(row)));
  const sharpness = spread / Math.max(tolerance, total.digits.unit / 2);
  const different = new Set(kept.map((row) => columns.map(({ values }) => values[row]).join())).size;
  const search =
    Math.min(columns.length, 3) * Math.log(columnCount) + (rows.length - kept.length) * Math.log(10);
  const exact = tolerance < total.digits.unit / 4 && freedom === 0;
  return (
    sharpness > (exact ? 1.5 : 16) &&
    (different - freedom) * Math.log(sharpness / (exact ? 1 : 2)) > 5 + Math.min(search, 15)
  );
}

/** The formula as an identity, with the least rounding that explains its rows, if it is one. */
export function verify(proposed: Formula, freedom: number, ground: Ground): Identity | undefined {
  const rough = new Identity(proposed, "all");
  let [tested, kept] = [0, 0];
  for (const row of ground.rows) {
    if (!isTelling(rough, row)) continue;
    kept += +(rough.missAt(row) <= 1);
    if (++tested === FIRST_LOOK) break;
  }
  if (kept <= tested / 2) return undefined;
  const formula = withRareParts(proposed, ground);
  const identities = ROUNDINGS.map((rounding) => new Identity(formula, rounding));
  const loosest = identities[identities.length - 1];
  const rows = ground.rows.filter((row) => isTelling(loosest, row));
  const identity =
    rows.length >= 4 ? identities.find((each) => holds(each, loosest, rows, freedom)) : undefined;
  return identity && beatsChance(identity, rows, freedom, ground.columns.length) ? identity : undefined;
}
