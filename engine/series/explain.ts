// What is said of a series: its runs and shifts, in the calendar's terms.
import { rowsAmong } from "../core/select";
import type { Finding } from "../findings";
import type { LevelShift, Moment, Run } from "../findings/words/series";
import {
  type Clock,
  type Outlook,
  type Shift,
  slotAt,
  type TableColumn,
  type TimeFit,
  type Timeline,
  type TimeModel,
} from ".";

/** A fit, with the way back from its scale to the column's own units. */
export interface Followed extends Omit<TimeFit, "scale"> {
  readonly restore: (position: number) => number;
}

/** @param names those of the table's columns */
function momentOf({ clock, stamps }: Timeline, names: readonly string[], row: number): Moment {
  const at = stamps[row];
  if (clock.hands.length === 0) return { unit: "row", at: row };
  if (clock.unit !== "step") return { unit: finenessOf(clock), at };
  return { unit: "step", at, name: at >= 1700 && at <= 2200 ? undefined : names[clock.hands[0].column] };
}

function finenessOf({ unit, step }: Clock): Moment["unit"] {
  if (unit === "month") return step === 12 ? "year" : step === 3 ? "quarter" : "month";
  return step < 1 ? "minute" : "day";
}

/** Such as "Product: Tea". The level that a regression takes for its base has no column to name it. */
function seriesName({ keys }: Timeline, columns: readonly TableColumn[], row: number): string | undefined {
  const parts = keys.flatMap((key) => {
    const { name, values, levels, marks } = columns[key];
    if (marks) return values[row] === 1 ? name : [];
    return `${name}: ${levels?.[values[row]] ?? values[row]}`;
  });
  if (keys.length === 0) return undefined;
  return parts.join(", ") || `the commonest ${columns[keys[0]].marks?.heading}`;
}

/** The largest first. */
function shiftsOf(
  { restore, outlook, shifts }: Followed,
  name: string,
  columns: readonly TableColumn[],
): LevelShift[] {
  const { timeline, allowed, spreads } = outlook;
  const strength = ({ row, before, after }: Shift): number =>
    Math.abs((after ?? NaN) - before) / spreads[row] || Number.MAX_VALUE;
  const names = columns.map((column) => column.name);
  return [...shifts]
    .sort((first, second) => strength(second) - strength(first))
    .map(({ row, before, after }) => ({
      name,
      series: seriesName(timeline, columns, row),
      row,
      when: momentOf(timeline, names, row),
      before: restore(before),
      after: after === undefined ? allowed[row] : restore(after),
    }));
}

const SHIFTS_NAMED = 5;

export function shiftFindings(shifts: readonly LevelShift[]): Finding[] {
  const named = shifts.slice(0, SHIFTS_NAMED).sort((first, second) => first.when.at - second.when.at);
  const findings = named.map((values): Finding => ({ code: "level shift", values }));
  const count = shifts.length - named.length;
  return count > 0 ? [...findings, { code: "more shifts", values: { count } }] : findings;
}

export interface Flag {
  readonly value: number;
  readonly expected: number;
  readonly finding: Finding;
}

/** The reasons for flagged rows in the calendar's terms. One that names a likely cause says more, and is kept. */
export function explainInTime(
  model: TimeModel,
  { timeline, closed }: Outlook,
  flags: ReadonlyMap<number, Flag>,
  name: string,
  names: readonly string[],
): Map<number, { finding: Finding; cause?: Finding }> {
  const explained = new Map<number, { finding: Finding; cause?: Finding }>();
  const sideOf = (row: number): number =>
    Math.sign((flags.get(row)?.value ?? 0) - (flags.get(row)?.expected ?? 0));
  for (const [key, all] of timeline.series) {
    const rows = rowsAmong(all, (row) => !closed[row] || flags.has(row));
    for (let from = 0, to = 1; from < rows.length; from = to++) {
      const side = sideOf(rows[from]);
      if (side === 0) continue;
      while (to < rows.length && sideOf(rows[to]) === side) to++;
      const [first, last] = [rows[from], rows[to - 1]].map((row) => momentOf(timeline, names, row));
      const run: Run = { name, count: to - from, high: side > 0, from: first, to: last };
      const cause: Finding | undefined = first.at === last.at ? undefined : { code: "run", values: run };
      for (const row of rows.subarray(from, to)) {
        const { value, expected, finding } = flags.get(row) as Flag;
        const own: Finding = cause
          ? { code: "in a run", values: { value, expected, run } }
          : {
              code: "off in time",
              values: { value, expected, slot: slotAt(model, key, timeline.stamps[row]) },
            };
        explained.set(row, { finding: finding.code === "far-off" ? own : finding, cause });
      }
    }
  }
  return explained;
}

/** What a chart needs of a column that runs in time. */
export interface SeriesView {
  readonly stamps: Float64Array;
  /** The stamps are Excel's serial days. */
  readonly isDated: boolean;
  /** None if only the order of the rows tells the time. */
  readonly timeName?: string;
  /** The rows of each, in order of time. */
  readonly series: readonly { readonly name?: string; readonly rows: Int32Array }[];
  /** The largest first. */
  readonly shifts: readonly LevelShift[];
}

export function viewOf(inTime: Followed, name: string, columns: readonly TableColumn[]): SeriesView {
  const { timeline } = inTime.outlook;
  const { clock, stamps, series } = timeline;
  return {
    stamps,
    isDated: clock.unit !== "step",
    timeName: clock.hands.length > 1 ? "Date" : columns[clock.hands[0]?.column]?.name,
    series: [...series.values()].map((rows) => ({ name: seriesName(timeline, columns, rows[0]), rows })),
    shifts: shiftsOf(inTime, name, columns),
  };
}

export const hasSeasons = ({ model: { series } }: Followed): boolean =>
  [...series.values()].filter(({ model }) => model?.seasons.length).length > series.size / 2;
