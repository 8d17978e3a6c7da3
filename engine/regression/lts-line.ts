import { floats, integers } from "../core/arrays";
import type { Rows } from "../linalg/rows";

/** The sums kept for a stretch of rows: of x, y, x², xy and y². */
const SUMS = 5;
/** So many of the best lines are returned, since rounding in the sums could misjudge a near tie. */
const KEPT = 3;

/**
 * The exact least trimmed squares line with an intercept (Hössjer 1995, Comput. Stat. Data Anal. 19, 265-282). At any
 * slope the best rows are neighbours in the order of the residuals. As the slope rises, that order changes by one
 * exchange of neighbours for each pair of rows, and each exchange makes at most two new windows.
 * @returns the last few lines that were the best so far
 */
export function sweepLines(data: Rows, coverage: number): Float64Array[] {
  const order = new ResidualOrder(data);
  const windows = new Windows(order, coverage);
  const lastStart = data.rowCount - coverage;
  for (let start = 0; start <= lastStart; start++) windows.consider(start);
  for (let place = order.exchangeNext(); place >= 0; place = order.exchangeNext()) {
    windows.follow(place);
    if (place < lastStart) windows.consider(place + 1);
    if (place + 1 >= coverage) windows.consider(place + 1 - coverage);
  }
  return windows.lines.slice(-KEPT);
}

/** The rows in the order of their residuals, as the slope rises from minus infinity. */
class ResidualOrder {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** By place, the slope at which a row and the next change places; Infinity if they never will. */
  private readonly crossings: Float64Array;
  /** A tournament among the places: node 1 holds that of the first crossing. */
  private readonly winners: Int32Array;

  constructor({ rowCount, x, y }: Rows) {
    const rows = Array.from({ length: rowCount }, (_, row) => row);
    rows.sort((left, right) => x[2 * left + 1] - x[2 * right + 1] || y[left] - y[right]);
    this.x = new Float64Array(rows.map((row) => x[2 * row + 1]));
    this.y = new Float64Array(rows.map((row) => y[row]));
    const leaves = 2 ** Math.ceil(Math.log2(rowCount));
    this.crossings = floats(leaves).fill(Infinity);
    this.winners = integers(2 * leaves);
    for (let place = 0; place < leaves; place++) this.winners[leaves + place] = place;
    for (let node = leaves - 1; node > 0; node--) this.winners[node] = this.winners[2 * node];
    for (let place = 0; place + 1 < rowCount; place++) this.renew(place);
  }

  /** Exchanges the next two neighbours to cross, and returns the place of the first; −1 when none are left. */
  exchangeNext(): number {
    const { x, y } = this;
    const place = this.winners[1];
    if (this.crossings[place] === Infinity) return -1;
    const [firstX, firstY] = [x[place], y[place]];
    x[place] = x[place + 1];
    y[place] = y[place + 1];
    x[place + 1] = firstX;
    y[place + 1] = firstY;
    const last = Math.min(place + 1, x.length - 2);
    for (let near = Math.max(0, place - 1); near <= last; near++) this.renew(near);
    return place;
  }

  private renew(place: number): void {
    const { x, y, crossings, winners } = this;
    const run = x[place + 1] - x[place];
    crossings[place] = run > 0 ? Math.min(Number.MAX_VALUE, (y[place + 1] - y[place]) / run) : Infinity;
    for (let node = (crossings.length + place) >> 1; node > 0; node >>= 1)
      winners[node] = winners[2 * node + +(crossings[winners[2 * node + 1]] < crossings[winners[2 * node]])];
  }
}

/** Sums run outwards from the middle row, which every window holds. None is subtracted, so wild values cost no digits. */
class Windows {
  readonly lines: Float64Array[] = [];
  private least = Infinity;
  private readonly middle: number;
  /** By place, over the rows from there to the middle, measured from the middle row. */
  private readonly sums: Float64Array;

  constructor(
    private readonly order: ResidualOrder,
    private readonly coverage: number,
  ) {
    this.middle = order.x.length >> 1;
    this.sums = floats(SUMS * order.x.length);
    this.follow(this.middle);
  }

  /** After the rows at `place` and the next have changed places. */
  follow(place: number): void {
    const { middle } = this;
    if (place > middle) this.extend(place, place - 1);
    else if (place + 1 < middle) this.extend(place + 1, place + 2);
    else {
      for (let outer = middle - 1; outer >= 0; outer--) this.extend(outer, outer + 1);
      for (let outer = middle + 1; outer < this.order.x.length; outer++) this.extend(outer, outer - 1);
    }
  }

  consider(start: number): void {
    const { sums, coverage, middle, order } = this;
    const left = SUMS * start;
    const right = SUMS * (start + coverage - 1);
    const meanX = (sums[left] + sums[right]) / coverage;
    const meanY = (sums[left + 1] + sums[right + 1]) / coverage;
    const squares = sums[left + 2] + sums[right + 2] - coverage * meanX * meanX;
    const products = sums[left + 3] + sums[right + 3] - coverage * meanX * meanY;
    const total = sums[left + 4] + sums[right + 4];
    const slope = squares > 0 ? products / squares : 0;
    // What cancellation may have taken off counts against a window, or one with a wild value could seem exact.
    const objective = total * (1 + 1e-14) - coverage * meanY * meanY - slope * products;
    if (!(objective < this.least)) return;
    this.least = objective;
    this.lines.push(Float64Array.of(order.y[middle] + meanY - slope * (order.x[middle] + meanX), slope));
  }

  private extend(place: number, inner: number): void {
    const { sums, middle, order } = this;
    const x = order.x[place] - order.x[middle];
    const y = order.y[place] - order.y[middle];
    const [to, from] = [SUMS * place, SUMS * inner];
    sums[to] = sums[from] + x;
    sums[to + 1] = sums[from + 1] + y;
    sums[to + 2] = sums[from + 2] + x * x;
    sums[to + 3] = sums[from + 3] + x * y;
    sums[to + 4] = sums[from + 4] + y * y;
  }
}
