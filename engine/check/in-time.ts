// The stage of a check that follows each measure through time, and judges it so where that beats the other columns.
import type { Model } from "../auto/judge/model";
import { type Judged, judgeInTime } from "../auto/series-fit";
import { type AutoRanges, type AutoVerdict, verdictOn } from "../auto/verdict";
import type { RunOptions } from "../core/options";
import type { Finding } from "../findings";
import type { NumberColumn, SortedColumns } from "../listing/columns";
import type { Expectations, Listing } from "../listing/listing";
import { undoSlip } from "../profile/slips";
import { findTimeline, inRowOrder, isNamedTime, type Timeline } from "../series";
import { hasSeasons, type SeriesView, shiftFindings, viewOf } from "../series/explain";
import { followsItself, isMereList, movingTogether } from "../series/screen";
import type { CheckSettings } from "./settings";

/** A column that was judged as a series, for a chart. */
export interface ColumnInTime extends SeriesView, AutoRanges {}

/** Another column, or one level of a category as 0s and 1s. */
interface Helper {
  readonly values: Float64Array;
  readonly column?: NumberColumn;
}

interface Verdict extends AutoVerdict {
  readonly judged: Judged;
  readonly causes: ReadonlyMap<number, Finding>;
}

const MOST_HELPERS = 3;
const MOST_LEVELS = 8;
const HEAVY_TAILS = 4;
/** The score from which a cell is listed on the strength of the rows' order alone. */
const FAR_OUT = 1.5;
/**
 * Time must miss by less than this share of what the other columns do; by far less if only the rows' order tells it. A
 * curve can follow a level shift about as well, but does not tell of it.
 */
const MISS_SHARES = { timed: 0.95, ordered: 0.75, shifted: 1.2 };
const ROWS_COMPARED = 1000;

class TimeStage {
  readonly charted = new Map<number, ColumnInTime>();
  /** Each lists a cell that was spared for a likelier one, if that has not been listed after all. */
  readonly disputed: (() => unknown)[] = [];
  private readonly timeline: Timeline;
  /** The columns that tell the time and the series. */
  private readonly spent: readonly number[];
  /** Nothing says that the order of the rows, or their numbers, is that of time. */
  private readonly isGuess: boolean;
  private readonly alone = new Map<NumberColumn, Verdict | undefined>();
  /** Columns that tell the date. No model is to foretell a month from its sales. */
  readonly calendar: readonly number[];
  readonly measures: readonly NumberColumn[];

  constructor(
    private readonly columns: SortedColumns,
    private readonly listing: Listing,
    private readonly options: CheckSettings,
  ) {
    const all = columns.profile.columns;
    const timeline = findTimeline(
      all.map((column) => ({
        ...column,
        isDate: column.kind === "dates" || options.dateColumns.includes(column.index),
        date1904: options.date1904,
      })),
    );
    this.timeline = timeline ?? inRowOrder(all[0].values.length);
    const { clock, keys } = this.timeline;
    this.spent = [...clock.hands.map(({ column }) => column), ...keys];
    // Numbers beside nothing but one column of values are there to say when.
    const isPair = all.length === 2 && clock.hands.length > 0;
    this.isGuess = !options.periods?.length && !isPair && !isNamedTime(this.timeline, all);
    this.calendar =
      clock.unit === "month" || clock.hands.length > 1 ? clock.hands.map(({ column }) => column) : [];
    this.measures = columns.numbers.filter(
      ({ kind, index }) => kind === "measure" && !this.spent.includes(index) && !listing.isTaken(index),
    );
  }

