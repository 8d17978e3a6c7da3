// The steps of a check, from the surest findings to the least sure. A cell once listed misleads no later step.
import { progressStage, type RunOptions } from "../core/options";
import type { Random } from "../core/random";
import { rowsWhere } from "../core/select";
import type { Cluster } from "./clusters";
import { isInBulk, type NumberColumn } from "./columns";
import { convict, findSuspects, isSlip } from "./culprits";
import { joinClusters, setClustersApart } from "./groups";
import { Blame } from "./identities/breaches";
import { BROKEN, type Identity } from "./identities/identity";
import { findIdentities } from "./identities/search";
import { findLookup, type Lookup } from "./lookups";
import { type ColumnModel, DOUBTED, learnModels } from "./model";
import type { CheckedCell, ListedCell, SeparateGroup } from "./result";
import { breakRules } from "./rules";
import type { SortedColumns } from "./sorting";
import { cellOfSuspect } from "./wording";

export class Examination {
  readonly groups: SeparateGroup[];
  private readonly listed: Map<NumberColumn, Map<number, ListedCell>>;
  private readonly identities: Identity[];
  private readonly lookups: Lookup[];
  private readonly models: Map<NumberColumn, ColumnModel>;

  constructor(
    private readonly columns: SortedColumns,
    random: Random,
    onProgress: RunOptions["onProgress"],
  ) {
    const { numbers, categories } = columns;
    this.listed = new Map(numbers.map((column) => [column, new Map<number, ListedCell>()]));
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
  cells(): ListedCell[] {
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

  private list(column: NumberColumn, cell: ListedCell | CheckedCell): void {
    this.listed
      .get(column)
      ?.set(
        cell.row,
        "finding" in cell ? cell : { ...cell, finding: { code: "text", values: { text: cell.reason } } },
      );
    column.doubted[cell.row] = 1;
  }

  private readonly isListed = (column: NumberColumn, row: number): boolean =>
    this.listed.get(column)?.has(row) ?? false;

  private listBreaches(): void {
    const blame = new Blame(this.identities, this.models);
    for (const identity of this.identities) {
      for (const row of rowsWhere(identity.total.values.length, (each) => identity.missAt(each) > BROKEN)) {
        const known = identity.columns.filter((column) => this.isListed(column, row));
        if (known.length < 2) this.list(...blame.cellFor(identity, row, known[0]));
      }
    }
  }

  /** Lists what the models find, but for the rows of separate groups, and returns those. */
  private listSuspects(onProgress: RunOptions["onProgress"]): Cluster[] {
    const models = [...this.models.values()];
    // By a run of equal values, by its category, or as a total whose parts are judged in its place.
    const vouched = (column: NumberColumn, row: number): boolean =>
      (column.hasRuns &&
        (column.values[row] === column.values[row - 1] || column.values[row] === column.values[row + 1])) ||
      (!column.doubted[row] && this.lookups.some((lookup) => lookup.column === column)) ||
      this.identities.some((identity) => identity.total === column && !Number.isNaN(identity.missAt(row)));
    let cellCount = 0;
    for (const { column } of models) for (const value of column.values) cellCount += +!Number.isNaN(value);
    const suspects = convict(findSuspects(models, this.isListed, vouched, onProgress), cellCount);
    const contexts = [
      ...this.columns.categories,
      ...this.columns.numbers.filter(({ kind }) => kind === "few values"),
    ];
    const { clusters, singles } = setClustersApart(models, suspects, this.isListed, contexts);
    for (const suspect of singles) {
      const { model, row, blanks } = suspect;
      const { column } = model;
      const addsUp = this.identities.some(
        (each) => each.columns.includes(column) && each.missAt(row) <= BROKEN,
      );
      // An ordinary value that adds up is better evidence than a model that often misses.
      if (addsUp && isInBulk(column, row) && !isSlip(suspect) && model.judge(blanks).errors.isUntidy)
        continue;
      this.list(column, cellOfSuspect(suspect, addsUp));
    }
    return clusters;
  }
}
