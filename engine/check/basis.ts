import { filledList } from "../core/table";
import { quantileOf } from "./columns";
import type { Predictor } from "./predictors";
import type { Scale } from "./scale";

/**
 * How a predictor enters a model: by level, or on a scale as a line through two knots or a broken line through
 * more.
 */
export interface Term {
  readonly predictor: Predictor;
  readonly scale?: Scale;
  readonly knots: readonly number[];
}

/** @param sorted values of the predictor, ascending */
export function lineTerm(predictor: Predictor, sorted: Float64Array, scale: Scale, knotCount: number): Term {
  const knots: number[] = [];
  for (let knot = 0; knot < knotCount; knot++) {
    const position = scale.apply(quantileOf(sorted, 0.05 + (0.9 * knot) / (knotCount - 1)));
    if (position !== knots.at(-1)) knots.push(position);
  }
  if (knots.length > 1) return { predictor, scale, knots };
  const reach = scale.apply(sorted[sorted.length - 1]) - scale.apply(sorted[0]);
  return { predictor, scale, knots: [knots[0], knots[0] + (reach || 1)] };
}

/** The coefficients that a term adds to a model which has a constant. */
export const widthOf = ({ predictor, knots }: Term): number => (predictor.levelCount ?? knots.length) - 1;

/** Filled with NaN, so that it is laid out for fractions from the start. */
export const blankList = (count: number): number[] => filledList(count, NaN);

/** Rows of a design. Each holds `stride` entries: few, however many levels and knots there are. */
export class SparseRows {
  readonly stride: number;
  /** The number of coefficients. */
  readonly size: number;
  /** Ascending within a row, but for entries of 0. */
  readonly places: number[];
  readonly entries: number[];

  constructor(
    private readonly terms: readonly Term[],
    capacity: number,
  ) {
    this.stride = terms.reduce((sum, { knots }) => sum + (knots.length > 2 ? 2 : 1), 1);
    this.size = terms.reduce((sum, term) => sum + widthOf(term), 1);
    this.places = new Array<number>(capacity * this.stride).fill(0);
    this.entries = blankList(capacity * this.stride);
  }

  /** Writes a row of the table at `slot`. False if a predictor is blank. */
  write(slot: number, row: number, lenient = false): boolean {
    const { places, entries } = this;
    let at = slot * this.stride;
    places[at] = 0;
    entries[at++] = 1;
    // The first level or knot of each term is taken up by the constant.
    let before = 0;
    for (const term of this.terms) {
      const { predictor, scale, knots } = term;
      const value = lenient && predictor.nearest ? predictor.nearest(row) : predictor.at(row);
      if (Number.isNaN(value)) return false;
      if (scale) {
        const position = scale.apply(value);
        let knot = 0;
        while (knot + 2 < knots.length && position > knots[knot + 1]) knot++;
        // Bounded, so that an absurd value cannot overflow the sums of squares.
        const share = Math.max(
          -1e6,
          Math.min((position - knots[knot]) / (knots[knot + 1] - knots[knot]), 1e6),
        );
        if (knots.length > 2) {
          places[at] = before + knot;
          entries[at++] = knot === 0 ? 0 : 1 - share;
        }
        places[at] = before + knot + 1;
        entries[at++] = share;
      } else {
        places[at] = before + (value | 0);
        entries[at++] = value === 0 ? 0 : 1;
      }
      before += widthOf(term);
    }
    return true;
  }

  dot(slot: number, coefficients: Float64Array): number {
    const { places, entries, stride } = this;
    let sum = 0;
    for (let at = slot * stride, end = at + stride; at < end; at++)
      sum += entries[at] * coefficients[places[at]];
    return sum;
  }

  /** xᵀAx, from the lower triangle of A. */
  quadratic(slot: number, matrix: readonly number[]): number {
    const { places, entries, stride, size } = this;
    let sum = 0;
    for (let start = slot * stride, at = start; at < start + stride; at++) {
      const line = places[at] * size;
      let part = 0.5 * entries[at] * matrix[line + places[at]];
      for (let other = start; other < at; other++) part += entries[other] * matrix[line + places[other]];
      sum += 2 * part * entries[at];
    }
    return sum;
  }

  /** Adds the row times `pull` to `moment`, and its square times `weight` to the lower triangle of `gram`. */
  accumulate(slot: number, weight: number, pull: number, gram: Float64Array, moment: Float64Array): void {
    const { places, entries, stride, size } = this;
    for (let start = slot * stride, at = start; at < start + stride; at++) {
      const line = places[at] * size;
      const weighted = weight * entries[at];
      moment[places[at]] += pull * entries[at];
      for (let other = start; other <= at; other++) gram[line + places[other]] += weighted * entries[other];
    }
  }
}
