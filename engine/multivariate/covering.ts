import { floats, integers } from "../core/arrays";
import { smallestRows } from "../core/select";
import { Ellipsoid } from "./ellipsoid";
import type { Points } from "./sample";

/** From ⌊(n + p + 1)/2⌋ rows at a breakdown point of 0.5 to all of them at 0. */
function coverageOf({ rowCount, dimension }: Points, breakdown: number): number {
  const half = Math.min(rowCount, (rowCount + dimension + 1) >> 1);
  return Math.floor(rowCount - 2 * breakdown * (rowCount - half) + 1e-9);
}

/** An ellipsoid and the fixed number of rows nearest to it: what MCD and MVE both work on. */
export class Covering {
  readonly ellipsoid: Ellipsoid;
  protected readonly subset: Int32Array;
  protected readonly squares: Float64Array;
  protected readonly scratch: Float64Array;

  constructor(
    protected readonly points: Points,
    breakdown: number,
  ) {
    this.ellipsoid = new Ellipsoid(points.dimension);
    this.subset = integers(coverageOf(points, breakdown));
    this.squares = floats(points.rowCount);
    this.scratch = floats(points.rowCount);
  }

  /** Makes the subset the nearest rows, and returns the squared distance that just covers them. */
  protected takeNearest(): number {
    return smallestRows(
      this.ellipsoid.squaredDistances(this.points, this.squares),
      this.subset,
      this.scratch,
    );
  }
}
