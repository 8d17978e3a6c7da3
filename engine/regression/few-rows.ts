import { tTwoSidedTail } from "../core/distributions";
import { rowsWhere, smallestRows } from "../core/select";
import { leverage, residualsOf } from "../linalg/least-squares";
import { buildDesign, type Design, type RegressionData } from "../model/design";
import { discreteDiscount } from "../model/discrete";
import { roundingScale } from "../model/rounding";
import { MOST_LEVERAGE } from "./deletion";
import { normalCutoff, type Refit, refitOn, type Screening } from "./flags";

/** A design with enough rows to set one aside and still measure the scatter of the others. */
export function robustDesign(data: RegressionData, { intercept }: { readonly intercept?: boolean }): Design {
  return buildDesign(data, { intercept, rowsNeeded: (terms) => terms + 2, suggestLeastSquares: true });
}

/** Whether a plane can pass through half the rows, so that no robust scale means anything. */
export function isCrowded({ rowCount, termCount }: Design): boolean {
  return rowCount <= 2 * termCount;
}

/** Rows this unlikely are kept out of the fit even if too few remain to flag them: the usual level for a suspicion. */
const SUSPECT_LEVEL = 0.1;

interface Stage extends Refit {
  /** A bound on the chance that clean data leaves this many rows so far from the fit of the others. */
  readonly chance: number;
}

/** Least squares on the `least` rows nearest the plane, then on one more at a time, the nearest first. */
function stagesFrom(design: Design, plane: Float64Array, least: number): Stage[] {
  const { rowCount } = design;
  const start = new Int32Array(least);
  smallestRows(residualsOf(design, plane).map(Math.abs), start, new Float64Array(rowCount));
  const inside = new Set(start);
  const stages: Stage[] = [];
  for (;;) {
    const refit = refitOn(
      design,
      rowsWhere(rowCount, (row) => inside.has(row)),
      plane,
    );
    if (inside.size === rowCount) return [...stages, { ...refit, chance: 0 }];
    const { row, size } = nearestOutside(design, refit, inside);
    // Bonferroni's bound over every way to choose the rows outside. Each further row doubles it, to share the level.
    let choices = 0.5;
    for (let place = 0; place < rowCount - inside.size; place++)
      choices *= (2 * (rowCount - place)) / (place + 1);
    stages.push({ ...refit, chance: choices * tTwoSidedTail(size, Math.max(1, refit.fit.degreesOfFreedom)) });
    inside.add(row);
  }
}

function nearestOutside(
  design: Design,
  { fit, scale }: Refit,
  inside: Set<number>,
): { row: number; size: number } {
  const { coefficients, inverseRoot } = fit;
  const plane = { coefficients, scale: Math.max(scale, roundingScale(design, coefficients)) };
  const discount = discreteDiscount(design, plane, normalCutoff(SUSPECT_LEVEL / design.rowCount));
  const residuals = residualsOf(design, coefficients);
  const sizeOf = (row: number): number =>
    Math.abs(discount(row, residuals[row])) /
      (plane.scale * Math.sqrt(1 + Math.min(MOST_LEVERAGE, leverage(design, inverseRoot, row)))) || 0;
  return Array.from(
    rowsWhere(design.rowCount, (row) => !inside.has(row)),
    (row) => ({ row, size: sizeOf(row) }),
  ).reduce((nearest, next) => (next.size < nearest.size ? next : nearest));
}

/**
 * Screens a table of few rows. The largest group that lies too far from the rest is flagged.
 * @param least the rows that the method must cover
 * @returns also the fit without the rows that are only suspect
 */
export function screenFewRows(
  design: Design,
  plane: Float64Array,
  least: number,
  alpha: number,
): Screening & { trusted: Refit } {
  const stages = stagesFrom(design, plane, least);
  const at = (level: number): Stage => stages[stages.findIndex(({ chance }) => chance <= level)];
  const [clean, trusted] = [at(alpha), at(Math.max(alpha, SUSPECT_LEVEL))];
  return {
    outliers: rowsWhere(design.rowCount, (row) => !clean.rows.includes(row)),
    borderline: clean.rows.filter((row) => !trusted.rows.includes(row)),
    clean,
    trusted,
  };
}
