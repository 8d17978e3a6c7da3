// Tries every short chain of columns against every possible total. Two rows are compared by their ratio, in which a
// constant factor cancels, so that one look-up among the sorted totals serves for any factor.
import { median } from "../core/select";
import { type Operation, OPERATIONS, type RuleColumn, type Step } from "./formula";
import { halfStepOf, precisionOf } from "./rule";

/** The pairs of rows on which a chain is looked up; the others only confirm. One of them must hold no mistake. */
const ANCHORS = 4;
/** The chains of one shape that are tried. Beyond this, only columns near each other are chained. */
const BUDGET = 500_000;
/** The share of a ratio that rounding may make up. */
const VAGUE = 0.1;
/** What a chain must have against each of its parts to be worth testing on more rows, and twice that against a constant. */
const EVIDENCE = 4;

/** A column on the probe rows, which come in pairs. */
export interface Track {
  readonly column: RuleColumn;
  readonly cells: Float64Array;
  readonly errors: Float64Array;
  /** What makes a fraction of it, if it could be a discount or a tax: 1 or 0.01. */
  readonly toFraction?: number;
}

/** An operation and its weight. */
export type Move = readonly [Operation, number];

export function trackOf(
  column: RuleColumn,
  probes: readonly number[],
  valueAt = (row: number): number => column.values[row],
): Track {
  const cells = Float64Array.from(probes, valueAt);
  const half = halfStepOf(column, "large");
  const errors = cells.map((cell) => (cell ? half + precisionOf(column) * Math.abs(cell) : 0));
  const toFraction = cells.some((cell) => cell < 0 || cell > 100) ? undefined : column.size < 1 ? 1 : 0.01;
  return { column, cells, errors, toFraction };
}

/** The track, taken not to have been rounded. */
export const unrounded = (track: Track): Track => ({
  ...track,
  errors: track.cells.map((cell) => precisionOf(track.column) * Math.abs(cell) || 0),
});

/** A total's ratio in each pair of rows, and how far rounding may have moved it. */
interface Target {
  readonly track: Track;
  readonly ratios: Float64Array;
  readonly slacks: Float64Array;
}

function targetOf(track: Track): Target {
  const { cells, errors, column } = track;
  const ratios = new Float64Array(cells.length / 2).map((_, pair) => cells[2 * pair] / cells[2 * pair + 1]);
  // Small whole numbers could only be proved a total if they are an exact one.
  const half = column.size >= 10 * column.unit ? column.unit / 2 : 0;
  const share = (probe: number): number => Math.max(half, errors[probe]) / Math.abs(cells[probe]);
  return {
    track,
    ratios,
    slacks: ratios.map((ratio, pair) => Math.abs(ratio) * (share(2 * pair) + share(2 * pair + 1))),
  };
}

/** The targets in order of their least ratio in one pair, with the greatest ratio that any so far can have. */
function indexOf(targets: readonly Target[], pair: number) {
  const lowOf = ({ ratios, slacks }: Target): number => ratios[pair] - slacks[pair];
  const sorted = targets.filter((each) => Number.isFinite(lowOf(each))).sort((a, b) => lowOf(a) - lowOf(b));
  const highs = Float64Array.from(sorted, ({ ratios, slacks }) => ratios[pair] + slacks[pair]);
  let reach = -Infinity;
  const reaches = highs.map((high) => (reach = Math.max(reach, high)));
  return { sorted, lows: Float64Array.from(sorted, lowOf), highs, reaches };
}

/** @param factor the total over the chain's result, or NaN if it differs from pair to pair */
type Found = (total: Track, steps: Step[], factor: number) => void;

export class ChainSearch {
  private readonly indexes: ReturnType<typeof indexOf>[];
  private readonly pairCount: number;
  /** The chain's ratio and slack in each pair; worked out only as far as a look-up needs. */
  private readonly ratios: Float64Array;
  private readonly slacks: Float64Array;
  private known = 0;
  private readonly chosen: Track[] = [];
  private readonly weights: number[] = [];
  private moves: readonly Move[] = [];
  /** By depth and probe row: the result of the steps so far, and its error. */
  private readonly results: Float64Array[];
  private readonly errors: Float64Array[];

