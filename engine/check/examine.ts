// The steps of a check, from the surest findings to the least sure. A cell once listed misleads no later step.
import { progressStage, type RunOptions } from "../core/options";
import type { Random } from "../core/random";
import { Blame, brokenRows } from "./breaches";
import { type NumberColumn, type SortedColumns } from "./columns";
import { convict, findSuspects } from "./culprits";
import { type Cluster, clustersIn, joinClusters } from "./groups";
import { findIdentities } from "./identities";
import type { Identity } from "./identity";
import { findLookup, type Lookup } from "./lookups";
import { type ColumnModel, DOUBTED, learnModels } from "./model";
import type { CheckedCell, SeparateGroup } from "./result";
import { breakRules } from "./rules";
import { cellOfSuspect } from "./wording";

export class Examination {
  readonly groups: SeparateGroup[];
  private readonly listed: Map<NumberColumn, Map<number, CheckedCell>>;
  private readonly identities: Identity[];
  private readonly lookups: Lookup[];
  private readonly models: Map<NumberColumn, ColumnModel>;

  constructor(
    private readonly columns: SortedColumns,
    random: Random,
    onProgress: RunOptions["onProgress"],
  ) {
    const { numbers, categories } = columns;
    this.listed = new Map(numbers.map((column) => [column, new Map<number, CheckedCell>()]));
    this.lookups = numbers.flatMap((column, done) => {
      onProgress?.((0.1 * done) / numbers.length);
      const lookup = findLookup(column, categories);
      for (const cell of [...breakRules(column), ...(lookup?.cells ?? [])]) this.list(column, cell);
      return lookup ?? [];
    });
    this.identities = findIdentities(numbers, random, progressStage(onProgress, 0.1, 0.2));
    // A total would vouch for a part that it was computed from, right or wrong.
    const barred = (first: NumberColumn, second: NumberColumn): boolean =>
      this.identities.some(
        ({ total, columns }) =>
          (total === first && columns.includes(second)) || (total === second && columns.includes(first)),
      );
    this.models = learnModels(numbers, categories, barred, progressStage(onProgress, 0.2, 0.6));
    this.listBreaches();
    this.groups = joinClusters(this.listSuspects(progressStage(onProgress, 0.6, 1)));
  }

  /** The worst first. */
  cells(): CheckedCell[] {
    return [...this.listed.values()]
      .flatMap((cells) => [...cells.values()])
      .sort(
        (first, second) =>
          second.score - first.score || first.row - second.row || first.column - second.column,
      );
  }

  rules(): string[] {
    return [
      ...this.identities.map((identity) => identity.describe()),
      ...this.lookups.map((each) => each.description),
    ];
  }

  /** Every row's expected value; NaN for a blank. A cell that no model judges is expected to be as it is. */
  expectedIn(index: number): Float64Array | undefined {
    const column = this.columns.numbers.find((each) => each.index === index);
    if (!column) return undefined;
    const model = this.models.get(column);
    const identity = this.identities.find(({ total }) => total === column);
    return column.values.map((value, row) => {
      const known = this.listed.get(column)?.get(row)?.expected ?? identity?.resultAt(row) ?? NaN;
      if (!Number.isNaN(known) && (!Number.isNaN(value) || column.fillers.has(row))) return known;
      return model?.covers(row) ? model.judge(model.blanksOf(row, DOUBTED)).expectedAt(row) : value;
    });
  }

  private list(column: NumberColumn, cell: CheckedCell): void {
    this.listed.get(column)?.set(cell.row, cell);
    column.doubted[cell.row] = 1;
  }

  private readonly isListed = (column: NumberColumn, row: number): boolean =>
    this.listed.get(column)?.has(row) ?? false;

  private listBreaches(): void {
    const blame = new Blame(this.identities, this.models);
    for (const identity of this.identities) {
      for (const row of brokenRows(identity)) {
        const known = identity.columns.filter((column) => this.isListed(column, row));
        if (known.length < 2) this.list(...blame.cellFor(identity, row, known[0]));
      }
    }
  }

  /** Lists what the models find, but for the rows of separate groups, and returns those. */
  private listSuspects(onProgress: RunOptions["onProgress"]): Cluster[] {
    const models = [...this.models.values()];
    const vouched = (column: NumberColumn, row: number): boolean =>
      this.lookups.some((lookup) => lookup.column === column) ||
      this.identities.some((identity) => identity.total === column && !Number.isNaN(identity.missAt(row)));
    let cellCount = 0;
    for (const { column } of models) for (const value of column.values) cellCount += +!Number.isNaN(value);
    const suspects = convict(findSuspects(models, this.isListed, vouched, onProgress), cellCount);
    // Up to a fifth of a column may be slips, to be listed one by one however alike they are.
    const slips = suspects.filter(({ evidence }) => evidence.slipped > 3 * evidence.stray);
    const clusters = models.flatMap(clustersIn).filter(({ column, rows }) => {
      const members = new Set(rows);
      const slipped = slips.filter(({ model, row }) => model.column === column && members.has(row)).length;
      const named = rows.filter((row) => this.isListed(column, row)).length;
      return slipped + named < 0.7 * rows.length || rows.length > column.values.length / 5;
    });
    const grouped = new Set(clusters.flatMap(({ rows }) => [...rows]));
    const sure = new Set(slips);
    for (const suspect of suspects) {
      const { model, row } = suspect;
      const inCluster =
        grouped.has(row) &&
        (!sure.has(suspect) ||
          clusters.some(({ column, rows }) => column === model.column && rows.includes(row)));
      if (!inCluster) this.list(model.column, cellOfSuspect(suspect));
    }
    return clusters;
  }
}
