// The formulas that lean on other rows: a running balance, and a rate that a category fixes.
import { listed } from "../core/arrays";
import { distinct, numbering } from "../core/numbering";
import { groupBy, median, pick } from "../core/select";
import { TOP_LEVEL } from "../profile/ratings";
import type { RuleBook } from "./book";
import { ChainSearch, type Track, trackOf } from "./chains";
import { type Formula, plainNumbers, plus, type RuleColumn, scaled, type Step } from "./formula";
import { type Ground, outnumbers } from "./verify";
import { MINUS, PLUS, probesOf } from "./within-rows";

/** A column that sorts the rows into kinds. Its values need only be equal or not. */
export interface Kinds {
  readonly index: number;
  readonly name: string;
  readonly values: Float64Array;
}

/** A made-up column that holds another's value from the row before. */
export interface EarlierColumn extends RuleColumn {
  readonly source: RuleColumn;
  /** Each row's predecessor, or −1. */
  readonly earlier: Int32Array;
}

export const isEarlier = (column: RuleColumn): column is EarlierColumn => "earlier" in column;

/** A made-up column that holds the rate of each row's kind. Its index is −1 less that of the kinds. */
export interface RateColumn extends RuleColumn {
  readonly rates: readonly (readonly [kind: number, rate: number])[];
}

export function rateColumn(kinds: Kinds, rates: RateColumn["rates"]): RateColumn {
  const byKind = new Map(rates);
  const { numbers, firsts } = numbering(kinds.values);
  const ofKind = Float64Array.from(firsts, (row) => byKind.get(kinds.values[row]) ?? NaN);
  const values = pick(ofKind, numbers);
  return { index: -1 - kinds.index, name: `a rate fixed by ${kinds.name}`, values, unit: 0, size: 1, rates };
}

/** The categories that are tried, as each costs a search. */
const MAX_KINDS = 8;
/** These searches are repeated for each category, and get this share of the effort. */
const EFFORT = 0.05;
/** The probe rows of a search for rates, and the formulas that one may suggest. */
const PAIRED = 16;
const MAX_RATES = 40;
/** The rows that a kind needs for its rate to be known. */
const QUORUM = 3;
/** The rate is read from so many of the largest rows, which rounding disturbs least. */
const TELLING = 25;

/** Among so many rows, a balance takes more values than a rating has. */
const ROWS_TO_TELL = 200;

/** For each row, the nearest of its kind above it and below it, or −1. */
function neighbours(rowCount: number, kinds?: Kinds): Record<"above" | "below", Int32Array> {
  const [above, below] = [new Int32Array(rowCount), new Int32Array(rowCount).fill(-1)];
  const numbered = kinds && numbering(kinds.values);
  const last = new Int32Array(numbered?.firsts.length ?? 1).fill(-1);
  for (let row = 0; row < rowCount; row++) {
    const kind = numbered ? numbered.numbers[row] : 0;
    if ((above[row] = last[kind]) >= 0) below[above[row]] = row;
    last[kind] = row;
  }
  return { above, below };
}