  follow(column: NumberColumn, models: Expectations): void {
    const { timeline, listing, isGuess } = this;
    const { index, name, values } = column;
    if (isGuess && !followsItself(timeline, values, timeline.clock.hands.length > 0)) return;
    if (isMereList(timeline, values, this.options.periods)) return;
    const helpers = this.helpersFor(column);
    const verdict = this.judge(column, helpers, false);
    if (!verdict || !this.beats(models, column, verdict)) return;
    const { judged, fitted, low, high } = verdict;
    const { outlook, shifts } = judged.inTime;
    const { closed, allowed } = outlook;
    // Rows that merely stand in some order fall into blocks, which the other columns may explain or share.
    const isDoubtful = isGuess && !hasSeasons(judged.inTime);
    if (
      isDoubtful &&
      (verdict.outliers.length > 2 + values.length / 50 || (shifts.length > 0 && this.measures.length > 1))
    )
      return;
    const taken = listing.takenRows(index);
    values.forEach((value, row) => {
      if (closed[row] && (column.fillers.get(row) ?? value) === allowed[row]) listing.unlist(index, row);
      if (listing.has(index, row) || listing.isVouchedFor(index, row) || taken.has(row)) return;
      // Time alone judges a row in which a helper is blank or wrong.
      const isHelped = helpers.every(
        (helper) =>
          !Number.isNaN(helper.values[row]) && !(helper.column && listing.has(helper.column.index, row)),
      );
      const own = isHelped || Number.isNaN(value) ? verdict : this.byItself(column);
      if (!own) return;
      [fitted[row], low[row], high[row]] = [own.fitted[row], own.low[row], own.high[row]];
      if (!own.findings.has(row) || (isDoubtful && own.scores[row] < FAR_OUT)) return;
      const rival = isHelped ? this.likelierCulprit(column, helpers, row) : undefined;
      if (!rival) this.list(column, row, own);
      else if (this.scoreAlone(rival, row) < 1)
        this.disputed.push(() => listing.has(rival.index, row) || this.list(column, row, own));
    });
    listing.takeColumn(index);
    listing.vouch((other) => other === index);
    listing.expect(index, (row) => fitted[row]);
    listing.remarks.push(...judged.remarks);
    if (isDoubtful && shifts.length === 0) return;
    const view = viewOf(judged.inTime, name, this.columns.profile.columns);
    this.charted.set(index, {
      ...view,
      shifts: view.shifts.map((shift) => ({ ...shift, column: index })),
      fitted,
      low,
      high,
    });
  }

  private list({ index, values }: NumberColumn, row: number, verdict: Verdict): void {
    const finding = verdict.findings.get(row) as Finding;
    const factor = finding.code === "guess" ? finding.values.factor : undefined;
    this.listing.list({
      row,
      column: index,
      value: values[row],
      expected: verdict.fitted[row],
      low: verdict.low[row],
      high: verdict.high[row],
      score: verdict.scores[row],
      finding,
      cause: verdict.causes.get(row),
      repair: factor && undoSlip(values[row], factor),
    });
  }

  /** NaN for the cells that are listed already. */
  private trusted({ index, values }: NumberColumn): Float64Array {
    const taken = this.listing.takenRows(index);
    return values.map((value, row) =>
      value !== 0 && (this.listing.has(index, row) || taken.has(row)) ? NaN : value,
    );
  }

  private helpersFor(column: NumberColumn): Helper[] {
    const { numbers, categories } = this.columns;
    const isOpen = ({ index }: { index: number }): boolean =>
      index !== column.index && !this.spent.includes(index) && !this.listing.isBarred(index, column.index);
    const candidates: Helper[] = [
      ...numbers
        .filter((other) => isOpen(other) && (other.kind === "measure" || other.kind === "few values"))
        .map((other) => ({ values: other.values, column: other })),
      ...categories
        .filter((category) => isOpen(category) && category.levels.length <= MOST_LEVELS)
        .flatMap(({ levels, values }) =>
          levels.map((_, level) => ({
            values: values.map((value) => (Number.isNaN(value) ? NaN : Number(value === level))),
          })),
        ),
    ];
    const places = movingTogether(
      this.timeline,
      column.values,
      candidates.map(({ values }) => values),
      MOST_HELPERS,
    );
    return places
      .map((place) => candidates[place])
      .map(({ values, column: other }) => ({ values: other ? this.trusted(other) : values, column: other }));
  }

