// Choosing columns for weighted least squares from their sums of products, with no further pass over the rows.
import { leastSquares } from "./terms";

/** What is left of some columns and a target once others are accounted for (the sweep of Goodnight 1979). */
export class Remainder {
  private constructor(
    private readonly sums: Float64Array,
    private readonly first: Float64Array,
  ) {}

  /** With the intercept accounted for. */
  static of(columns: readonly Float64Array[], target: Float64Array, weights: Float64Array): Remainder {
    const equations = leastSquares([...columns, target], target, weights);
    const size = columns.length + 2;
    const diagonal = new Float64Array(size).map((_, term) => equations.gram[term * size + term]);
    const remainder = new Remainder(equations.gram, diagonal);
    remainder.take(-1);
    return remainder;
  }

  /** The weighted sum of squares left in the target. */
  get squares(): number {
    return Math.max(0, this.sums[this.sums.length - 1]);
  }

  /** The column that would lower `squares` most, if any would. */
  mostUseful(): number | undefined {
    const size = this.first.length;
    let best: number | undefined;
    let bestGain = 0;
    for (let term = 1; term < size - 1; term++) {
      const pivot = this.pivot(term);
      const gain = pivot && this.sums[(size - 1) * size + term] ** 2 / pivot;
      if (gain <= bestGain) continue;
      best = term - 1;
      bestGain = gain;
    }
    return best;
  }

  take(column: number): void {
    const { sums } = this;
    const size = this.first.length;
    const term = column + 1;
    const pivot = this.pivot(term);
    if (pivot === 0) return;
    const shared = this.first.map((_, other) => sums[Math.max(term, other) * size + Math.min(term, other)]);
    for (let row = 0; row < size; row++) {
      const factor = shared[row] / pivot;
      for (let other = 0; other <= row; other++) sums[row * size + other] -= factor * shared[other];
    }
  }

  private pivot(term: number): number {
    const left = this.sums[term * this.first.length + term];
    return left > 1e-9 * this.first[term] ? left : 0;
  }
}

/** An S-shaped curve needs two terms, neither of which pays alone. */
const LOOK_AHEAD = 2;

export interface Selection {
  /** This many columns, the first, are in from the start. */
  readonly held: number;
  /** The log-likelihood of a sum of squares. */
  readonly worth: (squares: number) => number;
  /** What each column must add to it. */
  readonly cost: number;
  readonly most: number;
}

/** The further columns that forward selection takes. */
export function selectForward(remainder: Remainder, { held, worth, cost, most }: Selection): number[] {
  for (let column = 0; column < held; column++) remainder.take(column);
  const taken: number[] = [];
  let best = { count: 0, merit: worth(remainder.squares) };
  while (taken.length < Math.min(most, best.count + LOOK_AHEAD)) {
    const next = remainder.mostUseful();
    if (next === undefined) break;
    remainder.take(next);
    const merit = worth(remainder.squares) - cost * taken.push(next);
    if (merit > best.merit) best = { count: taken.length, merit };
  }
  return taken.slice(0, best.count);
}
