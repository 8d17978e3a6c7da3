// The stage of a check that judges each measure by the other columns.
import type { RunOptions } from "../core/options";
import type { Finding } from "../findings";
import type { ListedCell } from "../listing/cells";
import { counterBeside, isInBulk, type NumberColumn, type SortedColumns } from "../listing/columns";
import type { Expectations, Listing } from "../listing/listing";
import { READINESS } from "../listing/sensitivity";
import { type Expectation, guessSlip, undoSlip } from "../profile/slips";
import { ColumnModel, type Hidden, type Suspect } from "./column-model";
import { convict, culpritsAmong, standsOut, withSameFillers } from "./culprits";
import { isSlip, oddsOf } from "./evidence";
import { exceptionsAmong, exceptionsGroup, FEW_EXCEPTIONS } from "./exceptions";
import {
  type Cluster,
  clusterAmong,
  crowdsAmong,
  isKnownKind,
  joinClusters,
  MOSTLY,
  shareWithin,
} from "./groups";
import { PredictorChooser } from "./predictors";
import { triedInReverse } from "./reverse";
import type { CheckSettings } from "./settings";

/**
 * A suspect as it is listed: with a guess at the cause if one fits, or else with what it is high or low for.
 * @param addsUp whether the cell keeps an exact rule, which speaks against a slip of the hand
 */
function cellOf({ row, model, evidence, context }: Suspect, addsUp: boolean): ListedCell {
  const { column } = model;
  const { fitted: expected, low, high, score } = evidence;
  const value = column.values[row];
  const mayGuess = !isInBulk(column, row) || value === 0 || (isSlip(evidence) && !addsUp);
  const guess = mayGuess ? guessSlip(value, evidence, column.kind === "few values") : undefined;
  const repair = guess?.factor && undoSlip(value, guess.factor);
  const finding: Finding = guess
    ? { code: "guess", values: guess }
    : { code: "high or low", values: { value, expected, context } };
  return { row, column: column.index, value, expected, low, high, score, finding, repair };
}

interface Outcome {
  readonly suspects: Suspect[];
  readonly cluster: Cluster | undefined;
  readonly isException: (suspect: Suspect) => boolean;
}

export class TableModels implements Expectations {
  private readonly models = new Map<NumberColumn, ColumnModel>();
  /** The rows that lie apart in a column taken alone. */
  private readonly apart = new Map<ColumnModel, Cluster | undefined>();

  /** Each measure is first judged alone, which puts its extremes in doubt. Only then does it get its predictors. */
  constructor(
    private readonly columns: SortedColumns,
    private readonly listing: Listing,
    private readonly options: CheckSettings,
    onProgress: RunOptions["onProgress"],
  ) {
    const { categories, profile } = columns;
    const numbers = columns.numbers.filter(({ index }) => !listing.isTaken(index));
    const measures = numbers.filter(({ hasModel }) => hasModel);
    for (const column of measures) {
      onProgress?.(this.models.size / measures.length);
      const model = new ColumnModel(column, listing.takenRows(column.index), options.seed);
      this.models.set(column, model);
      this.doubtExtremes(model);
    }
    if (measures.length === 0) return;
    const chooser = new PredictorChooser(
      [...numbers, ...categories, ...counterBeside(columns)],
      profile.order,
    );
    for (const [column, model] of this.models) {
      onProgress?.(1);
      model.predictBy(
        chooser.choose(column, ({ index }) => !listing.isBarred(column.index, index)),
        profile.order,
      );
    }
  }

  plausibility(column: NumberColumn, row: number, value: number): number | undefined {
    const model = this.models.get(column);
    if (!model) return undefined;
    if (column.heaps.includes(value)) return 0;
    const densityOf = (tried: number): number => model.densityAt(row, undefined, tried);
    return Math.log(densityOf(value) / densityOf(model.rangeAt(row).fitted) + 1e-8);
  }

