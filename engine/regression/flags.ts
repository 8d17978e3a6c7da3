import { integers } from "../core/arrays";
import type { Design } from "../model/design";
import { normalQuantile, truncatedNormalVariance } from "../core/distributions";
import { discreteDiscount, type Discount } from "../model/discrete";
import { roundingScale } from "../model/rounding";
import { allRows } from "../core/random";
import { zeroResidual } from "../model/exact-fit";
import { briefResiduals, type LeastSquares, leastSquares } from "../linalg/least-squares";
import { DeletionTest } from "./deletion";
import type { FlagSettings } from "./options";

export interface Flags {
  readonly outliers: ArrayLike<number>;
  readonly borderline: ArrayLike<number>;
}

/** A robust fit that further steps start from, in working coordinates. */
export interface Pilot {
  readonly coefficients: Float64Array;
  /** Unbiased for sigma on clean data. */
  readonly scale: number;
}

/** Least squares on the rows near a pilot fit. */
export interface Refit {
  readonly rows: Int32Array;
  readonly fit: LeastSquares;
  readonly scale: number;
}

const REWEIGHT_COVERAGE = 0.975;

/** The z with P(|Z| > z) = `tail`. */
export function normalCutoff(tail: number): number {
  return -normalQuantile(tail / 2);
}

/** A clean sample has about one row this unusual at most, however long it is. */
function borderlineTail(rowCount: number): number {
  return Math.min(1 - REWEIGHT_COVERAGE, 1 / rowCount);
}

export function rowsWithin(residuals: Float64Array, limit: number): Int32Array {
  const rows = integers(residuals.length);
  let count = 0;
  for (let row = 0; row < residuals.length; row++) {
    rows[count] = row;
    count += +(Math.abs(residuals[row]) <= limit);
  }
  return rows.subarray(0, count);
}

/** @param excluded ascending */
function rowsExcept(rowCount: number, excluded: ArrayLike<number>): Int32Array {
  const rows = integers(rowCount - excluded.length);
  for (let row = 0, passed = 0; row < rowCount; row++) {
    if (passed < excluded.length && excluded[passed] === row) passed++;
    else rows[row - passed] = row;
  }
  return rows;
}

/** Flags the residuals beyond `cutoff` scales. */
export function flagByCutoff(residuals: Float64Array, scale: number, cutoff: number): Flags {
  const unusual = normalCutoff(borderlineTail(residuals.length));
  const outliers: number[] = [];
  const borderline: number[] = [];
  for (let row = 0; row < residuals.length; row++) {
    const size = Math.abs(residuals[row]);
    if (size > cutoff * scale) outliers.push(row);
    else if (size > unusual * scale) borderline.push(row);
  }
  return { outliers, borderline };
}

/** The flags of the rule chosen. The two classical rules compare scaled residuals with the normal distribution. */
export function flagByRule(
  design: Design,
  estimate: Pilot,
  { outliers, borderline }: Screening,
  { rule, alpha }: FlagSettings,
): Flags {
  if (rule === "simultaneous") return { outliers, borderline };
  const cutoff = normalCutoff(rule === "individual" ? alpha : alpha / design.rowCount);
  return flagByCutoff(briefResiduals(design, estimate.coefficients), estimate.scale, cutoff);
}

/** Whether a fit leaves scatter to measure. With whole-number responses, the rows near a plane may all be on it. */
export function hasScatter(
  design: Design,
  { coefficients, sumOfSquares, degreesOfFreedom }: LeastSquares,
): boolean {
  return (
    degreesOfFreedom > 0 && Math.sqrt(sumOfSquares / degreesOfFreedom) > zeroResidual(design, coefficients)
  );
}

/** The scale allows for a fixed coverage: the share of rows kept would inflate it just when outliers are many. */
export function reweight(design: Design, pilot: Pilot): Refit {
  const limit = normalCutoff(1 - REWEIGHT_COVERAGE) * pilot.scale;
  const rows = rowsWithin(briefResiduals(design, pilot.coefficients), limit);
  const fit = leastSquares(design, rows, { fallback: pilot.coefficients });
  const variance = fit.sumOfSquares / fit.degreesOfFreedom / truncatedNormalVariance(REWEIGHT_COVERAGE);
  return { rows, fit, scale: hasScatter(design, fit) ? Math.sqrt(variance) : pilot.scale };
}

type RowTest = (row: number, residual: number, inside: boolean) => boolean;

