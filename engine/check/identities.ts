// Looks for sums, and on logarithms for products, that nearly every row keeps to within its rounding.
import { type Random, sampleRows } from "../core/random";
import { median } from "../core/select";
import { choleskyInPlace, solveInPlace } from "../linalg/cholesky";
import type { NumberColumn } from "./columns";
import { findDependencies } from "./dependencies";
import { factorOf, Identity, type Member } from "./identity";

type Kind = Identity["kind"];
type Variable = Omit<Member, "weight">;

const SAMPLE_SIZE = 400;
/** Columns are searched in overlapping runs of these lengths. A short run needs few rows, and so bears more mistakes. */
const RUNS = [6, 16, 48];
const TRIALS = 10;
/** A row breaks an identity when it misses by this many times what rounding allows. */
export const BROKEN = 2;

const positionOf = (kind: Kind, variable: Variable, row: number): number => {
  const value = factorOf(variable, row);
  return kind === "sum" ? value : value === 0 ? NaN : Math.log(Math.abs(value));
};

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

/** The constant and the weights by least squares, with the last variable as the response. */
function regress(kind: Kind, variables: readonly Variable[], rows: readonly number[]): number[] {
  const size = variables.length - 1;
  const table = rows.map((row) => variables.map((variable) => positionOf(kind, variable, row)));
  const means = variables.map((_, at) => table.reduce((sum, values) => sum + values[at], 0) / table.length);
  const [gram, weights] = [new Float64Array(size * size), new Float64Array(size)];
  for (const values of table) {
    for (let first = 0; first < size; first++) {
      const centred = values[first] - means[first];
      weights[first] += centred * (values[size] - means[size]);
      for (let second = 0; second <= first; second++)
        gram[first * size + second] += centred * (values[second] - means[second]);
    }
  }
  choleskyInPlace(gram, size);
  solveInPlace(gram, size, weights);
  return [...weights];
}

/** Which member reads best as the total: the one whose sign stands alone, else the last. */
function totalAmong(members: readonly Member[]): Member {
  const alone = members.filter(
    ({ weight }) => members.filter((other) => other.weight * weight > 0).length === 1,
  );
  const fits = ({ rate, weight }: Member): boolean =>
    rate === 0 && members.every((other) => Math.abs(other.weight) > 0.9 * Math.abs(weight));
  const measures = members.filter(({ column, rate }) => rate === 0 && column.kind === "measure");
  return (
    alone.at(-1) ??
    measures.filter(fits).at(-1) ??
    members.filter(({ rate }) => rate === 0).at(-1) ??
    members[0]
  );
}

class IdentitySearch {
  readonly found: Identity[] = [];
  private readonly rows: number[];
  /** How often each set of columns was tried, or Infinity if it held. */
  private readonly attempts = new Map<string, number>();

  constructor(
    private readonly columns: readonly NumberColumn[],
    private readonly random: Random,
  ) {
    const rowCount = columns[0].values.length;
    this.rows = [...sampleRows(rowCount, Math.min(rowCount, SAMPLE_SIZE), random)];
  }

  /** Tries a run of columns on several small sets of rows. */
  search(kind: Kind, run: readonly Variable[]): void {
    const usable = (variable: Variable, row: number): boolean =>
      !Number.isNaN(positionOf(kind, variable, row)) && !variable.column.doubted[row];
    // Columns with many gaps would leave no whole rows, so the emptiest are given up until enough are left.
    const gaps = run.map((variable) => this.rows.filter((row) => !usable(variable, row)));
    let places = run.map((_, place) => place);
    let whole: number[] = [];
    while (places.length > 1) {
      const broken = new Set(places.flatMap((place) => gaps[place]));
      whole = this.rows.filter((row) => !broken.has(row));
      if (whole.length >= Math.min(2 * places.length + 10, this.rows.length / 2)) break;
      const emptiest = places.reduce((most, place) =>
        gaps[place].length > gaps[most].length ? place : most,
      );
      places = places.filter((place) => place !== emptiest);
    }
    const count = Math.min(places.length + 6, Math.floor(0.85 * whole.length));
    if (places.length < 2 || count < 4) return;
    const variables = places.map((place) => run[place]);
    for (let trial = 0; trial < TRIALS; trial++) {
      // Stretches of the shuffled rows, spaced so that each row is left out of some.
      const from = Math.floor((trial * whole.length) / TRIALS);
      const rows = Array.from({ length: count }, (_, at) => whole[(from + at) % whole.length]);
      const values = variables.map((variable) => rows.map((row) => positionOf(kind, variable, row)));
      findDependencies(values, (members) =>
        this.test(
          kind,
          members.map((member) => variables[member]),
          rows,
        ),
      );
    }
  }