  rangeAt(column: NumberColumn, row: number): Expectation | undefined {
    const model = this.models.get(column);
    return model?.covers(row) ? model.rangeAt(row) : undefined;
  }

  /** Lists what the models find, and describes the separate groups in place of their rows. */
  listSuspects(addsUp: (column: number, row: number) => boolean, onProgress: RunOptions["onProgress"]): void {
    const { listing, columns } = this;
    const models = [...this.models.values()].filter(({ column }) => !listing.isTaken(column.index));
    const outcomes = models.map((model, done) => {
      onProgress?.(done / models.length);
      return this.outcomeOf(model);
    });
    const cellCount = models.reduce((sum, { judgedCount }) => sum + judgedCount, 0);
    const likely = (suspects: Suspect[]): Suspect[] =>
      convict(suspects, cellCount, READINESS[this.options.sensitivity]);
    const culprits = culpritsAmong(
      outcomes.flatMap(({ suspects }) => suspects),
      this.isListed,
    );
    // Only the likely ones are worth trying in reverse. That changes their odds, so they are weighed again.
    const retried = triedInReverse(likely(culprits), this.models);
    const convicted = withSameFillers(likely(retried), culprits);

    const isExcused = (suspect: Suspect): boolean =>
      outcomes[models.indexOf(suspect.model)].isException(suspect);
    // Beside real mistakes a few right values are convicted by chance, and those are not worth a word.
    const exceptions = likely(convicted.filter(isExcused));
    const areMany = exceptions.length > FEW_EXCEPTIONS;
    const open = [...convicted.filter((each) => !isExcused(each)), ...(areMany ? [] : exceptions)];
    const crowds = crowdsAmong(open);
    const crowded = new Set(crowds.flatMap(({ members }) => members));
    for (const suspect of open.filter((each) => !crowded.has(each)))
      listing.list(cellOf(suspect, addsUp(suspect.model.column.index, suspect.row)));

    const kinds = [...columns.categories, ...columns.numbers.filter(({ kind }) => kind === "few values")];
    const clusters = [...outcomes.flatMap(({ cluster }) => cluster ?? []), ...crowds];
    listing.groups.push(
      ...joinClusters(
        clusters.filter((cluster) => !kinds.some(({ values }) => isKnownKind(cluster, values))),
      ),
      ...(areMany ? [exceptionsGroup(exceptions)] : []),
    );
  }

  /** What one column's model makes of its cells. */
  private outcomeOf(model: ColumnModel): Outcome {
    const { index } = model.column;
    const odd = model.oddCells();
    const own = clusterAmong(odd, this.isListed);
    const apart = this.apart.get(model);
    // A difference between categories, or from one time to another, is no news.
    const isNews = model.predictors.every(({ source }) => source?.kind === "measure");
    const isOpen = ({ row, evidence }: Suspect): boolean =>
      !(own?.rows.has(row) || (evidence.isGrouped && !isSlip(evidence))) &&
      !this.listing.has(index, row) &&
      !this.listing.isVouchedFor(index, row);
    return {
      suspects: odd.filter(standsOut).filter(isOpen),
      // Of rows that lie apart in any case, the predictors may leave any part unexplained.
      cluster: apart && (own ? shareWithin(own, apart) > MOSTLY : isNews) ? apart : own,
      isException: exceptionsAmong(model, odd),
    };
  }

  private readonly isListed: Hidden = ({ index }, row) => this.listing.has(index, row);

  /** Marks the cells that are far out in their own column, so that they mislead no other cell's model. */
  private doubtExtremes(model: ColumnModel): void {
    const odd = model.oddCells();
    const cluster = clusterAmong(odd, this.isListed);
    this.apart.set(model, cluster);
    for (const { row, evidence } of odd)
      if (oddsOf(evidence) > 1 && !cluster?.rows.has(row)) model.column.doubted[row] = 1;
  }
}