/** The balances and carried values along one way of telling the row before: below, if the newest row is on top. */
function balancesAlong(
  { columns, rows }: Ground,
  totals: readonly RuleColumn[],
  probes: readonly number[],
  categories: readonly Kinds[],
  [side, earlier]: [string, Int32Array],
  kinds?: Kinds,
): Formula[] {
  const before = ({ values }: RuleColumn, row: number): number =>
    earlier[row] < 0 ? NaN : values[earlier[row]];
  const made = new Map<RuleColumn, EarlierColumn>();
  const formulaOf = (total: RuleColumn, source: RuleColumn, steps: readonly Step[]): Formula => {
    const column = made.get(source) ?? {
      ...source,
      index: -1 - source.index,
      name: `${source.name} ${side}${kinds ? ` for the same ${kinds.name}` : ""}`,
      values: listed(earlier.length, (row) => before(source, row)),
      source,
      earlier,
    };
    made.set(source, column);
    return { total, steps: [plus(column), ...steps], offset: 0, fitted: 0 };
  };
  // A balance lies nearer to the one before than to any other.
  const drifts = (column: RuleColumn): boolean => {
    const gapTo = (row: number, value: number): number => Math.abs(column.values[row] - value);
    let [nearer, further] = [0, 0];
    rows.forEach((row, at) => {
      const lead = gapTo(row, column.values[rows[(at + 1) % rows.length]]) - gapTo(row, before(column, row));
      nearer += +(lead > 0);
      further += +(lead < 0);
    });
    return nearer > 1.2 * further;
  };
  const changes = totals.filter(drifts).map((column): Track => {
    const { errors } = trackOf(column, probes);
    return { ...trackOf(column, probes, (row) => column.values[row] - before(column, row)), errors };
  });
  const tracks = columns.map((column) => trackOf(column, probes));
  const formulas: Formula[] = [];
  const search = new ChainSearch(changes, tracks);
  for (const moves of [[PLUS], [PLUS, MINUS], [PLUS, PLUS], [PLUS, PLUS, MINUS]]) {
    const found = ({ column: total }: Track, steps: Step[], factor: number): void => {
      if (Math.abs(Math.abs(factor) - 1) < 0.02 && steps.every(({ column }) => column !== total))
        formulas.push(formulaOf(total, total, scaled(steps, Math.sign(factor))));
    };
    search.run(moves, found, moves.length > 2 ? EFFORT / 5 : EFFORT);
  }
  if (!kinds) {
    // A statement may give every amount as positive, beside a column that says which way it goes.
    const sizes = changes.map((change) => ({ ...change, cells: change.cells.map(Math.abs) }));
    new ChainSearch(sizes, tracks).run([PLUS], ({ column: total }, [amount], factor) => {
      for (const signs of Math.abs(factor - 1) < 0.02 && amount.column !== total ? categories : []) {
        const rates = ratesBy(
          signs,
          amount.column,
          (row) => total.values[row] - before(total, row),
          total.unit,
        );
        if (
          new Set(rates.rates.map(([, rate]) => rate)).size !== 2 ||
          rates.rates.some(([, rate]) => Math.abs(rate) !== 1)
        )
          continue;
        const { steps, ...formula } = formulaOf(total, total, []);
        const column = { ...rates, name: `a sign fixed by ${signs.name}` };
        formulas.push({ ...formula, steps: [amount, { operation: "times", column, weight: 1 }, ...steps] });
      }
    });
  }
  // "Opening = Closing below" is "Closing = Opening above".
  if (side === "below") return formulas;
  const carried = totals.map((column) => trackOf(column, probes, (row) => before(column, row)));
  new ChainSearch(tracks, carried).run([PLUS], ({ column: total }, [{ column }], factor) => {
    if (factor === 1 && column !== total) formulas.push(formulaOf(total, column, []));
  });
  return formulas;
}

/** Balance = the balance above + In − Out, and Opening = the closing above; in the whole table, or in each account. */
export function searchBalances(book: RuleBook, categories: readonly Kinds[]): void {
  const { columns, rows } = book.ground;
  // Ratings agree with their neighbours by chance, and each such formula costs a pass over the table.
  const totals = columns.filter(
    (column) => rows.length < ROWS_TO_TELL || distinct(pick(column.values, rows)).length > TOP_LEVEL,
  );
  if (totals.length === 0) return;
  const probes = probesOf(book.ground);
  const along = (kinds?: Kinds): Formula[] =>
    Object.entries(neighbours(columns[0].values.length, kinds)).flatMap((way) =>
      balancesAlong(book.ground, totals, probes, categories.slice(0, MAX_KINDS), way, kinds),
    );
  book.offer([undefined, ...categories.slice(0, MAX_KINDS)].flatMap(along));
}

/** Pairs of rows of one kind each, from as many kinds as there are. */
function pairsWithin({ values }: Kinds, rows: readonly number[]): number[] {
  const byKind = rowsByKind(values, rows);
  const pairs: number[] = [];
  for (let at = 1; at < PAIRED; at += 2)
    for (const own of byKind.values()) if (own.length > at) pairs.push(own[at - 1], own[at]);
  return pairs.slice(0, PAIRED);
}

export function rowsByKind(kinds: Float64Array, rows: Iterable<number>): Map<number, number[]> {
  const byKind = groupBy(rows, (row) => kinds[row]);
  byKind.delete(NaN);
  return byKind;
}

