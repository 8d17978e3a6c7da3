// Many rows that are off in the same way are a group, and not so many mistakes.
import { countOf, listOf } from "../core/wording";
import { type Cluster, clustersIn, describeCluster } from "./clusters";
import { isInBulk, leastGroup, quantileOf } from "./columns";
import { type CellTest, isSlip, type Suspect } from "./culprits";
import type { ColumnModel } from "./model";
import type { SeparateGroup } from "./result";

/** Up to this share of a column may be slips, to be listed one by one however alike they are. */
const MAX_SLIPS = 0.25;

/** Whether the rows are, near enough, just those of some levels of a category. */
function isKnownKind({ rows, column }: Cluster, values: Float64Array): boolean {
  const levels = new Map<number, [outside: number, inside: number]>();
  values.forEach((level, row) => {
    if (Number.isNaN(column.values[row])) return;
    const counts = levels.get(level) ?? [0, 0];
    counts[+rows.has(row)]++;
    levels.set(level, counts);
  });
  let wrong = 0;
  // Each level counts as a miss, or a category of many small levels would explain anything.
  for (const [outside, inside] of levels.values())
    wrong += Math.min(outside, inside) + +(inside > outside) / 2;
  return wrong < rows.size / 4;
}

/** A column's clusters, and as one more any heap of its suspects on one side that no slip explains. */
function clustersOf(model: ColumnModel, suspects: readonly Suspect[], listed: CellTest): Cluster[] {
  const { column } = model;
  const slips = new Set(suspects.filter(isSlip).map(({ row }) => row));
  const clusters = clustersIn(model).filter(({ rows }) => {
    const named = [...rows].filter((row) => slips.has(row) || listed(column, row)).length;
    return named < 0.7 * rows.size || rows.size > MAX_SLIPS * column.values.length;
  });
  for (const side of [1, -1]) {
    const heap = suspects.filter(
      ({ row, evidence }) =>
        side * (column.values[row] - evidence.expected) > 0 &&
        !slips.has(row) &&
        !clusters.some(({ rows }) => rows.has(row)),
    );
    const scores = new Float64Array(heap.map(({ evidence }) => evidence.score)).sort();
    // Rows that are off by very different amounts need twice the number to pass for a group.
    const areAlike = quantileOf(scores, 0.75) < 2 * quantileOf(scores, 0.25);
    if (heap.length >= (areAlike ? 1 : 2) * leastGroup(column.values.length))
      clusters.push(
        describeCluster(
          model,
          heap.map(({ row }) => row),
          model.predictors.length === 0,
        ),
      );
  }
  return clusters;
}

/**
 * Parts the suspects that stand alone from the clusters that are worth a mention.
 * @param contexts categories and codes, which may show that a cluster is a kind that the table already names
 */
export function setClustersApart(
  models: readonly ColumnModel[],
  suspects: readonly Suspect[],
  listed: CellTest,
  contexts: readonly { readonly values: Float64Array }[],
): { clusters: Cluster[]; singles: Suspect[] } {
  const byModel = new Map(models.map((model): [ColumnModel, Suspect[]] => [model, []]));
  for (const suspect of suspects) byModel.get(suspect.model)?.push(suspect);
  const clusters = [...byModel].flatMap(([model, own]) => clustersOf(model, own, listed));
  const explains = ({ column, rows, alone }: Cluster, suspect: Suspect): boolean => {
    const { model, row, blanks } = suspect;
    // A model that fails for a whole group may fail for one more ordinary value.
    if (!rows.has(row))
      return (
        column === model.column &&
        !alone &&
        rows.size > column.values.length / 10 &&
        !isSlip(suspect) &&
        isInBulk(column, row)
      );
    if (column === model.column) return !alone || blanks !== 0 || model.predictors.length === 0;
    return !isSlip(suspect) && model.predictors.some(({ source }) => source === column);
  };
  return {
    clusters: clusters.filter((cluster) => !contexts.some(({ values }) => isKnownKind(cluster, values))),
    singles: suspects.filter((suspect) => !clusters.some((cluster) => explains(cluster, suspect))),
  };
}

/** Joins the clusters that hold much the same rows. */
export function joinClusters(clusters: readonly Cluster[]): SeparateGroup[] {
  const families: { rows: ReadonlySet<number>; members: Cluster[] }[] = [];
  for (const cluster of [...clusters].sort((first, second) => second.rows.size - first.rows.size)) {
    const family = families.find(
      ({ rows }) => [...cluster.rows].filter((row) => rows.has(row)).length > 0.6 * rows.size,
    );
    if (family) family.members.push(cluster);
    else families.push({ rows: cluster.rows, members: [cluster] });
  }
  return families.map(({ rows, members }) => {
    const traits = members.slice(0, 3).map(({ trait }) => trait);
    if (members.length > 3) traits.push(`odd values in ${countOf(members.length - 3, "more column")}`);
    const guess = members.find((member) => member.guess)?.guess;
    return {
      rows: [...rows].sort((first, second) => first - second),
      columns: [...new Set(members.map(({ column }) => column.index))].sort(
        (first, second) => first - second,
      ),
      description: `${countOf(rows.size, "row")} form a separate group, with ${listOf(traits)}.${guess ? ` ${guess}` : ""}`,
    };
  });
}
