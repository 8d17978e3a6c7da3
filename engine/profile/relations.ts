// What the other columns say of a column of whole numbers: whether it is an amount, or sorts the rows into kinds.
import { distinct } from "../core/numbering";
import { ranksOf } from "../core/quantiles";
import { pick } from "../core/select";
import { LEVEL_ROWS } from "./homes";
import type { Values } from "./order";

/** Enough rows to show a strong relation, and few enough to try every pair of columns. */
const ROWS = 300;
/** Standard errors that chance seldom reaches, even among many pairs of columns. */
const BEYOND_CHANCE = 3;

/**
 * The rows and the mean rank in each level; the variance within the levels; and the share that they explain.
 * @param levels each row's, from 0, or −1
 */
function byLevel(levels: Int32Array, levelCount: number, ranks: Float64Array) {
  const all = Array.from({ length: levelCount }, () => ({ count: 0, mean: 0 }));
  let count = 0;
  let sum = 0;
  let squares = 0;
  for (let row = 0; row < levels.length; row++) {
    if (levels[row] < 0 || Number.isNaN(ranks[row])) continue;
    const group = all[levels[row]];
    group.mean += (ranks[row] - group.mean) / ++group.count;
    count++;
    sum += ranks[row];
    squares += ranks[row] * ranks[row];
  }
  const groups = all.filter((group) => group.count > 0);
  const left = groups.reduce((rest, group) => rest - group.count * group.mean ** 2, squares);
  const within = Math.max(left, 0) / (count - groups.length);
  const total = (squares - sum ** 2 / count) / (count - 1);
  return { groups, within, explained: count < LEVEL_ROWS * groups.length ? 0 : 1 - within / total };
}

export class Relations {
  private readonly rows: Int32Array;
  private readonly known = new Map<number, Float64Array>();

  constructor(
    private readonly columns: readonly Values[],
    order: Int32Array,
  ) {
    this.rows = order.subarray(0, ROWS);
  }

  /** Whether it rises or falls with one of `others`, by Spearman's correlation. */
  goesWith(column: number, others: readonly number[]): boolean {
    const own = this.ranks(column);
    return others.some((other) => {
      let [count, products, ownSquares, otherSquares] = [0, 0, 0, 0];
      this.ranks(other).forEach((rank, row) => {
        if (Number.isNaN(rank + own[row])) return;
        count++;
        products += (rank - 0.5) * (own[row] - 0.5);
        ownSquares += (own[row] - 0.5) ** 2;
        otherSquares += (rank - 0.5) ** 2;
      });
      const correlation = Math.abs(products) / Math.sqrt(ownSquares * otherSquares);
      return correlation > Math.max(0.7, BEYOND_CHANCE / Math.sqrt(count));
    });
  }

  /** Whether its levels explain half of one of `measures`, by jumps up and down that no curve would follow. */
  sortsInto(column: number, measures: readonly number[]): boolean {
    const values = pick(this.columns[column].values, this.rows);
    const codes = [...distinct(values)];
    const levels = Int32Array.from(values, (value) => codes.indexOf(value));
    return measures.some((measure) => {
      const { groups, within, explained } = byLevel(levels, codes.length, this.ranks(measure));
      if (!(explained > 0.5)) return false;
      let [rises, falls, jumps, spread] = [0, 0, 0, 0];
      groups.forEach(({ mean, count }, place) => {
        spread += (mean - 0.5) ** 2;
        if (place === 0) return;
        const before = groups[place - 1];
        const least = BEYOND_CHANCE * Math.sqrt(within * (1 / count + 1 / before.count));
        rises += +(mean - before.mean > least);
        falls += +(before.mean - mean > least);
        jumps += (mean - before.mean) ** 2;
      });
      // Von Neumann's (1941) ratio is about 2 for levels in no order, and near 0 along a curve.
      return rises > 0 && falls > 0 && jumps / spread > 0.8;
    });
  }

  private ranks(column: number): Float64Array {
    const ranks = this.known.get(column) ?? ranksOf(pick(this.columns[column].values, this.rows));
    this.known.set(column, ranks);
    return ranks;
  }
}
