// The form of a series, as data and in words.
import { ascending } from "../core/select";
import { countOf, formatCount, listOf } from "../core/wording";
import { PLAIN_VOICE } from "../findings/voice";
import { wordWhen } from "../findings/words/series";
import type { Followed, SeriesView } from "./explain";
import type { Season } from "./seasons";

/** What time contributed to a fit. Predictors are given by their place in `x`, and rows count from 0. */
export interface SeriesForm {
  /** The predictors that tell the time; none if the order of the rows does. */
  readonly time: number[];
  /** Those that say to which series a row belongs; none if there is only one. */
  readonly keys: number[];
  /** The rows in each season that any series uses. */
  readonly periods: number[];
  /** In order of rows: the first row at a new level, and the change in what is expected there. */
  readonly shifts: { readonly row: number; readonly size: number }[];
}

/** Those of all the series. One that few of many use may well be chance. */
function seasonsOf({ model: { series } }: Followed): Season[] {
  const all = [...series.values()].map(({ model, rest }) => [
    ...(model?.seasons ?? []),
    ...(rest?.closed ?? []),
  ]);
  const kinds = new Map(all.flat().map((season) => [`${season.kind} ${season.length}`, season]));
  const users = ({ kind, length }: Season): number =>
    all.filter((own) => own.some((season) => season.kind === kind && season.length === length)).length;
  return [...kinds.values()].filter((season) => users(season) >= 0.1 * series.size);
}

export function seriesFormOf(inTime: Followed, { shifts }: SeriesView): SeriesForm {
  const { clock, keys } = inTime.model;
  return {
    time: ascending(clock.hands.map(({ column }) => column)),
    keys: ascending(keys),
    periods: ascending(
      seasonsOf(inTime).flatMap(({ kind, length }) =>
        kind === "leap day" || kind === "workdays" ? [] : Number(length.toPrecision(4)),
      ),
    ),
    shifts: shifts
      .map(({ row, before, after }) => ({ row, size: after - before }))
      .sort((first, second) => first.row - second.row),
  };
}

const SEASON_NAMES: Record<Exclude<Season["kind"], "cycle">, string> = {
  month: "a yearly season",
  quarter: "a yearly season",
  "time of year": "a yearly season",
  "day of year": "days of the year that stand out",
  "leap day": "longer Februaries in leap years",
  workdays: "an effect of the working days in a month",
  "week of year": "weeks of the year that stand out",
  weekday: "a weekly season",
  "weekend hour": "a weekly season",
  hour: "a daily season",
  "month end": "month ends that stand out",
  "last workday": "month ends that stand out",
  "day of month": "days of the month that stand out",
};

/** Such as "is a series over Month that has a yearly season". */
export function courseOf(
  inTime: Followed,
  { shifts }: SeriesView,
  headings: readonly string[],
  others: readonly number[],
): string {
  const { clock, keys, series } = inTime.model;
  const named = (columns: readonly number[]): string =>
    listOf([...new Set(columns.map((column) => headings[column]))]);
  const traits = [
    ...new Set(
      seasonsOf(inTime).map(({ kind, length }) =>
        kind === "cycle" ? `a season of ${length} rows` : SEASON_NAMES[kind],
      ),
    ),
  ];
  if (shifts.length > 1) traits.push(countOf(shifts.length, "level shift"));
  else if (shifts.length > 0) traits.push(`a level shift ${wordWhen(shifts[0].when, PLAIN_VOICE)}`);
  return [
    keys.length > 0
      ? `is a series for each ${named(keys)} (${formatCount(series.size)} in all)`
      : "is a series",
    clock.hands.length > 0
      ? ` over ${named(clock.hands.map(({ column }) => column))}`
      : " in the order of the rows",
    traits.length > 0 ? ` that has ${listOf(traits)}` : "",
    others.length > 0 ? `, and also follows ${named(others)}` : "",
  ].join("");
}