/** Each kind's amount for one of `base`, in the fewest digits that its rows allow. */
function ratesBy(
  kinds: Kinds,
  base: RuleColumn,
  amountAt: (row: number) => number,
  unit: number,
): RateColumn {
  const rates = new Map<number, number>();
  const { numbers, firsts } = numbering(kinds.values);
  const byKind = Array.from(firsts, (): number[] => []);
  // The size that a row must beat to be among the largest of its kind.
  const bars = new Float64Array(firsts.length);
  const { values } = base;
  for (let row = 0; row < values.length; row++) {
    const size = Math.abs(values[row]);
    if (!(size > bars[numbers[row]]) || Number.isNaN(amountAt(row))) continue;
    const largest = byKind[numbers[row]];
    let place = largest.length < TELLING ? largest.length : TELLING - 1;
    for (; place > 0 && Math.abs(values[largest[place - 1]]) < size; place--)
      largest[place] = largest[place - 1];
    largest[place] = row;
    if (largest.length === TELLING) bars[numbers[row]] = Math.abs(values[largest[TELLING - 1]]);
  }
  for (const largest of byKind) {
    const kind = kinds.values[largest[0]];
    if (largest.length < QUORUM || Number.isNaN(kind)) continue;
    const rate = median(largest.map((row) => amountAt(row) / base.values[row]));
    const keptBy = (plain: number): number =>
      largest.filter(
        (row) =>
          Math.abs(amountAt(row) - plain * base.values[row]) <= 0.51 * unit + 1e-7 * Math.abs(amountAt(row)),
      ).length;
    rates.set(
      kind,
      [0, ...plainNumbers(rate, 6, false)].reduce((best, plain) =>
        keptBy(plain) > keptBy(best) ? plain : best,
      ),
    );
  }
  return rateColumn(kinds, [...rates]);
}

/** total = base × a rate; or `other` plus or minus that, whichever has no negative rate. */
function withRate(kinds: Kinds, base: RuleColumn, total: RuleColumn, other?: RuleColumn): Formula[] {
  return (other ? [1, -1] : [1]).flatMap((sign) => {
    const column = ratesBy(
      kinds,
      base,
      (row) => sign * (total.values[row] - (other?.values[row] ?? 0)),
      total.unit,
    );
    if (other && column.rates.some(([, rate]) => rate < 0)) return [];
    const steps: Step[] = [
      plus(base, sign),
      { operation: "times", column, weight: 1 },
      ...(other ? [plus(other)] : []),
    ];
    return { total, steps, offset: 0, fitted: column.rates.length };
  });
}

/** Amount = Qty × a rate fixed by Product, alone or taken from or added to another column. */
export function searchRates(book: RuleBook, categories: readonly Kinds[]): void {
  const { columns, rows } = book.ground;
  for (const kinds of categories.slice(0, MAX_KINDS)) {
    const probes = pairsWithin(kinds, rows);
    if (probes.length < PAIRED / 2) continue;
    const kindCount = new Set(probes.map((row) => kinds.values[row])).size;
    // What the category itself fixes is a multiple of anything else that it fixes.
    const varies = ({ cells }: Track): boolean =>
      cells.filter((cell, probe) => probe % 2 === 1 && Math.abs(cell - cells[probe - 1]) > 0).length >
      probes.length / 4;
    const tracks = columns.map((column) => trackOf(column, probes)).filter(varies);
    const search = new ChainSearch(tracks, tracks);
    for (const moves of [[PLUS], [PLUS, MINUS]]) {
      const formulas: Formula[] = [];
      const found = ({ column: base }: Track, steps: Step[]): void => {
        const parts = steps.map(({ column }) => column);
        const members = [base, ...parts, ...columns.filter(({ index }) => index === kinds.index)];
        if (formulas.length > MAX_RATES || book.ties(members)) return;
        for (const total of parts.filter((part) => outnumbers(part, rows, kindCount)))
          formulas.push(
            ...withRate(
              kinds,
              base,
              total,
              parts.find((part) => part !== total),
            ),
          );
      };
      search.run(moves, found, EFFORT);
      book.offer(formulas);
    }
  }
}
