// Many rows that are off in the same way are a group, and not so many mistakes.
import { formatValue, guessCause } from "../auto/reasons";
import { median, rowsWhere } from "../core/select";
import { countOf, listOf } from "../core/wording";
import { type NumberColumn, quantileOf } from "./columns";
import { type ColumnModel, DOUBTED } from "./model";
import type { SeparateGroup } from "./result";

/** Rows that lie apart in one column. */
export interface Cluster {
  readonly column: NumberColumn;
  readonly rows: Int32Array;
  /** How they differ, to follow a verb: "high Price". */
  readonly trait: string;
  /** A guess at a cause that they share. */
  readonly guess?: string;
}

/** The fewest rows that make a group: a tenth of a small table, and 3% of a large one. */
export const leastGroup = (rowCount: number): number =>
  Math.ceil(Math.max(6, Math.min(rowCount / 10, Math.max(30, 0.03 * rowCount))));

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
function minorityAbove(sorted: Float64Array, least: number): Span | undefined {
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
  if (distance < needed * (main + Math.max(minor, main))) return undefined;
  return { from: sorted[cut - 1] / 2 + sorted[cut] / 2, to: mean(cut, count) + 5 * Math.max(main, minor) };
}

function clustersBy(model: ColumnModel, alone: boolean): Cluster[] {
  const { column } = model;
  const { regression } = alone ? model.judge() : model.judge(0);
  const least = leastGroup(regression.rows.length);
  if (least > MAX_SHARE * regression.rows.length) return [];
  const judgeOf = (row: number) => (alone ? model.judge() : model.judge(model.blanksOf(row, DOUBTED)));
  const ascending = new Float64Array(regression.errors).sort();
  return [1, -1].flatMap((side) => {
    const span = minorityAbove(side > 0 ? ascending : ascending.map((error) => -error).reverse(), least);
    if (!span) return [];
    const rows = rowsWhere(column.values.length, (row) => {
      const error = model.covers(row) ? side * judgeOf(row).errorAt(row) : NaN;
      return error > span.from && error <= span.to;
    });
    if (rows.length < least) return [];
    const some = [...rows.subarray(0, 200)];
    const value = median(some.map((row) => column.values[row]));
    const fitted = median(some.map((row) => judgeOf(row).expectedAt(row)));
    const cause = guessCause(value, { fitted, low: -Infinity, high: Infinity });
    const amounts = `about ${formatValue(value)} against ${formatValue(fitted)}`;
    const trait = alone
      ? `${side > 0 ? "high" : "low"} ${column.name} (${amounts} in the rest)`
      : `${side > 0 ? "high" : "low"} ${column.name} for ${listOf(model.predictors.map(({ name }) => name))} (${amounts} expected)`;
    const ratio = Math.abs(Math.log10(value / fitted));
    return [{ column, rows, trait, guess: cause && ratio > 2 ? "Are they in other units?" : undefined }];
  });
}

/** Zeros so far below the other values that they are unlikely to be measurements. */
function zeroCluster(column: NumberColumn): Cluster[] {
  const { values, sorted, usual, name } = column;
  const [low, high] = [0.02, 0.98].map((share) => quantileOf(sorted, share));
  if (!usual.includes(0) || low < (high - low) / 2) return [];
  const rows = rowsWhere(values.length, (row) => values[row] === 0);
  if (rows.length > MAX_SHARE * values.length) return [];
  const trait = `a ${name} of 0 (the rest are about ${formatValue(low)} to ${formatValue(high)})`;
  return [{ column, rows, trait, guess: "Does 0 stand for a missing value?" }];
}

/** The rows of a column that lie apart from what its model expects, or from the rest where no category explains it. */
export function clustersIn(model: ColumnModel): Cluster[] {
  const { predictors, column } = model;
  const explained = predictors.some(({ source }) => source?.kind !== "measure");
  const unexpected = predictors.length > 0 ? clustersBy(model, false) : [];
  return [
    ...(unexpected.length > 0 || explained ? unexpected : clustersBy(model, true)),
    ...zeroCluster(column),
  ];
}

/** Joins the clusters that hold much the same rows. */
export function joinClusters(clusters: readonly Cluster[]): SeparateGroup[] {
  const families: { rows: Set<number>; members: Cluster[] }[] = [];
  for (const cluster of [...clusters].sort((first, second) => second.rows.length - first.rows.length)) {
    const family = families.find(
      ({ rows }) => cluster.rows.filter((row) => rows.has(row)).length > 0.6 * rows.size,
    );
    if (family) family.members.push(cluster);
    else families.push({ rows: new Set(cluster.rows), members: [cluster] });
  }
  return families.map(({ rows, members }) => {
    const traits = members.slice(0, 3).map(({ trait }) => trait);
    if (members.length > 3) traits.push(`odd values in ${countOf(members.length - 3, "more column")}`);
    const guess = members.find((member) => member.guess)?.guess;
    return {
      rows: [...rows],
      columns: [...new Set(members.map(({ column }) => column.index))].sort(
        (first, second) => first - second,
      ),
      description: `${countOf(rows.size, "row")} form a separate group, with ${listOf(traits)}.${guess ? ` ${guess}` : ""}`,
    };
  });
}