/** Deletion tests that allow for a rounded, counted or rated response. */
function rowTests(
  design: Design,
  { fit, scale }: Refit,
  tail: number,
): Record<"isOutlier" | "isUnusual", RowTest> {
  const plane = { ...fit, scale: Math.max(scale, roundingScale(design, fit.coefficients)) };
  const testAt = (level: number): RowTest => {
    // Most samples need neither, and each costs more than the rest of a small fit's flags.
    let test: DeletionTest | undefined;
    let discount: Discount | undefined;
    return (row, residual, inside) => {
      test ??= new DeletionTest(design, { fit, scale, least: plane.scale }, level);
      if (!test.rejects(row, residual, inside)) return false;
      discount ??= discreteDiscount(design, plane, normalCutoff(level));
      return test.rejects(row, discount(row, residual), inside);
    };
  };
  return { isOutlier: testAt(tail), isUnusual: testAt(Math.max(tail, borderlineTail(design.rowCount))) };
}

/** Flags the deletion residuals that are significant at the level `tail`. Fitted rows need scatter to be judged by. */
export function flagByDeletion(
  design: Design,
  refit: Refit,
  tail: number,
): { outliers: number[]; borderline: number[] } {
  const { rows, fit } = refit;
  const { isOutlier, isUnusual } = rowTests(design, refit, tail);
  const residuals = briefResiduals(design, fit.coefficients);
  const judgeFitted = hasScatter(design, fit);
  const outliers: number[] = [];
  const borderline: number[] = [];
  for (let row = 0, place = 0; row < residuals.length; row++) {
    const inside = place < rows.length && rows[place] === row;
    if (inside) place++;
    if ((inside && !judgeFitted) || !isUnusual(row, residuals[row], inside)) continue;
    (isOutlier(row, residuals[row], inside) ? outliers : borderline).push(row);
  }
  return { outliers, borderline };
}

/** Least squares on some rows, with the usual scale. */
export function refitOn(design: Design, rows: Int32Array, fallback: Float64Array): Refit {
  const fit = leastSquares(design, rows, { fallback });
  return { rows, fit, scale: Math.sqrt(fit.sumOfSquares / Math.max(1, fit.degreesOfFreedom)) };
}

const wholeFits = new WeakMap<Design, Refit>();

/** Least squares on every row, which a monitor asks for at each point of its grid. */
function wholeFit(design: Design, fallback: Float64Array): Refit {
  const whole = wholeFits.get(design) ?? refitOn(design, allRows(design.rowCount), fallback);
  wholeFits.set(design, whole);
  return whole;
}

/**
 * A large group of outliers inflates the pilot's scale, so its nearest members get into the refit and hide the next.
 * A tenth of the rows inflates it by about 13%. Fewer than 20 may be the rows that a small sample's fit drops by chance,
 * and a clean sample has about one borderline row, so up to two are no sign of more.
 */
function hidesMore({ rowCount }: Design, { outliers, borderline }: Flags): boolean {
  return outliers.length >= Math.max(20, rowCount / 10) && borderline.length > 2;
}

export interface Screening extends Flags {
  /** Least squares on the rows that are not flagged. */
  readonly clean: Refit;
}

/**
 * The simultaneous rule. Candidates are the rows whose deletion residual from the reweighted fit passes the level
 * alpha/n. They are flagged if at least one still passes once every other row is back in the fit.
 */
export function flagSimultaneously(design: Design, refit: Refit, alpha: number): Screening {
  const tail = alpha / design.rowCount;
  const fallback = refit.fit.coefficients;
  let flags = flagByDeletion(design, refit, tail);
  if (hidesMore(design, flags)) {
    flags = flagByDeletion(design, reweight(design, { ...refit.fit, scale: refit.scale }), tail);
  }
  const candidates = flags.outliers;
  if (candidates.length === 0) return { ...flags, clean: wholeFit(design, fallback) };

  const clean = refitOn(design, rowsExcept(design.rowCount, candidates), fallback);
  const residuals = briefResiduals(design, clean.fit.coefficients);
  const { isOutlier } = rowTests(design, clean, tail);
  if (candidates.some((row) => isOutlier(row, residuals[row], false))) return { ...flags, clean };
  const borderline = Int32Array.from([...candidates, ...flags.borderline]).sort();
  return { outliers: [], borderline, clean: wholeFit(design, fallback) };
}