  constructor(
    private readonly totals: readonly Track[],
    private readonly parts: readonly Track[],
  ) {
    const probeCount = parts[0]?.cells.length ?? 0;
    const targets = totals.map(targetOf);
    this.pairCount = probeCount / 2;
    this.indexes = Array.from({ length: Math.min(ANCHORS, this.pairCount) }, (_, pair) =>
      indexOf(targets, pair),
    );
    [this.ratios, this.slacks] = [0, 1].map(() => new Float64Array(this.pairCount));
    [this.results, this.errors] = [0, 1].map(() =>
      Array.from({ length: 6 }, () => new Float64Array(probeCount)),
    );
  }

  /** Reports each chain of this shape that is a multiple of a total, within each pair of probe rows. */
  run(moves: readonly Move[], found: Found, effort = 1): void {
    const { parts, totals, chosen } = this;
    if (totals.length === 0) return;
    this.moves = moves;
    chosen.length = moves.length;
    // A look-up among many totals meets more of them by chance.
    const budget = (effort * BUDGET) / (1 + totals.length / 60) / parts.length;
    const width = budget ** (1 / Math.max(1, moves.length - 1));
    const extend = (depth: number, from: number, to: number, previous: number): void => {
      const [operation, weight] = moves[depth];
      const [before, weightBefore] = moves[depth - 1] ?? [];
      // a + b is b + a, and a × b is b × a.
      const commutes =
        (operation === before && weight === weightBefore) ||
        (depth === 1 && (operation === "times" || (operation === "plus" && Math.abs(weight) === 1)));
      for (let place = commutes ? previous + 1 : from; place < to; place++) {
        const part = parts[place];
        if (chosen.lastIndexOf(part, depth - 1) >= 0 && depth > 0) continue;
        if (operation === "rate" && !part.toFraction) continue;
        chosen[depth] = part;
        this.weights[depth] = operation === "rate" ? weight * (part.toFraction ?? 1) : weight;
        if (depth === moves.length - 1) this.lookUp(found);
        else {
          for (let probe = 0; probe < 2 * this.pairCount; probe++) this.step(depth, probe);
          const start =
            depth > 0
              ? from
              : Math.max(0, Math.min(Math.ceil(place - width / 2), Math.ceil(parts.length - width)));
          extend(depth + 1, start, depth > 0 ? to : Math.min(parts.length, start + width), place);
        }
      }
    };
    extend(0, 0, parts.length, -1);
  }

  private step(depth: number, probe: number): void {
    const [operation] = this.moves[depth];
    const { cells, errors } = this.chosen[depth];
    const weight = this.weights[depth];
    const soFar = this.results[depth][probe];
    const error = this.errors[depth][probe];
    const cell = cells[probe];
    // Nearly all the time goes here, so the commonest operations are spelt out.
    if (operation === "plus") {
      this.results[depth + 1][probe] = soFar + weight * (cell || 0);
      this.errors[depth + 1][probe] = error + errors[probe];
    } else if (operation === "times") {
      this.results[depth + 1][probe] = soFar * cell;
      this.errors[depth + 1][probe] = Math.abs(error * cell) + Math.abs(soFar * errors[probe]);
    } else {
      const { apply } = OPERATIONS[operation];
      const value = operation === "rate" ? cell || 0 : cell;
      const result = apply(soFar, value, weight);
      this.results[depth + 1][probe] = result;
      this.errors[depth + 1][probe] =
        Math.abs(apply(soFar + error, value, weight) - result) +
        Math.abs(apply(soFar, value + errors[probe], weight) - result);
    }
  }

