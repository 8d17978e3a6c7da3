import { dot, projectOutInPlace } from "../../../engine/linalg/orthogonalize";

/** Centred, and of length 1 unless it is constant. */
function standardized(values: Float64Array): Float64Array {
  const mean = values.reduce((sum, value) => sum + value / values.length, 0);
  const centred = values.map((value) => value - mean);
  const length = Math.hypot(...centred) || 1;
  return centred.map((value) => value / length);
}

/** What some columns explain together, grown a column at a time. */
export class Span {
  private readonly directions: Float64Array[] = [];

  /** Adds the columns, unless less than `share` of one of them is new. */
  addIfNew(columns: readonly Float64Array[], share: number): boolean {
    const fresh = this.newDirections(columns, share);
    if (fresh.length < columns.length || columns.length === 0) return false;
    this.directions.push(...fresh);
    return true;
  }

  /** The further share of the target's variance that the columns would explain. */
  gainFrom(columns: readonly Float64Array[], target: Float64Array): number {
    const unit = standardized(target);
    return this.newDirections(columns, 1e-9).reduce((sum, direction) => sum + dot(direction, unit) ** 2, 0);
  }

  private newDirections(columns: readonly Float64Array[], share: number): Float64Array[] {
    const fresh: Float64Array[] = [];
    for (const column of columns) {
      const rest = standardized(column);
      for (const direction of [...this.directions, ...fresh]) projectOutInPlace(rest, direction);
      if (dot(rest, rest) > share) fresh.push(standardized(rest));
    }
    return fresh;
  }
}
