// A reading that only rises, as a meter's does, in the whole table or for each of its kinds.
import { median } from "../../core/select";
import { type ListedCell, measured } from "../../listing/cells";
import type { Category, NumberColumn, SortedColumns } from "../../listing/columns";
import type { Listing } from "../../listing/listing";
import { guessSlip, undoSlip } from "../../profile/slips";
import { rowsByKind } from "../across-rows";
import type { ExactRules } from "./exact-rules";

/** The steps that show a rise, and the shares of them that must be above 0 and may be below it. */
const MIN_STEPS = 12;
const MIN_RISING = 0.7;
const MAX_FALLING = 0.02;
/** The steps on either side that say what a step is like just there. */
const NEAR = 6;
/** A dip within this many median deviations of the steps is a poor year, and no wrong reading. */
const FAR = 5;
/** After this many rises, a fall of half a step is odd however uneven they are. */
const LONG = 20;
/** Steps are even if their median deviation is below this share of their median. */
const EVEN = 0.6;
const MAX_KINDS = 8;
const GLANCE = 2000;

/** The one reading that is out of place where `rows[fall]` goes back, if the readings around it go on as before. */
function misreading(
  column: NumberColumn,
  rows: readonly number[],
  fall: number,
  direction: number,
  stepCount: number,
  by?: Category,
): ListedCell | undefined {
  const at = (place: number): number => direction * (column.values[rows[place]] ?? NaN);
  const steps = Array.from(
    { length: 2 * NEAR + 1 },
    (_, place) => at(fall + place - NEAR) - at(fall + place - NEAR - 1),
  ).filter((step) => step >= 0);
  if (steps.length < NEAR / 2) return undefined;
  const usual = median(steps);
  const spread = median(steps.map((step) => Math.abs(step - usual)));
  const [best] = [fall, fall - 1]
    .map((place) => {
      // The first or last row of a sorted list may be "Other" or a total, so only even steps can speak for it.
      const reach = direction > 0 && spread < usual * EVEN ? 2 * usual : NaN;
      const before = place === 0 ? at(1) - reach : at(place - 1);
      const after = place === rows.length - 1 ? before + reach : at(place + 1);
      return { place, before, after, off: Math.abs(at(place) - (before + after) / 2) };
    })
    .filter(({ before, after }) => after - before >= usual - spread && after >= before)
    .sort((first, second) => second.off - first.off);
  if (!best || !(best.off > FAR * spread || (stepCount >= LONG && at(fall - 1) - at(fall) > usual / 2)))
    return undefined;
  const [low, high] = [best.before, best.after].map((value) => direction * value).sort((a, b) => a - b);
  const range = { fitted: (low + high) / 2, low, high };
  const [row, other] = best.place === fall ? [rows[fall], rows[fall - 1]] : [rows[fall - 1], rows[fall]];
  const [value, bound] = [column.values[row], column.values[other]];
  const guess = guessSlip(value, range);
  const values = {
    name: column.name,
    rises: direction > 0,
    isAbove: value > bound,
    row: other,
    bound,
    by: by?.name,
    guess,
  };
  const repair = guess?.factor && undoSlip(value, guess.factor);
  return { ...measured(column, row, range), finding: { code: "breaks-rise", values }, repair };
}

/** The misreadings, if the column only rises or only falls along each series. */
function breaksIn(
  column: NumberColumn,
  series: readonly Iterable<number>[],
  by?: Category,
): ListedCell[] | undefined {
  const { values, doubted } = column;
  const allowed = Math.max(1, MAX_FALLING * values.length);
  const turns: [number[], number][][] = [[], []];
  const counts = [0, 0];
  let stepCount = 0;
  for (const all of series) {
    const rows: number[] = [];
    for (const row of all) {
      if (doubted[row] || Number.isNaN(values[row]) || rows.push(row) === 1) continue;
      const step = values[row] - values[rows[rows.length - 2]];
      stepCount++;
      if (step !== 0 && ++counts[+(step > 0)] <= allowed) turns[+(step > 0)].push([rows, rows.length - 1]);
      if (Math.min(counts[0], counts[1]) > allowed) return undefined;
    }
  }
  const direction = Math.sign(counts[1] - counts[0]);
  if (stepCount < MIN_STEPS || Math.max(...counts) < MIN_RISING * stepCount) return undefined;
  const falls = turns[+(direction < 0)];
  const cells = falls.flatMap(
    ([rows, fall]) => misreading(column, rows, fall, direction, stepCount, by) ?? [],
  );
  // A column that now and then falls for good may also dip.
  return falls.length - cells.length <= cells.length / 2 ? cells : undefined;
}

/** Whether a fifth of the glanced rows go up, and as many down. */
function turnsOften(values: Float64Array, series: readonly number[][]): boolean {
  const steps = series.flatMap((rows) => rows.map((row, at) => values[row] - values[rows[at - 1]]));
  return [1, -1].every((way) => steps.filter((step) => way * step > 0).length > GLANCE / 5);
}

export function listRises({ numbers, categories }: SortedColumns, listing: Listing, rules: ExactRules): void {
  // A glance at the first rows spares splitting a long table.
  const ways = categories.slice(0, MAX_KINDS).map((by) => {
    const split = (count?: number): number[][] => [
      ...rowsByKind(by.values, by.values.subarray(0, count).keys()).values(),
    ];
    let whole: number[][] | undefined;
    return { by, first: split(GLANCE), all: () => (whole ??= split()) };
  });
  for (const column of numbers) {
    // A rule knows better, and a sum of amounts may well fall.
    if (column.kind !== "measure" || listing.isTaken(column.index) || rules.ties(column.index)) continue;
    const { values, direction } = column;
    if (
      direction !== 0 &&
      values.every((value, row) => row === 0 || direction * (value - values[row - 1]) >= 0)
    )
      continue;
    let cells = breaksIn(column, [values.keys()]);
    for (const { by, first, all } of ways)
      if (!cells?.length && !turnsOften(values, first)) cells = breaksIn(column, all(), by) ?? cells;
    for (const cell of cells ?? []) listing.list(cell);
  }
}
