// The profile of one column of numbers that is known to be no code.
import { bulkOf, quantile } from "../core/quantiles";
import type { Finding } from "../findings";
import { yearEvidence } from "./codes";
import { type Column, MIN_ROWS, type NumberProfile, type Sampled } from "./column";
import { fillersOf } from "./fillers";
import { areZerosFillers, heapsOf } from "./heaps";
import { type Context, homesOf, keepsToLevels, LEVEL_ROWS } from "./homes";
import { ratingOf, stopsAt, TOP_LEVEL } from "./ratings";
import { sampleOf } from "./sample";
import { directionOf } from "./steps";

/** What the rest of the table has to say of a column. */
export interface Surroundings {
  readonly index: number;
  readonly order: Int32Array;
  /** Those of the other columns. Few columns need them. */
  readonly contexts: () => readonly Context[];
  readonly isDate?: boolean;
  /** Its values move in equal steps. */
  readonly isLadder?: boolean;
}

/** Whether up to eight values, each met several times, make up nineteen in twenty of those that are not 0. */
function hasFewValues({ counts }: Sampled): boolean {
  const sizes: number[] = [];
  counts.forEach((count, value) => value !== 0 && sizes.push(count));
  const total = sizes.reduce((sum, size) => sum + size, 0);
  const commonest = sizes.sort((first, second) => second - first).slice(0, Math.min(8, total / LEVEL_ROWS));
  return commonest.reduce((sum, size) => sum + size, 0) >= 0.95 * total;
}

function kindByValues(sampled: Sampled, isLadder = false): NumberProfile["kind"] {
  if (isLadder) return "steps";
  const [low, high] = bulkOf(sampled.sorted);
  const isSmall = sampled.digits.unit >= 1 && low >= -TOP_LEVEL && high <= TOP_LEVEL && high > low;
  return isSmall || hasFewValues(sampled) ? "few values" : "measure";
}

/** The fillers and heaps of some values, and a sample of the rest. */
export function commonValuesOf(
  values: Float64Array,
  whole: Sampled,
  { order, contexts }: Pick<Surroundings, "order" | "contexts">,
): { fillers: number[]; heaps: number[]; filled: Sampled } {
  const zerosHaveHome = (): boolean =>
    homesOf(values, 0, contexts(), order).length > 0 || keepsToLevels(values, 0, contexts(), order);
  // A sensor may fail for whole days, and two may fail together, so only a kind of row accounts for a filler.
  const goesWithKind = (value: number): boolean => {
    const kinds = contexts().filter(({ isKind }) => isKind);
    const echoes = homesOf(values, value, kinds, order).filter(({ level }) => level === value);
    const others = kinds.filter(({ column }) => !echoes.some((echo) => echo.column === column));
    return homesOf(values, value, others, order).length > 0;
  };
  const fillers = [...fillersOf(whole, goesWithKind), ...(areZerosFillers(whole, zerosHaveHome) ? [0] : [])];
  const filled = fillers.length > 0 ? sampleOf(values, order, fillers) : whole;
  return { fillers, heaps: heapsOf(filled), filled };
}

/** Whether the values are a rating or a count. */
export function levelsIn(sampled: Sampled): Pick<NumberProfile, "rating" | "isCount"> {
  const rating = ratingOf(sampled);
  const isWhole = sampled.step === 1 && sampled.digits.unit === 1 && sampled.sorted[0] >= 0;
  return { rating, isCount: isWhole && !(rating && stopsAt([sampled], rating[1])) };
}

/** Small counts get a model too, if they take this many values or reach further. */
const COUNT_LEVELS = 6;

/** @param whole a sample of all its values, `MIN_ROWS` at the least */
export function profileOfNumbers(column: Column, whole: Sampled, around: Surroundings): NumberProfile {
  const { name } = column;
  const { fillers: codes, heaps: common, filled } = commonValuesOf(column.values, whole, around);
  const fillers = new Map<number, number>();
  const values = codes.length > 0 ? column.values.slice() : column.values;
  if (codes.length > 0)
    values.forEach((value, row) => {
      if (!codes.includes(value)) return;
      fillers.set(row, value);
      values[row] = NaN;
    });
  const known = {
    index: around.index,
    name,
    values,
    fillers,
    direction: directionOf(values),
    ...levelsIn(filled),
  };
  const years = around.isDate ? undefined : yearEvidence(name, filled);
  let plain = years === "values" ? "years" : kindByValues(filled, around.isLadder);
  const heaps = plain === "measure" ? common : [];
  let sampled = heaps.length > 0 ? sampleOf(values, around.order, heaps) : filled;
  if (sampled.sample.length < MIN_ROWS) [plain, sampled] = ["few values", filled];
  const kind = around.isDate ? "dates" : years ? "years" : plain;
  const byHeading = years === "heading";
  const evidence: Finding = { code: "columnKind", values: { kind, byHeading } };
  const isWide = (): boolean =>
    filled.counts.size >= COUNT_LEVELS || values.some((value) => value - filled.sorted[0] > COUNT_LEVELS);
  // A heap in most of the rows would be all that the model learnt.
  const isCounted =
    kind === "few values" && known.isCount && !common.includes(quantile(filled.sorted, 0.6)) && isWide();
  return { ...known, ...sampled, kind, evidence, heaps, hasModel: plain === "measure" || isCounted };
}
