// The stage of a check that judges each measure by the other columns.
import type { Expectation } from "../auto/slips";
import type { RunOptions } from "../core/options";
import { isInBulk, type NumberColumn } from "./columns";
import { convict, findSuspects, isSlip } from "./culprits";
import { joinClusters, setClustersApart } from "./groups";
import type { Listing } from "./listing";
import { type ColumnModel, DOUBTED, learnModels } from "./model";
import type { SortedColumns } from "./sorting";
import { cellOfSuspect } from "./wording";

/** What other stages may ask of the models. Each answer is undefined for a column that has none. */
export interface Expectations {
  /** The logarithm of a value's density in the row, over that of the value expected; at most about 0. */
  plausibility(column: NumberColumn, row: number, value: number): number | undefined;
  /** What the rest of the row, less its doubted cells, leads one to expect. */
  rangeAt(column: NumberColumn, row: number): Expectation | undefined;
}

export class TableModels implements Expectations {
  private readonly models: Map<NumberColumn, ColumnModel>;

  constructor(
    private readonly columns: SortedColumns,
    private readonly listing: Listing,
    onProgress: RunOptions["onProgress"],
  ) {
    const numbers = columns.numbers.filter(({ index }) => !listing.isTaken(index));
    const barred = (first: NumberColumn, second: NumberColumn): boolean =>
      listing.isBarred(first.index, second.index);
    this.models = learnModels(numbers, columns.categories, barred, onProgress);
  }

  plausibility(column: NumberColumn, row: number, value: number): number | undefined {
    const model = this.models.get(column);
    if (!model) return undefined;
    const judge = model.judge(model.blanksOf(row, DOUBTED));
    const peak = judge.densityAt(row, judge.expectedAt(row));
    return column.usual.includes(value) ? 0 : Math.log((judge.densityAt(row, value) / peak || 0) + 1e-8);
  }

  rangeAt(column: NumberColumn, row: number): Expectation | undefined {
    const model = this.models.get(column);
    if (!model?.covers(row)) return undefined;
    const { expected, low, high } = model.weigh(row, model.blanksOf(row, DOUBTED));
    return { fitted: expected, low, high };
  }

  expectedAt(column: NumberColumn, row: number): number | undefined {
    const model = this.models.get(column);
    return model?.covers(row) ? model.judge(model.blanksOf(row, DOUBTED)).expectedAt(row) : undefined;
  }

  /** Lists what the models find, and describes the separate groups in place of their rows. */
  listSuspects(addsUp: (column: number, row: number) => boolean, onProgress: RunOptions["onProgress"]): void {
    const { listing, columns } = this;
    const models = [...this.models.values()];
    const isListed = ({ index }: NumberColumn, row: number): boolean => listing.has(index, row);
    const vouched = ({ index }: NumberColumn, row: number): boolean =>
      listing.isVouchedFor(index, row) || listing.takenRows(index).has(row);
    let cellCount = 0;
    for (const { column } of models) for (const value of column.values) cellCount += +!Number.isNaN(value);
    const suspects = convict(findSuspects(models, isListed, vouched, onProgress), cellCount);
    const contexts = [...columns.categories, ...columns.numbers.filter(({ kind }) => kind === "few values")];
    const { clusters, singles } = setClustersApart(models, suspects, isListed, contexts);
    for (const suspect of singles) {
      const { model, row, blanks } = suspect;
      const { column } = model;
      const keepsRule = addsUp(column.index, row);
      // An ordinary value that adds up is better evidence than a model that often misses.
      if (keepsRule && isInBulk(column, row) && !isSlip(suspect) && model.judge(blanks).errors.isUntidy)
        continue;
      listing.list(cellOfSuspect(suspect, keepsRule));
    }
    listing.groups.push(...joinClusters(clusters));
  }
}
