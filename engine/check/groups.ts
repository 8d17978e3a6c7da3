// Many rows that are off in the same way are a group, and not so many mistakes. The judge finds them; here they are named.
import { ascending, groupBy, median } from "../core/select";
import type { Trait } from "../findings/words/judge";
import type { ListedGroup } from "../listing/cells";
import type { Hidden, Suspect } from "./column-model";
import { isSlip } from "./evidence";
import { fewestNamed } from "./weigher";

/** Cells of one column that are off together. */
export interface Cluster {
  readonly members: readonly Suspect[];
  readonly rows: ReadonlySet<number>;
}

const clusterOf = (members: readonly Suspect[]): Cluster => ({
  members,
  rows: new Set(members.map(({ row }) => row)),
});

/** Up to this share of a column may be slips, to be listed one by one however alike they are. */
const MOST_SLIPS = 0.25;

/** The suspects that the judge took for a group, unless they are few, or slips explain most of them. */
export function clusterAmong(odd: readonly Suspect[], isListed: Hidden): Cluster | undefined {
  const members = odd.filter(({ evidence }) => evidence.isGrouped);
  const rowCount = members[0]?.model.judgedCount ?? 0;
  const others = members.filter(
    ({ model, row, evidence }) => !isSlip(evidence) && !isListed(model.column, row),
  );
  const areSlips = others.length <= 0.3 * members.length && members.length <= MOST_SLIPS * rowCount;
  if (members.length < fewestNamed(rowCount) || areSlips) return undefined;
  // A lone slip may land among them.
  return clusterOf(others.length >= 0.9 * members.length ? others : members);
}

/** Too many cells of a column on one side that no slip explains. The judge has one group, and takes another for strays. */
export function crowdsAmong(suspects: readonly Suspect[]): Cluster[] {
  const sides = groupBy(
    suspects.filter(({ evidence }) => !isSlip(evidence)),
    ({ model: { column }, row, evidence }) => `${column.index} ${column.values[row] > evidence.fitted}`,
  );
  return [...sides.values()]
    .filter((members) => members.length >= fewestNamed(members[0].model.judgedCount))
    .map(clusterOf);
}

export const MOSTLY = 0.6;

export const shareWithin = ({ rows }: Cluster, other: Cluster): number =>
  [...rows].filter((row) => other.rows.has(row)).length / rows.size;

/** Whether the rows are, near enough, just those of some levels of a category. */
export function isKnownKind({ rows, members }: Cluster, values: Float64Array): boolean {
  const levels = new Map<number, [outside: number, inside: number]>();
  values.forEach((level, row) => {
    if (Number.isNaN(members[0].model.column.values[row])) return;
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

function traitOf({ members }: Cluster): Trait {
  const [{ model, context }] = members;
  const { index: column, name, values } = model.column;
  const value = median(members.map(({ row }) => values[row]));
  const expected = median(members.map(({ evidence }) => evidence.fitted));
  return { column, name, value, expected, context };
}

/** Joins the clusters that hold much the same rows. */
export function joinClusters(clusters: readonly Cluster[]): ListedGroup[] {
  const families: Cluster[][] = [];
  for (const cluster of [...clusters].sort((first, second) => second.rows.size - first.rows.size)) {
    const family = families.find(([largest]) => shareWithin(largest, cluster) > MOSTLY);
    if (!family?.push(cluster)) families.push([cluster]);
  }
  return families.map((family) => {
    const [{ rows }] = family;
    const traits = family.map(traitOf);
    return {
      rows: ascending(rows),
      columns: ascending(traits.map(({ column }) => column)),
      finding: { code: "separate group", values: { size: rows.size, traits } },
    };
  });
}
