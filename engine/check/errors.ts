// What the errors of a column's fit are like, and so which of them are surprising.
import { tTwoSidedTail } from "../core/distributions";
import { type NumberColumn, quantileOf } from "./columns";
import type { Regression } from "./fit";
import { bumpDensity, fitTail, strayDensity, type Tail, tailDensity } from "./tails";

/** Errors within this many spreads are never worth a second look. */
export const ORDINARY = 2;

/** Summed reciprocals of degrees of freedom from which errors are far from normal: 7 on both sides, or 3 on one. */
const UNTIDY = 0.28;
/** The share of a column that may be mistakes other than slips. */
const FEW = 0.015;
/** The chance that normal errors have several which stand clear of the rest. */
const STANDS_CLEAR = 0.0005;

/** What normal theory makes of the errors, once those that stand clear of the rest are set aside. */
interface NormalErrors {
  readonly deviation: number;
  readonly degrees: number;
}

/**
 * Sets aside the largest error, and up to a quarter if they stand clear, as in Rosner's (1983) many-outlier test.
 * @param sizes of the errors, ascending
 */
function normalErrors(sizes: Float64Array, coefficientCount: number): NormalErrors {
  const count = sizes.length;
  const fewest = Math.min(count - 1, Math.max(coefficientCount + 4, Math.ceil(0.75 * count)));
  let squares = 0;
  for (let kept = 0; ; squares += sizes[kept++] ** 2) {
    if (kept < fewest) continue;
    const deviation = Math.sqrt(squares / kept);
    const degrees = Math.max(1, kept - coefficientCount);
    const ratio = sizes[kept] / deviation;
    if (kept === count - 1 || (ratio > 3 && tTwoSidedTail(ratio, degrees) < STANDS_CLEAR / count))
      return { deviation, degrees };
  }
}

export interface Errors {
  readonly tails: readonly [below: Tail, above: Tail];
  readonly normal: NormalErrors;
  /** The share of rows to which the predictors do not seem to apply. */
  readonly exceptions: number;
  /** Whether the errors are far from normal. */
  readonly isUntidy: boolean;
}

/** A fitted row's error once its decimal point is moved towards the centre, and how much the move stretches it. */
function afterRepair({ values }: NumberColumn, regression: Regression, place: number): [number, number] {
  const { scale } = regression.form;
  const value = values[regression.rows[place]];
  const centre = regression.centres[place];
  const repair = value * (Math.abs(value) > Math.abs(scale.undo(centre)) ? 0.1 : 10);
  const stretch = (scale.slope(repair) * repair) / (scale.slope(value) * value) || 0;
  return [(scale.apply(repair) - centre) / regression.spreads[place], stretch];
}

export function learnErrors(column: NumberColumn, regression: Regression): Errors {
  const { errors, size } = regression;
  const distances: number[][] = [[], []];
  const strays: number[][] = [[], []];
  const unexplained: number[] = [];
  errors.forEach((error, place) => {
    let stray = strayDensity(error);
    if (Math.abs(error) > ORDINARY) {
      const [repaired, stretch] = afterRepair(column, regression, place);
      stray += 0.2 * Math.exp(-0.5 * repaired * repaired) * stretch;
      if (Math.abs(repaired) > 5) unexplained.push(error);
    }
    distances[+(error > 0)].push(Math.abs(error));
    strays[+(error > 0)].push(stray);
  });
  const [below, above] = [0, 1].map((side) => fitTail(distances[side], strays[side], errors.length - size));
  const tailOf = (error: number): Tail => (error > 0 ? above : below);
  const regular = errors.filter(
    (error) => bumpDensity(tailOf(error), error) <= tailDensity(tailOf(error), error),
  );
  const sizes = new Float64Array(regular.map(Math.abs)).sort();
  // Beside normal errors, strays are mistakes. Beside heavy tails or exact fits, more than a few are a habit.
  const isUntidy =
    1 / below.shape.degrees + 1 / above.shape.degrees >= UNTIDY || quantileOf(sizes, 0.5) < 0.3;
  const far = unexplained.filter((error) => tailDensity(tailOf(error), error) < 0.05 * strayDensity(error));
  const exceptions = isUntidy ? Math.max(0, (far.length - 2) / errors.length - FEW) : 0;
  return { tails: [below, above], normal: normalErrors(sizes, size), exceptions, isUntidy };
}