  private workOut(pair: number): void {
    const depth = this.moves.length;
    const results = this.results[depth];
    const errors = this.errors[depth];
    for (; this.known <= pair; this.known++) {
      const probe = 2 * this.known;
      this.step(depth - 1, probe);
      this.step(depth - 1, probe + 1);
      const ratio = results[probe] / results[probe + 1];
      const share =
        errors[probe] / Math.abs(results[probe]) + errors[probe + 1] / Math.abs(results[probe + 1]);
      // A result that is mostly rounding would match anything.
      this.ratios[this.known] = share < VAGUE ? ratio : NaN;
      this.slacks[this.known] = Math.abs(ratio) * share;
    }
  }

  private agrees({ ratios, slacks }: Target, pair: number): boolean {
    this.workOut(pair);
    return Math.abs(ratios[pair] - this.ratios[pair]) <= slacks[pair] + this.slacks[pair];
  }

  private lookUp(found: Found): void {
    this.known = 0;
    for (let anchor = 0; anchor < this.indexes.length; anchor++) {
      this.workOut(anchor);
      const { sorted, lows, highs, reaches } = this.indexes[anchor];
      const low = this.ratios[anchor] - this.slacks[anchor];
      const high = this.ratios[anchor] + this.slacks[anchor];
      let from = 0;
      for (let to = lows.length; from < to;) {
        const middle = (from + to) >> 1;
        if (lows[middle] <= high) from = middle + 1;
        else to = middle;
      }
      for (let place = from - 1; place >= 0 && reaches[place] >= low; place--) {
        if (highs[place] >= low && this.isConfirmed(sorted[place], anchor)) this.report(sorted[place], found);
      }
    }
  }

  /** Whether this is the first anchor that agrees, and most of the pairs after it do too. */
  private isConfirmed(target: Target, anchor: number): boolean {
    for (let pair = 0; pair < anchor; pair++) if (this.agrees(target, pair)) return false;
    let hits = 0;
    let misses = 0;
    for (let pair = anchor + 1; pair < this.pairCount && misses <= hits + 2; pair++) {
      if (this.agrees(target, pair)) hits++;
      else if (Number.isFinite(target.slacks[pair] + this.ratios[pair])) misses++;
    }
    return hits >= Math.max(1, misses - 1, this.pairCount / 4);
  }

  /** How much nearer than a simpler result the chain comes in the pairs that agree, as a sum of logarithms. */
  private evidence({ ratios, slacks }: Target, probes: readonly number[], rival: Float64Array): number {
    let evidence = 0;
    for (let at = 0; at < probes.length; at += 2) {
      const pair = probes[at] / 2;
      // Rounding that was allowed for and is not there makes the match that much better.
      const slack = Math.min(
        slacks[pair] + this.slacks[pair],
        10 * Math.abs(ratios[pair] - this.ratios[pair]) + 1e-6 * Math.abs(ratios[pair]),
      );
      const gain = Math.abs(ratios[pair] - rival[2 * pair] / rival[2 * pair + 1]) / slack;
      evidence += gain < Infinity ? Math.log(Math.max(1, gain)) : EVIDENCE;
    }
    return evidence;
  }

  private report(target: Target, found: Found): void {
    const { track } = target;
    if (this.chosen.includes(track)) return;
    const results = this.results[this.moves.length];
    const probes = [...track.cells.keys()].filter((probe) => this.agrees(target, probe >> 1));
    const simpler = [...this.chosen.map(({ cells }) => cells), this.results[this.moves.length - 1]];
    const rivals = [results.map(() => 1), ...(this.moves.length > 1 ? simpler : [])];
    if (!rivals.every((rival, at) => this.evidence(target, probes, rival) > (at === 0 ? 2 : 1) * EVIDENCE))
      return;
    const steps = this.moves.map(([operation], depth) => ({
      operation,
      column: this.chosen[depth].column,
      weight: this.weights[depth],
    }));
    const factors = probes.map((probe) => track.cells[probe] / results[probe]);
    const factor = median(factors);
    const same = factors.filter((each) => Math.abs(each / factor - 1) < VAGUE / 2).length;
    found(track, steps, same >= factors.length * 0.6 ? factor : NaN);
  }
}
