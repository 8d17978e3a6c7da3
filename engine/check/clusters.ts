// Finds the rows that lie apart from the rest in one column.
import { formatValue } from "../auto/reasons";
import { median, rowsWhere } from "../core/select";
import { listOf } from "../core/wording";
import { bulkOf, isClearOfZero, leastGroup, type NumberColumn, quantileOf } from "./columns";
import type { Judge } from "./evidence";
import { type ColumnModel, DOUBTED } from "./model";
import { type Scale, scalesFor, shortestHalf } from "./scale";

export interface Cluster {
  readonly column: NumberColumn;
  readonly rows: ReadonlySet<number>;
  /** Whether the rows are apart in the column taken alone, rather than for their other cells. */
  readonly alone: boolean;
  /** How they differ, to follow "with". */
  readonly trait: string;
  /** A guess at a cause that they share. */
  readonly guess?: string;
}

/** With more, neither part is the exception. */
const MAX_SHARE = 0.4;

interface Span {
  readonly from: number;
  readonly to: number;
}

/**
 * The span of a minority that lies clear above the rest. The cut is Kittler and Illingworth's (1986), which fits a
 * normal to either part.
 * @param sorted ascending
 */
function minorityAbove(sorted: Float64Array, least: number, margin: number): Span | undefined {
  const count = sorted.length;
  // A few wild values must not widen either part.
  const [floor, ceiling] = [sorted[least >> 2], sorted[count - 1 - (least >> 2)]];
  const [sums, squares] = [[0], [0]];
  for (let place = 0; place < count; place++) {
    const value = Math.max(floor, Math.min(sorted[place], ceiling));
    sums.push(sums[place] + value);
    squares.push(squares[place] + value * value);
  }
  const mean = (from: number, to: number): number => (sums[to] - sums[from]) / (to - from);
  const deviation = (from: number, to: number): number =>
    Math.sqrt(Math.max(0.1, (squares[to] - squares[from]) / (to - from) - mean(from, to) ** 2));
  const cost = (from: number, to: number): number =>
    (to - from) * Math.log(deviation(from, to) / (to - from));
  let [cut, best] = [count, cost(0, count)];
  for (let place = Math.ceil((1 - MAX_SHARE) * count); place <= count - least; place++) {
    const total = cost(0, place) + cost(place, count);
    if (total < best) [cut, best] = [place, total];
  }
  if (cut === count) return undefined;
  const [main, minor] = [deviation(0, cut), deviation(cut, count)];
  const distance = mean(cut, count) - mean(0, cut);
  // A skewed column cuts into parts that lie about 1.5 times their summed widths apart; few rows may reach more.
  const needed = 2.1 + 2 / Math.sqrt(count - cut);
  if (distance < margin * needed * (main + Math.max(minor, main))) return undefined;
  return { from: sorted[cut - 1] / 2 + sorted[cut] / 2, to: mean(cut, count) + 5 * Math.max(main, minor) };
}

/** How much further apart a group must lie where a wandering series, or skew, could have made it. */
const WIDE_MARGIN = 1.5;

/** The bit of a model's neighbours. They are hidden here, or a block of odd rows would explain itself. */
const neighboursIn = ({ predictors }: ColumnModel): number =>
  predictors.reduce((bits, { kind }, term) => (kind === "neighbours" ? 1 << term : bits), 0);

const judgeOf = (model: ColumnModel, row: number, alone: boolean): Judge =>
  alone ? model.judge() : model.judge(model.blanksOf(row, DOUBTED) | neighboursIn(model));

