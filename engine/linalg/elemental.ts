import type { Rows } from "./rows";
import { allRows, type Random } from "../core/random";
import { drawSubsets } from "../core/subsets";

/** The plane through as many rows as it has coefficients, built a row at a time. */
export class ElementalFit {
  readonly coefficients: Float64Array;
  /** The first `rank` entries are the rows on the plane. */
  readonly rows: Int32Array;
  rank = 0;
  private readonly basis: Float64Array;

  constructor(private readonly data: Rows) {
    this.coefficients = new Float64Array(data.termCount);
    this.rows = new Int32Array(data.termCount);
    this.basis = new Float64Array(data.termCount ** 2);
  }

  clear(): void {
    this.rank = 0;
    this.coefficients.fill(0);
  }

  /** Tilts the plane through `row` while keeping it on the earlier ones; false if they already fix it there. */
  add(row: number): boolean {
    const { basis, coefficients } = this;
    const { termCount, x, y } = this.data;
    if (this.rank === termCount) return false;
    const own = this.rank * termCount;
    let residual = y[row];
    let fullSquare = 0;
    for (let term = 0; term < termCount; term++) {
      const value = x[row * termCount + term];
      basis[own + term] = value;
      residual -= value * coefficients[term];
      fullSquare += value * value;
    }
    // Each pass takes out one direction and meets the next; the last meets the row itself, which gives its square.
    let along = 0;
    for (let term = 0; term < termCount; term++) along += basis[own + term] * basis[term];
    for (let earlier = 0; earlier < own; earlier += termCount) {
      let next = 0;
      for (let term = 0, at = earlier; term < termCount; term++, at++) {
        const rest = (basis[own + term] -= along * basis[at]);
        next += rest * basis[at + termCount];
      }
      along = next;
    }
    const leftSquare = along;
    if (!(leftSquare > 1e-14 * fullSquare)) return false;
    const left = Math.sqrt(leftSquare);
    for (let term = 0; term < termCount; term++) {
      basis[own + term] /= left;
      coefficients[term] += (basis[own + term] * residual) / left;
    }
    this.rows[this.rank++] = row;
    return true;
  }
}

/**
 * Up to `wanted` random elemental fits. A row that adds nothing is replaced by one that does, so rare categories
 * never stall a search (Koller and Stahel 2017, Comput. Stat. 32, 631-646). The object yielded is reused.
 */
export function* elementalFits(data: Rows, wanted: number, random: Random): Generator<ElementalFit> {
  const fit = new ElementalFit(data);
  const { rowCount } = data;
  let spare: Int32Array | undefined;
  // A part of the data may lack a category altogether; one failed pass shows the rank that can be had.
  let reachable = data.termCount;
  for (const subset of drawSubsets(rowCount, data.termCount, wanted, random)) {
    fit.clear();
    for (let place = 0; place < subset.length; place++) fit.add(subset[place]);
    for (let tried = 0; fit.rank < reachable && tried < rowCount; tried++) {
      spare ??= allRows(rowCount);
      const other = tried + random.integer(rowCount - tried);
      const row = spare[other];
      spare[other] = spare[tried];
      spare[tried] = row;
      fit.add(row);
    }
    reachable = fit.rank;
    yield fit;
  }
}
