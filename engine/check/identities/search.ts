// Looks for sums, and on logarithms for products, that nearly every row keeps to within its rounding.
import { type Random, sampleRows } from "../../core/random";
import type { NumberColumn } from "../columns";
import { proposeCommon } from "./common";
import { findDependencies } from "./dependencies";
import type { Identity, Variable } from "./identity";
import { type Kind, positionOf, settle } from "./settle";
import { type Ground, verify } from "./verify";

const SAMPLE_SIZE = 400;
/**
 * Columns are searched in overlapping runs of these lengths. A short run needs few rows, and so bears more
 * mistakes.
 */
const RUNS = [6, 16, 48];
const TRIALS = 10;
/** A set of columns gets a second try on other rows, in case the first held a small mistake. */
const ATTEMPTS = 2;

function variablesFor(kind: Kind, columns: readonly NumberColumn[]): Variable[] {
  return columns.flatMap((column): Variable[] => {
    const { sorted, name } = column;
    if (kind === "sum") return [{ column, rate: 0 }];
    if (column.kind === "dates" || column.kind === "years") return [];
    const top = sorted[Math.floor(0.9 * sorted.length)];
    const rate = /tax|vat|markup/i.test(name) ? 1 : /disc|rebate|%|percent|^pc|pct/i.test(name) ? -1 : 0;
    if (rate === 0 || top > 100) return [{ column, rate: 0 }];
    return [0, top < 1 ? rate : rate / 100].map((each) => ({ column, rate: each }));
  });
}

/** A variable with its position in each row of the ground; NaN where it has none. */
interface Track {
  readonly variable: Variable;
  readonly positions: readonly number[];
  readonly gapCount: number;
}

/** Columns with many gaps would leave no whole rows, so the emptiest are given up until enough are left. */
function wholeRowsOf(run: readonly Track[]): [Track[], number[]] {
  let tracks = [...run];
  const gaps = run[0].positions.map((_, at) =>
    run.reduce((sum, { positions }) => sum + +Number.isNaN(positions[at]), 0),
  );
  for (;;) {
    const whole = [...gaps.keys()].filter((at) => gaps[at] === 0);
    if (tracks.length < 2 || whole.length >= Math.min(2 * tracks.length + 10, gaps.length / 2))
      return [tracks, whole];
    const emptiest = tracks.reduce((most, track) => (track.gapCount > most.gapCount ? track : most));
    emptiest.positions.forEach((position, at) => (gaps[at] -= +Number.isNaN(position)));
    tracks = tracks.filter((track) => track !== emptiest);
  }
}

const haveSameMembers = (first: readonly NumberColumn[], second: readonly NumberColumn[]): boolean =>
  first.length === second.length && first.every((column) => second.includes(column));

class IdentitySearch {
  readonly found: Identity[] = [];
  private readonly attempts = new Map<string, number>();

  constructor(private readonly ground: Ground) {}

  isKnown(columns: readonly NumberColumn[]): boolean {
    return this.found.some((known) => columns.every((column) => known.columns.includes(column)));
  }

  /** Keeps an identity unless it is a second route to a total, among columns that are all tied already. */
  keep(identity: Identity): void {
    const rival = this.found.findIndex(({ columns }) => haveSameMembers(columns, identity.columns));
    if (rival >= 0) {
      if (this.missCount(identity) < this.missCount(this.found[rival])) this.found[rival] = identity;
      return;
    }
    const isTied = (column: NumberColumn): boolean => this.isKnown([column]);
    if (!this.found.some(({ total }) => total === identity.total) || !identity.columns.every(isTied))
      this.found.push(identity);
  }

  private missCount(identity: Identity): number {
    return this.ground.rows.filter((row) => identity.missAt(row) > 1).length;
  }

  /** Tries a run of columns on several small sets of rows. */
  search(kind: Kind, run: readonly Track[]): void {
    const [tracks, whole] = wholeRowsOf(run);
    const count = Math.min(tracks.length + 6, Math.floor(0.85 * whole.length));
    if (tracks.length < 2 || count < 4) return;
    for (let trial = 0; trial < TRIALS; trial++) {
      // Stretches of the shuffled rows, spaced so that each row is left out of some.
      const from = Math.floor((trial * whole.length) / TRIALS);
      const places: number[] = [];
      for (let at = 0; at < count; at++) places.push(whole[(from + at) % whole.length]);
      findDependencies(
        tracks.map(({ positions }) => positions),
        places,
        (members) => {
          const variables = members.map((member) => tracks[member].variable);
          return this.test(kind, variables, places);
        },
      );
    }
  }

  private test(kind: Kind, variables: readonly Variable[], places: readonly number[]): boolean {
    const { ground, attempts } = this;
    const columns = variables.map(({ column }) => column);
    if (new Set(columns).size < columns.length) return false;
    // Over a narrow range a product can pass for a sum, so the sum gets its turn.
    const contested =
      kind === "sum" &&
      this.found.some(
        (known) => known.formula.addends.length === 0 && haveSameMembers(known.columns, columns),
      );
    if (!contested && this.isKnown(columns)) return true;
    const key = `${kind} ${variables.map(({ column, rate }) => `${column.index}:${rate}`).join()}`;
    const attempt = (attempts.get(key) ?? 0) + 1;
    attempts.set(key, attempt);
    if (attempt > ATTEMPTS) return contested;
    const seedRows = places.map((place) => ground.rows[place]);
    const identity = settle(kind, variables, seedRows, ground);
    if (identity) this.keep(identity);
    return contested || identity !== undefined;
  }
}

/** The identities among columns that lie within a few dozen of each other, and the totals of longer runs. */
export function findIdentities(
  columns: readonly NumberColumn[],
  random: Random,
  onProgress?: (share: number) => void,
): Identity[] {
  if (columns.length < 2) return [];
  const rowCount = columns[0].values.length;
  const ground = { columns, rows: [...sampleRows(rowCount, Math.min(rowCount, SAMPLE_SIZE), random)] };
  const search = new IdentitySearch(ground);
  proposeCommon(ground, (formula) => {
    const members = [formula.total, ...[...formula.factors, ...formula.addends].map(({ column }) => column)];
    const identity = !search.isKnown(members) && verify(formula, 0, ground);
    if (identity) search.keep(identity);
  });
  (["product", "sum"] as const).forEach((kind, stage) => {
    const tracks = variablesFor(kind, columns).map((variable) => {
      const positions = ground.rows.map((row) =>
        variable.column.doubted[row] ? NaN : positionOf(kind, variable, row),
      );
      return { variable, positions, gapCount: positions.filter(Number.isNaN).length };
    });
    RUNS.forEach((length, step) => {
      if (tracks.length <= (step === 0 ? 1 : RUNS[step - 1])) return;
      for (let from = 0; from === 0 || from + length / 2 < tracks.length; from += length / 2) {
        search.search(kind, tracks.slice(from, from + length));
        onProgress?.((stage + (step + from / tracks.length) / RUNS.length) / 2);
      }
    });
  });
  return search.found;
}
