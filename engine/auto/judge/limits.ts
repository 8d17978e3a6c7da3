// What the values of a column say about a range, whatever the model: what is possible, and what is worth a look.
import { INPUT_ROUNDING } from "../../core/grid";
import { numbering } from "../../core/numbering";
import { quantile, tally, widthOf } from "../../core/quantiles";
import { groupBy, median } from "../../core/select";
import { trivialMargin } from "../../listing/sensitivity";
import type { Expectation } from "../../profile/slips";
import type { Sample } from "./sample";

export interface Limits {
  /** No expected value lies outside these. */
  readonly least: number;
  readonly most: number;
  /** The column's width, beside which a difference may be trivial. */
  readonly width: number;
  /** Where many rows hold one value, as they do a list price, the share of it by which the others may differ. */
  readonly move?: number;
  /** The ends of a rating that the predictors say little about. A rare level is no mistake, so every range spans them. */
  readonly rating?: readonly [number, number];
  /** The rows are too few to show their scatter, but agree closely. */
  readonly areFewAndClose: boolean;
}

/** Ties hide how far a pegged value moves when it does. A price moves by this share, or by this many usual moves, without being wrong. */
const PEGGED_MOVE = 0.07;
const MOVES = 4;
const PEGGED_SHARE = 0.35;
/** Three values that agree within this factor, but for one, are taken to say that `GROSS` times as much is wrong. */
const CLOSE = 1.25;
const GROSS = 6;
/** If so many rows all keep to one side of 0, the next is expected to; it takes more to outvote a stray that does not. */
const ROWS_FOR_SIGN = 8;
const ROWS_TO_OUTVOTE = 20;

/** `Limits.move`, if many rows, though not nearly all, hold the very value that is commonest with their predictors. */
export function peggedMove({ columns, y }: Sample, step: number): number | undefined {
  if (numbering(y).firsts.length > (1 - PEGGED_SHARE) * y.length) return undefined;
  const kinds = groupBy(y.keys(), (row) => columns.map((column) => column[row]).join());
  const moves = [...kinds.values()].flatMap((rows) => {
    const values = rows.map((row) => y[row]);
    if (values.length < 4) return [];
    const counts = [...tally(Float64Array.from(values).sort())];
    const [peg] = counts.reduce((held, other) => (other[1] > held[1] ? other : held));
    return values.map((value) => ({ size: Math.abs(value - peg), share: Math.abs(value / peg - 1) }));
  });
  const made = moves.filter(({ size }) => size > 0);
  const pegged = (moves.length - made.length - kinds.size) / (y.length - kinds.size);
  if (!(pegged >= PEGGED_SHARE) || made.length < y.length / 10) return undefined;
  // Rounding makes ties too, but then the other values lie a step away.
  if (median(made.map(({ size }) => Math.abs(size - step))) <= step / 2) return undefined;
  const usual = median(made.map(({ share }) => share));
  return usual < PEGGED_MOVE ? Math.max(PEGGED_MOVE, MOVES * usual) : undefined;
}

/** @param regular the values that are not strays, ascending */
export function limitsOf({ columns, baseline, y }: Sample, regular: Float64Array): Omit<Limits, "move"> {
  const [first, last] = [regular[0], regular[regular.length - 1]];
  const hasSign =
    regular.length >= (y.every((value) => value * first >= 0) ? ROWS_FOR_SIGN : ROWS_TO_OUTVOTE);
  // Shares pile up at their whole.
  const isShare =
    first >= 0 &&
    (last === 1 || last === 100) &&
    regular[regular.length - 2] === last &&
    quantile(regular, 0.95) === last;
  return {
    least: hasSign && first >= 0 ? 0 : -Infinity,
    most: hasSign && (isShare || (last <= 0 && first < 0)) ? Math.max(0, last) : Infinity,
    width: widthOf(regular),
    areFewAndClose:
      columns.length === 0 &&
      !baseline &&
      regular.length <= 3 &&
      y.every((value) => value > 0) &&
      last < CLOSE * first,
  };
}

/** A model's range, held to the limits. */
export function limited({ fitted, low, high }: Expectation, limits: Limits, slack: number): Expectation {
  const { least, most, width, move, rating, areFewAndClose } = limits;
  const possible = Math.max(least, Math.min(fitted, most));
  const margin = Math.max(slack, move ? move * Math.abs(possible) : trivialMargin(possible, width));
  if (move) return { fitted: possible, low: possible - margin, high: possible + margin };
  // A range that lay beyond what is possible moves with its centre.
  low = Math.min(low + Math.min(0, possible - fitted), possible - margin, rating?.[0] ?? Infinity);
  high = Math.max(high + Math.max(0, possible - fitted), possible + margin, rating?.[1] ?? -Infinity);
  if (areFewAndClose) [low, high] = [Math.max(low, fitted / GROSS), Math.min(high, fitted * GROSS)];
  // A count that has been only 0 and 1 may yet reach 2. Shares that were added up may pass their whole by a trace.
  const top = most === 1 && slack === 0.5 ? Infinity : most * (1 + INPUT_ROUNDING);
  return { fitted: possible, low: Math.max(low, least), high: Math.min(high, top) };
}
