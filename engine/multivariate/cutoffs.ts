import { copyOf } from "../core/arrays";
import { betaQuantile, chiSquareQuantile, fUpperQuantile } from "../core/distributions";
import { memoized } from "../core/memoize";
import { selectInPlace } from "../core/select";
import type { Points } from "./sample";

const upperF = memoized(fUpperQuantile);

/** The squared distance that a new normal row passes with probability `tail`, from the moments of `fitted` others. */
export function outsideLimit(tail: number, fitted: number, dimension: number): number {
  if (fitted <= dimension) return Infinity;
  const factor = (dimension * (fitted * fitted - 1)) / (fitted * (fitted - dimension));
  return factor * upperF(tail, dimension, fitted - dimension);
}

/** The same for a row that is among those fitted (Wilks 1963). */
export function insideLimit(tail: number, { rowCount, dimension }: Points): number {
  if (rowCount <= dimension + 1) return Infinity;
  return (
    ((rowCount - 1) ** 2 / rowCount) * (1 - betaQuantile(tail, (rowCount - dimension - 1) / 2, dimension / 2))
  );
}

export function individualLimit(alpha: number, dimension: number): number {
  return chiSquareQuantile(1 - alpha, dimension);
}

/** `usual`, or if that does not leave just `count` of the sizes above it, a value nearby that does. */
export function cutoffLeaving(count: number, sizes: Float64Array, usual: number): number {
  const sorted = copyOf(sizes);
  const rank = sizes.length - count;
  const above = count > 0 ? selectInPlace(sorted, rank) : Infinity;
  const below = rank > 0 ? selectInPlace(sorted, rank - 1, rank) : 0;
  if (usual >= below && usual < above) return usual;
  const margin = Math.min((above - below) / 2, 0.01 * (usual < below ? below : above));
  return usual < below ? below + margin : above - margin;
}
