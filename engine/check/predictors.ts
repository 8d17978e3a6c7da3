import type { Category, NumberColumn } from "./columns";

/** Something that may help to say what a cell should hold. */
export interface Predictor {
  /**
   * A number is another column, and levels are a category's. Peers and neighbours are the column's own values in
   * other rows: those of the same level, or those just above and below.
   */
  readonly kind: "number" | "levels" | "peers" | "neighbours";
  readonly name: string;
  /** The column that a number is read from. */
  readonly source?: NumberColumn;
  readonly levelCount?: number;
  /** NaN where it is not known. */
  at(row: number): number;
  /** Where `at` is the middle of a range, the point of that range that is nearest to the cell. */
  nearest?(row: number): number;
}

/** Up to this many levels get a term each. */
export const MAX_LEVELS = 12;
const MIN_LEVEL_ROWS = 3;

export const numberPredictor = (source: NumberColumn): Predictor => ({
  kind: "number",
  name: source.name,
  source,
  at: (row) => source.values[row],
});

/** A term for each level, unless there are too many. */
export function levelsPredictor({ name, values, levels }: Category): Predictor | undefined {
  const counts = new Int32Array(levels.length);
  for (const level of values) if (level >= 0) counts[level]++;
  let levelCount = 0;
  const terms = Array.from(counts, (count) => (count >= MIN_LEVEL_ROWS ? levelCount++ : NaN));
  if (levelCount > MAX_LEVELS) return undefined;
  return { kind: "levels", name, levelCount, at: (row) => (values[row] >= 0 ? terms[values[row]] : NaN) };
}

/** The median of the other rows of the same level. */
export function peersPredictor(category: Category, { values, usual }: NumberColumn): Predictor {
  const members = category.levels.map((): number[] => []);
  category.values.forEach((level, row) => {
    // A few dozen peers fix a median well enough, and keep a full sheet cheap.
    if (
      level >= 0 &&
      members[level].length < 100 &&
      !Number.isNaN(values[row]) &&
      !usual.includes(values[row])
    )
      members[level].push(values[row]);
  });
  for (const peers of members) peers.sort((first, second) => first - second);
  const at = (row: number): number => {
    const peers = category.values[row] >= 0 ? members[category.values[row]] : [];
    if (peers.length < MIN_LEVEL_ROWS) return NaN;
    const other = (rank: number): number => (peers[rank] < values[row] ? peers[rank] : peers[rank + 1]);
    return other((peers.length - 2) >> 1) / 2 + other((peers.length - 1) >> 1) / 2;
  };
  return { kind: "peers", name: category.name, at };
}

/** The middle two of the four nearest rows, so that one wrong neighbour does no harm. */
export function neighboursPredictor({ values, doubted }: NumberColumn): Predictor {
  let low = NaN;
  let high = NaN;
  // Cells in doubt are left out, or a block of mistakes would vouch for itself.
  const trusted = (row: number): number =>
    row >= 0 && row < values.length && !doubted[row] ? values[row] : NaN;
  const bracket = (row: number): void => {
    const above = trusted(row - 1);
    const below = trusted(row + 1);
    const farAbove = trusted(row - 2);
    const farBelow = trusted(row + 2);
    const four = !Number.isNaN(farAbove + farBelow);
    const first = four ? Math.max(Math.min(above, farAbove), Math.min(below, farBelow)) : above;
    const second = four ? Math.min(Math.max(above, farAbove), Math.max(below, farBelow)) : below;
    low = Math.min(first, second);
    high = Math.max(first, second);
  };
  return {
    kind: "neighbours",
    name: "the rows around it",
    at(row) {
      bracket(row);
      return low / 2 + high / 2;
    },
    // At a step between two runs, a cell need only agree with one side.
    nearest(row) {
      bracket(row);
      const sides = [values[row - 1], values[row + 1]];
      return Math.min(Math.max(values[row], Math.min(low, ...sides)), Math.max(high, ...sides));
    },
  };
}