  private test(kind: Kind, variables: readonly Variable[], rows: readonly number[]): boolean {
    const columns = variables.map(({ column }) => column);
    if (new Set(columns).size < columns.length) return false;
    if (this.found.some((known) => columns.every((column) => known.columns.includes(column)))) return true;
    const key = `${kind} ${variables.map(({ column, rate }) => `${column.index}:${rate}`).join()}`;
    const attempts = this.attempts.get(key) ?? 0;
    if (attempts >= 2) return false;
    this.attempts.set(key, attempts + 1);
    const identity = this.settle(kind, variables, rows);
    if (!identity) return false;
    // A second route to the same total follows from the first and the other identities.
    if (
      !this.found.some(({ total }) => total === identity.total) ||
      identity.columns.some((column) => !this.found.some((known) => known.columns.includes(column)))
    )
      this.found.push(identity);
    return true;
  }

  /** Refits on all the rows that agree, then prefers whole weights and a round constant if they hold as well. */
  private settle(
    kind: Kind,
    variables: readonly Variable[],
    seedRows: readonly number[],
  ): Identity | undefined {
    const known = this.rows.filter((row) =>
      variables.every((each) => !Number.isNaN(positionOf(kind, each, row))),
    );
    const gapsOf = (members: readonly Member[]): number[] =>
      known.map((row) => members.reduce((sum, each) => sum + each.weight * positionOf(kind, each, row), 0));
    const fit = (rows: readonly number[]): Member[] => {
      const weights = [...regress(kind, variables, rows), -1];
      return variables.map((variable, place) => ({ ...variable, weight: weights[place] }));
    };
    const gaps = gapsOf(fit(seedRows));
    const middle = median(gaps);
    const limit = 5 * median(gaps.map((gap) => Math.abs(gap - middle))) + 1e-9 * Math.abs(middle);
    const members = fit(
      known.filter((row, place) => Math.abs(gaps[place] - middle) <= limit || seedRows.includes(row)),
    );
    if (members.some(({ weight }) => !weight)) return undefined;
    const total = totalAmong(members);
    const exact = members.flatMap((each) =>
      each === total ? [] : [{ ...each, weight: -each.weight / total.weight }],
    );
    const roundings = kind === "sum" ? [1, 2, 3, 4, 6, 12] : [1, 2];
    let best: Identity | undefined;
    for (const digits of roundings) {
      const round = (weight: number): number =>
        kind === "sum" ? Number(weight.toPrecision(digits)) : Math.round(digits * weight) / digits;
      const parts = exact.map((part) => ({ ...part, weight: round(part.weight) }));
      if (parts.some(({ weight }, place) => !(Math.abs(weight / exact[place].weight - 1) < 0.1))) continue;
      const offset = -median(gapsOf([...parts, { ...total, weight: -1 }]));
      const constant = kind === "sum" ? offset : Math.exp(offset);
      const freedom = parts.filter(({ weight }) => Math.abs(weight) !== 1).length;
      for (const rounded of new Set([
        kind === "sum" ? 0 : 1,
        ...[2, 4, 12].map((each) => Number(constant.toPrecision(each))),
      ])) {
        const identity = this.verify(
          new Identity(kind, total.column, parts, rounded, 0),
          freedom + +(rounded !== 0 && rounded !== 1),
        );
        if (identity?.exactBelow === Infinity) return identity;
        if (identity && identity.exactBelow > (best?.exactBelow ?? -1)) best = identity;
      }
    }
    return best;
  }

