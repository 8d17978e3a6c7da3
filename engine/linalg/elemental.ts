import type { Rows } from "./rows";
import { allRows, type Random } from "../core/random";
import { drawSubsets } from "../core/subsets";

/** A row adds nothing if elimination leaves less than this share of its squared length. */
const NEGLIGIBLE = 1e-14;

/** The plane through as many rows as it has coefficients, built a row at a time by Gaussian elimination. */
export class ElementalFit {
  /** The first `rank` entries are the rows on the plane. */
  readonly rows: Int32Array;
  rank = 0;
  /** The terms in the order in which they were pivots. */
  private readonly order: Int32Array;
  /** A unit upper triangle in that order, each row ending with its response. */
  private readonly upper: Float64Array;
  private readonly solution: Float64Array;

  constructor(private readonly data: Rows) {
    this.rows = new Int32Array(data.termCount);
    this.order = allRows(data.termCount);
    this.upper = new Float64Array(data.termCount * (data.termCount + 1));
    this.solution = new Float64Array(data.termCount);
  }

  /** A plane through the rows so far, with 0 for the terms that they leave open. The array is reused. */
  get coefficients(): Float64Array {
    const { upper, order, rank, solution } = this;
    const width = order.length + 1;
    solution.fill(0);
    for (let place = rank - 1; place >= 0; place--) {
      let rest = upper[place * width + width - 1];
      for (let later = place + 1; later < rank; later++)
        rest -= upper[place * width + later] * solution[order[later]];
      solution[order[place]] = rest;
    }
    return solution;
  }

  clear(): void {
    this.rank = 0;
  }

  /** Makes the plane pass through `row` as well; false if the earlier rows already fix it there. */
  add(row: number): boolean {
    const { upper, order, rank } = this;
    const { termCount, x, y } = this.data;
    if (rank === termCount) return false;
    const own = rank * (termCount + 1);
    let fullSquare = 0;
    for (let place = 0; place < termCount; place++) {
      const value = (upper[own + place] = x[row * termCount + order[place]]);
      fullSquare += value * value;
    }
    upper[own + termCount] = y[row];
    this.eliminate();
    let largest = rank;
    for (let place = rank + 1; place < termCount; place++)
      if (Math.abs(upper[own + place]) > Math.abs(upper[own + largest])) largest = place;
    const pivot = upper[own + largest];
    if (!(pivot * pivot > NEGLIGIBLE * fullSquare)) return false;
    this.exchangeTerms(rank, largest);
    for (let at = own + rank; at <= own + termCount; at++) upper[at] /= pivot;
    this.rows[this.rank++] = row;
    return true;
  }

  /** Takes the earlier rows out of the newest, four at a time to write each entry less often. */
  private eliminate(): void {
    const { upper, rank } = this;
    const width = this.order.length + 1;
    const own = rank * width;
    let place = 0;
    for (; place + 3 < rank; place += 4) {
      // prettier-ignore
      const first = place * width, second = first + width, third = second + width, fourth = third + width;
      const times0 = upper[own + place];
      const times1 = upper[own + place + 1] - times0 * upper[first + place + 1];
      const times2 =
        upper[own + place + 2] - times0 * upper[first + place + 2] - times1 * upper[second + place + 2];
      // prettier-ignore
      const times3 = upper[own + place + 3] - times0 * upper[first + place + 3] - times1 * upper[second + place + 3] - times2 * upper[third + place + 3];
      for (let later = place + 4; later < width; later++) {
        // prettier-ignore
        upper[own + later] -= times0 * upper[first + later] + times1 * upper[second + later] + (times2 * upper[third + later] + times3 * upper[fourth + later]);
      }
    }
    for (; place < rank; place++) {
      const times = upper[own + place];
      for (let later = place + 1; later < width; later++)
        upper[own + later] -= times * upper[place * width + later];
    }
  }

  private exchangeTerms(left: number, right: number): void {
    const { upper, order } = this;
    const width = order.length + 1;
    const term = order[left];
    order[left] = order[right];
    order[right] = term;
    for (let start = 0; start <= this.rank * width; start += width) {
      const entry = upper[start + left];
      upper[start + left] = upper[start + right];
      upper[start + right] = entry;
    }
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