  private judge(column: NumberColumn, helpers: readonly Helper[], always: boolean): Verdict | undefined {
    const { name: responseName, step, rating, isCount } = column;
    const { timeline, options } = this;
    const y = this.trusted(column);
    for (const [row, value] of column.fillers) if (value === 0) y[row] = 0;
    const names = this.columns.profile.columns.map(({ name }) => name);
    const profile = { step, rating, isCount, heaps: [], fillers: [], categories: [], names, headings: names };
    const periods = options.periods ?? (timeline.clock.hands.length > 0 ? undefined : []);
    const sample = { y, columns: helpers.map(({ values }) => values) };
    const cellCount = y.length * this.measures.length;
    // Among many series that lurch by nature, as a country's figures do, one lurch is no sign of a mistake.
    const isWary = ({ law }: Model): boolean =>
      this.isGuess || (this.measures.length > 1 && law.degrees <= HEAVY_TAILS);
    const settings = {
      seed: options.seed,
      sensitivity: options.sensitivity,
      quick: true,
      periods,
      responseName,
      cellCount,
      always,
      isWary,
    };
    const judged = judgeInTime(timeline, sample, [...helpers.keys()], profile, settings);
    if (!judged) return undefined;
    const { verdict, causes } = verdictOn(judged.model, judged);
    return { ...verdict, judged, causes };
  }

  private byItself(column: NumberColumn): Verdict | undefined {
    if (!this.alone.has(column)) this.alone.set(column, this.judge(column, [], true));
    return this.alone.get(column);
  }

  /** Of two cells that disagree, the wrong one is that which its own past and future agree with less. */
  private likelierCulprit(
    column: NumberColumn,
    helpers: readonly Helper[],
    row: number,
  ): NumberColumn | undefined {
    return helpers.find(
      ({ column: other }) => other && this.scoreAlone(other, row) > this.scoreAlone(column, row),
    )?.column;
  }

  private scoreAlone(column: NumberColumn, row: number): number {
    return this.byItself(column)?.scores[row] ?? 0;
  }

  private beats(models: Expectations, column: NumberColumn, { judged, fitted, low, high }: Verdict): boolean {
    if (this.options.periods?.length || judged.inTime.outlook.closed.includes(1)) return true;
    let [own, others] = [0, 0];
    for (const row of judged.order.subarray(0, ROWS_COMPARED)) {
      const rival = models.rangeAt(column, row);
      if (!rival) continue;
      // Beyond the narrower range a miss counts no more, so that wrong cells cannot decide.
      const reach = Math.min((high[row] - low[row]) / 2, rival.high - rival.low);
      const missOf = (expected: number): number =>
        Math.min(1, Math.abs(column.values[row] - expected) / reach);
      if (missOf(rival.fitted) >= 0)
        [own, others] = [own + missOf(fitted[row]), others + missOf(rival.fitted)];
    }
    const hasShift = judged.inTime.shifts.length > 0;
    return own <= MISS_SHARES[this.isGuess ? "ordered" : hasShift ? "shifted" : "timed"] * others;
  }
}

/** Lists what time finds, and gives the columns that it judged. No model then lists a cell of those. */
export function listInTime(
  columns: SortedColumns,
  listing: Listing,
  models: Expectations,
  options: CheckSettings,
  onProgress: RunOptions["onProgress"],
): ReadonlyMap<number, ColumnInTime> {
  const stage = new TimeStage(columns, listing, options);
  for (const column of stage.calendar) listing.takeColumn(column);
  stage.measures.forEach((column, done) => {
    onProgress?.(done / stage.measures.length);
    stage.follow(column, models);
  });
  for (const settle of stage.disputed) settle();
  // The largest shift of every column comes before the second of any.
  const ranked = [...stage.charted.values()].flatMap(({ shifts }) =>
    shifts.map((shift, rank) => ({ shift, rank })),
  );
  listing.remarks.push(
    ...shiftFindings(ranked.sort((first, second) => first.rank - second.rank).map(({ shift }) => shift)),
  );
  return stage.charted;
}
