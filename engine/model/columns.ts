import { floats } from "../core/arrays";
import { invertUpper, orthogonalizeInPlace } from "../linalg/orthogonalize";

export interface Whitened {
  /** Row after row, in about orthogonal columns. */
  readonly x: Float64Array;
  readonly termCount: number;
  /** A row for each column given: its weight in each of those. */
  readonly unwhiten: Float64Array;
  /** Columns that follow from earlier ones. */
  readonly dependent: number[];
}

/** The columns of a design while it is built. Fresh memory costs more than the arithmetic, so each piece serves twice. */
export class Columns {
  /** For the caller to fill. */
  readonly list: Float64Array[];
  /** As long as a column, and free until `whiten`. */
  readonly scratch: Float64Array;
  private readonly store: Float64Array;

  constructor(
    private readonly rowCount: number,
    private readonly size: number,
  ) {
    this.store = floats(rowCount * (size + 1));
    this.list = this.split(this.store);
    this.scratch = this.store.subarray(rowCount * size);
  }

  /** @param tolerance the share of its length that a column must keep to count */
  whiten(tolerance: number, intercept: boolean): Whitened {
    const { rowCount, size } = this;
    const room = floats(rowCount * size);
    const { upper, dependent } = orthogonalizeInPlace(this.shrunk(room), (_, length) => tolerance * length);
    const inverse = invertUpper(upper, size);
    const kept = this.list.map((_, term) => term).filter((term) => !dependent.includes(term));
    const termCount = kept.length;
    const unwhiten = new Float64Array(size * termCount);
    const typicalLength = Math.sqrt(rowCount);
    for (let row = 0; row < size; row++) {
      for (let place = 0; place < termCount; place++)
        unwhiten[row * termCount + place] = inverse[row * size + kept[place]] * typicalLength;
    }
    if (intercept) unwhiten[0] = 1;
    const x = termCount === size ? room : floats(rowCount * termCount);
    this.combine(unwhiten, kept, x);
    return { x, termCount, unwhiten, dependent };
  }

  private split(store: Float64Array): Float64Array[] {
    const columns: Float64Array[] = [];
    for (let column = 0; column < this.size; column++)
      columns.push(store.subarray(column * this.rowCount, (column + 1) * this.rowCount));
    return columns;
  }

  /** Shrinking the far rows leaves the rank alone, and stops one of them from making two columns look alike. */
  private shrunk(room: Float64Array): Float64Array[] {
    const reach = this.scratch.fill(1);
    for (const column of this.list) extendReach(column, reach);
    const copies = this.split(room);
    copies.forEach((copy, column) => divide(this.list[column], reach, copy));
    return copies;
  }

  /** Four rows at once. A working column takes nothing from the columns after its own. */
  private combine(unwhiten: Float64Array, kept: readonly number[], x: Float64Array): void {
    const { rowCount, store } = this;
    const termCount = kept.length;
    const last = rowCount - 1;
    for (let row0 = 0; row0 < rowCount; row0 += 4) {
      const row1 = Math.min(row0 + 1, last);
      const row2 = Math.min(row0 + 2, last);
      const row3 = Math.min(row0 + 3, last);
      for (let term = 0; term < termCount; term++) {
        // prettier-ignore
        let sum0 = 0, sum1 = 0, sum2 = 0, sum3 = 0;
        for (
          let entry = term, at = 0, end = kept[term] * rowCount;
          at <= end;
          entry += termCount, at += rowCount
        ) {
          const factor = unwhiten[entry];
          sum0 += factor * store[at + row0];
          sum1 += factor * store[at + row1];
          sum2 += factor * store[at + row2];
          sum3 += factor * store[at + row3];
        }
        x[row0 * termCount + term] = sum0;
        x[row1 * termCount + term] = sum1;
        x[row2 * termCount + term] = sum2;
        x[row3 * termCount + term] = sum3;
      }
    }
  }
}

function extendReach(column: Float64Array, reach: Float64Array): void {
  for (let row = 0; row < reach.length; row++) {
    const size = Math.abs(column[row]) / 4;
    if (size > reach[row]) reach[row] = size;
  }
}

function divide(column: Float64Array, divisors: Float64Array, quotients: Float64Array): void {
  for (let row = 0; row < column.length; row++) quotients[row] = column[row] / divisors[row];
}