export function describeCluster(model: ColumnModel, rows: readonly number[], alone: boolean): Cluster {
  const { column } = model;
  const predictors = model.predictors.filter(({ kind }) => kind !== "neighbours");
  const some = rows.slice(0, 200);
  const value = median(some.map((row) => column.values[row]));
  const expected = median(some.map((row) => judgeOf(model, row, alone).expectedAt(row)));
  const amounts = `about ${formatValue(value)} against ${formatValue(expected)}`;
  const subject = `${value > expected ? "high" : "low"} ${column.name}`;
  const trait =
    alone || predictors.length === 0
      ? `${subject} (${amounts} in the rest)`
      : `${subject} for ${listOf(predictors.map(({ name }) => name))} (${amounts} expected)`;
  const power = Math.abs(Math.log10(value / expected));
  const isShifted = power > 1.5 && Math.abs(power - Math.round(power)) < 0.15;
  return {
    column,
    rows: new Set(rows),
    alone,
    trait,
    guess: isShifted ? "Are they in other units?" : undefined,
  };
}

/**
 * @param errors of the rows learnt from, in spreads
 * @param errorAt the like for any row
 */
function clustersBy(
  model: ColumnModel,
  alone: boolean,
  errors: ArrayLike<number>,
  errorAt: (row: number) => number,
  margin = 1,
): Cluster[] {
  const least = leastGroup(errors.length);
  if (least > MAX_SHARE * errors.length) return [];
  const ascending = new Float64Array(errors).sort();
  return [1, -1].flatMap((side) => {
    const span = minorityAbove(
      side > 0 ? ascending : ascending.map((error) => -error).reverse(),
      least,
      margin,
    );
    if (!span) return [];
    const rows = rowsWhere(model.column.values.length, (row) => {
      const error = model.covers(row) ? side * errorAt(row) : NaN;
      return error > span.from && error <= span.to;
    });
    return rows.length < least ? [] : describeCluster(model, [...rows], alone);
  });
}

function clustersAlone(model: ColumnModel, scale: Scale, margin: number): Cluster[] {
  const { sorted, values } = model.column;
  const centre = scale.apply(quantileOf(sorted, 0.5));
  const spread = shortestHalf(sorted, scale) / 1.349;
  const errorOf = (value: number): number => (scale.apply(value) - centre) / spread;
  return spread > 0
    ? clustersBy(model, true, sorted.map(errorOf), (row) => errorOf(values[row]), margin)
    : [];
}

/** Zeros so far below the other values that they are unlikely to be measurements. */
function zeroCluster(column: NumberColumn): Cluster[] {
  const { values, sorted, usual, name } = column;
  if (!usual.includes(0) || !isClearOfZero(sorted)) return [];
  const rows = rowsWhere(values.length, (row) => values[row] === 0);
  if (rows.length < leastGroup(sorted.length) || rows.length > MAX_SHARE * values.length) return [];
  const [low, high] = bulkOf(sorted);
  const trait = `0 for ${name} (the rest are about ${formatValue(low)} to ${formatValue(high)})`;
  return [{ column, rows: new Set(rows), alone: true, trait, guess: "Does 0 stand for a missing value?" }];
}

/** The rows of a column that lie apart from what its model expects, or else from the rest of the column. */
export function clustersIn(model: ColumnModel): Cluster[] {
  const { predictors, column } = model;
  const { scale } = model.plainForm;
  const errorAt = (row: number): number => judgeOf(model, row, false).errorAt(row);
  const neighbours = neighboursIn(model);
  const hasOthers = predictors.some(({ kind }) => kind !== "neighbours");
  let found = hasOthers ? clustersBy(model, false, model.judge(neighbours).regression.errors, errorAt) : [];
  // A difference between categories, or from one time to another, is no news.
  if (predictors.every(({ kind, source }) => kind === "neighbours" || source?.kind === "measure")) {
    if (found.length === 0) found = clustersAlone(model, scale, neighbours ? WIDE_MARGIN : 1);
    // A logarithm may have been chosen just because it draws a high group in.
    if (found.length === 0 && scale.kind !== "plain")
      found = clustersAlone(model, scalesFor(column.sorted)[0], WIDE_MARGIN);
  }
  return [...found, ...zeroCluster(column)];
}