  /** The identity with the least rounding that explains its rows, if it holds too well for chance. */
  private verify(loose: Identity, freedom: number): Identity | undefined {
    const { kind, total, constant } = loose;
    // Rows of nothing but zeros keep any sum.
    const rows = this.rows.filter(
      (row) => !Number.isNaN(loose.missAt(row)) && (total.values[row] !== 0 || loose.resultAt(row) !== 0),
    );
    const missing = (identity: Identity, limit: number): number[] =>
      rows.filter((row) => identity.missAt(row) > limit);
    if (missing(loose, 1).length > 0.4 * rows.length) return undefined;
    const parts = kind === "sum" ? this.withRareParts(loose) : loose.parts;
    const tiers = [Infinity, 30, 0].map(
      (exactBelow) => new Identity(kind, total, parts, constant, exactBelow),
    );
    const broken = missing(tiers[2], BROKEN).length;
    if (broken > Math.max(rows.length / 10, Math.min(2, rows.length / 6))) return undefined;
    // Near misses are the mark of a close relation that is no identity.
    const identity = tiers.find(
      (tier) =>
        missing(tier, 1).length <=
        broken + Math.max(+(tier !== tiers[2] && rows.length >= 10), rows.length / 50),
    );
    if (!identity) return undefined;
    const tolerance = median(rows.map((row) => identity.toleranceAt(row, identity.resultAt(row))));
    const totals = rows.map((row) => total.values[row]);
    const middle = median(totals);
    const spread = median(totals.map((value) => Math.abs(value - middle)));
    const sharpness = spread / Math.max(tolerance, total.digits.unit / 2);
    const evidence = (new Set(totals).size - broken - freedom) * Math.log(sharpness);
    const exact = identity === tiers[0] && tolerance < total.digits.unit / 2;
    return sharpness > (exact ? 1.5 : 8) && evidence > 6 + parts.length * Math.log(this.columns.length)
      ? identity
      : undefined;
  }

  /** A part that is nearly always 0 is missed on a few rows. It shows by mending the rows that break the sum. */
  private withRareParts(identity: Identity): readonly Member[] {
    const { total, parts, constant } = identity;
    const broken = (each: Identity, rows: Iterable<number>): number[] =>
      [...rows].filter((row) => each.missAt(row) > 1);
    const rows = broken(identity, total.values.length > 50_000 ? this.rows : total.values.keys());
    if (rows.length === 0) return parts;
    for (const column of this.columns) {
      if (identity.columns.includes(column) || !rows.some((row) => column.values[row])) continue;
      for (const weight of [1, -1]) {
        const longer = new Identity("sum", total, [...parts, { column, rate: 0, weight }], constant, 0);
        const mended = rows.slice(0, 200).filter((row) => longer.missAt(row) <= 1).length;
        const spoilt = (): number =>
          broken(longer, this.rows).filter((row) => identity.missAt(row) <= 1).length;
        if (mended > Math.min(rows.length, 200) / 5 && spoilt() <= this.rows.length / 100)
          return this.withRareParts(longer);
      }
    }
    return parts;
  }
}

/** The identities among the columns, found among those that lie within a few dozen of each other. */
export function findIdentities(
  numbers: readonly NumberColumn[],
  random: Random,
  onProgress?: (share: number) => void,
): Identity[] {
  if (numbers.length < 2) return [];
  const search = new IdentitySearch(numbers, random);
  RUNS.forEach((length, stage) => {
    for (const kind of ["sum", "product"] as const) {
      const variables = variablesFor(kind, numbers);
      if (stage > 0 && variables.length <= RUNS[stage - 1]) continue;
      for (let from = 0; from === 0 || from + length / 2 < variables.length; from += length / 2) {
        search.search(kind, variables.slice(from, from + length));
        onProgress?.(stage / RUNS.length);
      }
    }
  });
  return search.found;
}
