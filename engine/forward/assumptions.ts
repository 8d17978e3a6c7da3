import { pick } from "../core/select";
import { isSkewed } from "../core/skewness";
import type { Adaptive } from "../findings/words/methods";
import type { Finding } from "../findings";
import { divideInPlace, dot } from "../linalg/orthogonalize";
import { tooManyOutliers } from "../model/fit";

// Checks of what the search takes for granted. They read the rows that are not flagged, or the way in which the
// flagged ones trail off from them, so that true outliers in a sound model fail none.

/** A statistic must be this many standard errors from 0: about 1 chance in 2,000, as several are tried. */
const CLEAR = 3.5;
/** However many rows there are, a correlation below this explains under 3% of a variance, and is not mentioned. */
const LEAST_CORRELATION = 0.17;
/** Likewise for skewness: the usual bound of "roughly symmetric". */
const LEAST_SKEWNESS = 0.5;
/** Two rows for each quarter of a tail. */
const FEWEST_IN_TAIL = 8;

/** Gives the values mean 0 and variance 1; NaN if they do not vary. */
function toScores(values: Float64Array): Float64Array {
  let mean = 0;
  for (let place = 0; place < values.length; place++) mean += values[place];
  mean /= values.length;
  for (let place = 0; place < values.length; place++) values[place] -= mean;
  const spread = Math.sqrt(meanProduct(values, values));
  divideInPlace(values, spread > 1e-9 * Math.abs(mean) ? spread : NaN);
  return values;
}

const meanProduct = (left: Float64Array, right: Float64Array): number => dot(left, right) / left.length;

const isClear = (correlation: number, count: number): boolean =>
  correlation > Math.max(LEAST_CORRELATION, CLEAR / Math.sqrt(count));

/** The deviations of all the rows from a fit to some of them. */
export class Deviations {
  private readonly scores: Float64Array;

  /** @param kept ascending */
  constructor(
    private readonly values: Float64Array,
    private readonly kept: Int32Array,
  ) {
    this.scores = this.scoresOf(values);
  }

  /** Whether they follow the square of `along`, once its straight part is taken off. */
  curvesWith(along: Float64Array): boolean {
    const line = this.scoresOf(along);
    const squares = new Float64Array(line.length);
    for (let place = 0; place < line.length; place++) squares[place] = line[place] * line[place];
    const slope = meanProduct(squares, line);
    for (let place = 0; place < line.length; place++) squares[place] -= slope * line[place];
    return this.correlates(this.scores, toScores(squares));
  }

  spreadsWith(along: Float64Array): boolean {
    return this.correlates(toScores(this.scores.map(Math.abs)), this.scoresOf(along));
  }

  /** Whether each tends to have the sign of the one before. Sorting a column does that too, and breaks no assumption. */
  comeInRuns(column: Float64Array): boolean {
    const isSorted = (sign: number): boolean =>
      column.every((value, row) => row === 0 || sign * value >= sign * column[row - 1]);
    const signs = toScores(this.scores.map(Math.sign));
    return isClear(meanProduct(signs.subarray(1), signs), signs.length) && !isSorted(1) && !isSorted(-1);
  }

  shape(): "skewed" | "heavy" | undefined {
    const { scores, values, kept } = this;
    if (isSkewed(scores, CLEAR, LEAST_SKEWNESS)) return "skewed";
    const edge = kept.reduce((largest, row) => Math.max(largest, Math.abs(values[row])), 0);
    const tail = values.filter((value) => Math.abs(value) > edge);
    if (tail.length < FEWEST_IN_TAIL) return undefined;
    const sizes = tail.map(Math.abs).sort();
    const [first, second, third] = [1, 2, 3].map((quarter) => sizes[(quarter * sizes.length) >> 2]);
    // A tail is densest at the edge of the kept rows, where a separate group is sparse.
    if (first - edge > Math.min(third - second, edge / 2)) return undefined;
    const above = tail.filter((value) => value > 0).length;
    return Math.min(above, tail.length - above) < tail.length / 4 ? "skewed" : "heavy";
  }

  private scoresOf(values: Float64Array): Float64Array {
    return toScores(pick(values, this.kept));
  }

  private correlates(left: Float64Array, right: Float64Array): boolean {
    return isClear(Math.abs(meanProduct(left, right)), left.length);
  }
}

/**
 * One warning, if the flags may come from the model rather than the rows.
 * @param faults each broken assumption as a clause, the likeliest cause first; only those shown are computed
 * @param formula the one that chooses its own model
 */
export function doubtAbout(
  flagged: number,
  rowCount: number,
  faults: Iterable<string>,
  formula: Adaptive,
): Finding | undefined {
  // So short a list is quicker to check than to doubt.
  if (flagged <= Math.max(2, rowCount / 100)) return undefined;
  const [first, second] = faults;
  const values = { flagged, rowCount, formula };
  if (first)
    return { code: "broken assumptions", values: { ...values, faults: second ? [first, second] : [first] } };
  return tooManyOutliers(flagged, rowCount) ? { code: "maybe a group", values } : undefined;
}
