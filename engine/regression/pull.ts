import { betaCdf } from "../core/distributions";
import { type Remark, twoCures } from "../findings";
import { briefResiduals } from "../linalg/least-squares";
import type { Design } from "../model/design";
import { type Pilot, type Refit, reweight, type Screening } from "./flags";

/** In scales. Just over the median size of a normal residual, 0.67: the fit is further off than a typical row is. */
const FAR_PULL = 0.75;
/** In scales: the least lean worth a warning when the rows that cause it are all on one side. */
const SIDEWAYS_PULL = 0.5;
/** In scales of the S fit. A fit this near to it needs no further look. */
const CLOSE = 0.1;
/** Of the sign test. The rows were chosen by the same fit, so about five times as many clean samples fail it. */
const LOPSIDED_LEVEL = 0.002;
const MOST_ROUNDS = 20;

const pulled = (fact: string): Remark =>
  twoCures(fact, "Use a lower efficiency, or the LTS or S method.", "Try another method.");

/** The root mean square distance over some rows between a fit and another plane. */
function distance(design: Design, residuals: Float64Array, rows: Int32Array, plane: Float64Array): number {
  const others = briefResiduals(design, plane);
  let sum = 0;
  for (let place = 0; place < rows.length; place++)
    sum += (residuals[rows[place]] - others[rows[place]]) ** 2;
  return Math.sqrt(sum / rows.length);
}

/** A pulling group inflates the S scale by up to this much. */
const MOST_INFLATION = 2;

/** Reweights until the rows stop changing. Starting too narrow keeps out the near edge of a group, which would let in the rest. */
function core(design: Design, pilot: Pilot): Refit {
  let refit = reweight(design, { ...pilot, scale: pilot.scale / MOST_INFLATION });
  for (let round = 0, last = 0; round < MOST_ROUNDS && refit.rows.length !== last; round++) {
    last = refit.rows.length;
    refit = reweight(design, { coefficients: refit.fit.coefficients, scale: refit.scale });
  }
  return refit;
}

/** Whether the rows outside a refit lie on one side of it, by the sign test. */
function isLopsided(design: Design, { rows, fit }: Refit): boolean {
  const residuals = briefResiduals(design, fit.coefficients);
  let above = 0;
  for (let row = 0, place = 0; row < residuals.length; row++) {
    if (rows[place] === row) place++;
    else above += +(residuals[row] > 0);
  }
  const outside = residuals.length - rows.length;
  const most = Math.max(above, outside - above);
  return outside > 0 && 2 * betaCdf(0.5, most, outside - most + 1) < LOPSIDED_LEVEL;
}

/**
 * Says so if outliers have drawn an efficient fit away from the other rows, even ones too near to be flagged.
 * @param pilot the S fit, and `refit` least squares on the rows near it
 */
export function pullWarnings(
  design: Design,
  residuals: Float64Array,
  pilot: Pilot,
  refit: Refit,
  { outliers, clean }: Screening,
): Remark[] {
  if (
    outliers.length > 0 &&
    distance(design, residuals, clean.rows, clean.fit.coefficients) > FAR_PULL * clean.scale
  )
    return [pulled("The flagged rows still pull this fit away from the others.")];
  if (distance(design, residuals, refit.rows, pilot.coefficients) < CLOSE * pilot.scale) return [];
  const inner = core(design, pilot);
  return distance(design, residuals, inner.rows, inner.fit.coefficients) > SIDEWAYS_PULL * inner.scale &&
    isLopsided(design, inner)
    ? [
        pulled(
          "Many rows lie well to one side of the others, and pull this fit towards them. They may be a second group, or the response may need a transformation.",
        ),
      ]
    : [];
}
