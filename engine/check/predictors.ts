// Picks the few columns by which the judge is to predict another. Ranks decide, so no scale need be known yet.
import { valuesWhere } from "../core/arrays";
import { denominatorOf } from "../auto/judge/counts";
import { pick } from "../core/select";
import { dot } from "../linalg/orthogonalize";
import type { Category, NumberColumn } from "../listing/columns";
import { firstRows } from "../profile/order";

/** The rows on which predictors are compared. */
const ROWS = 500;
/** A fifth did not score better on real tables. */
const MOST_PREDICTORS = 4;
/** The columns that stay in the running after the first pick, to keep a wide table quick. */
const SHORTLIST = 30;
/** The least gain in log-likelihood a row that earns a predictor its place: about 3% of the variance. */
const LEAST_GAIN = 0.015;
/**
 * Among fewer rows than this, one wrong row can hide a category. So where there is little to choose from, the price falls
 * by 1 for every few rows less. Chosen on simulated tables of quotes, where clean ones got no more lists for it.
 */
const SHORT = 40;
const ROWS_PER_LENIENCE = 5;
/** An error counts for no more than this many times the root mean square, as in Huber's (1964) estimator. */
const CLIP = 2;

export type Source = NumberColumn | Category;

export const isCategory = (source: Source): source is Category => !("sorted" in source);

/** Nearly normal scores of the ranks; NaN for a blank, or a cell in doubt. */
function scoresOf({ values, doubted }: NumberColumn, rows: Int32Array): Float64Array {
  const own = Float64Array.from(rows, (row) => (doubted[row] ? NaN : values[row]));
  const sorted = valuesWhere(own).sort();
  const scores = new Map<number, number>();
  for (let from = 0, to = 1; from < sorted.length; from = to++) {
    while (sorted[to] === sorted[from]) to++;
    scores.set(sorted[from], Math.log((from + to + 1) / (2 * sorted.length + 1 - from - to)));
  }
  return own.map((value) => scores.get(value) ?? NaN);
}

/** Each level's total and count. The blanks are one more level. */
function sumsBy(levels: Float64Array, values: Float64Array): Map<number, [number, number]> {
  const sums = new Map<number, [number, number]>();
  levels.forEach((level, place) => {
    const sum = sums.get(level) ?? [0, 0];
    sums.set(level, [sum[0] + values[place], sum[1] + 1]);
  });
  return sums;
}

/** A column on offer: a category's levels, or what the predictors so far leave of a number's scores. */
interface Offer {
  readonly source: Source;
  readonly entries: Float64Array;
  gain: number;
}

/** Takes out of `values` what an offer explains. */
function sweep(values: Float64Array, { source, entries }: Offer): void {
  const sums = isCategory(source) ? sumsBy(entries, values) : undefined;
  const slope = sums ? 0 : dot(values, entries) / dot(entries, entries);
  entries.forEach((entry, place) => {
    const sum = sums?.get(entry);
    values[place] -= sum ? sum[0] / sum[1] : slope * entry;
  });
}

/** In log-likelihood, less Schwarz's (1978) price and, for many levels, what chance would gain. */
function gainOf({ source, entries }: Offer, errors: Float64Array, freedom: number): number {
  const sums = isCategory(source) ? [...sumsBy(entries, errors).values()] : undefined;
  const width = sums ? sums.length - 1 : 1;
  if (width >= freedom * 0.6) return -Infinity;
  const explained = sums
    ? sums.reduce((sum, [total, count]) => sum + (total * total) / count, 0)
    : dot(errors, entries) ** 2 / (dot(entries, entries) + 1e-6);
  const left = (Math.max(1e-9, 1 - explained / dot(errors, errors)) * freedom) / (freedom - width);
  return (-freedom / 2) * Math.log(left) - Math.log(freedom) / 2 - Math.sqrt(2 * (width - 1));
}

function centred(values: Float64Array): Float64Array {
  let [sum, count] = [0, 0];
  for (const value of values) if (!Number.isNaN(value)) [sum, count] = [sum + value, count + 1];
  return values.map((value) => value - sum / count || 0);
}

export class PredictorChooser {
  private readonly rows: Int32Array;
  private readonly entries: Map<Source, Float64Array>;

  /** @param order the table's rows, so that the first few are a fair sample */
  constructor(sources: readonly Source[], order: Int32Array) {
    const rows = (this.rows = order.subarray(0, ROWS));
    this.entries = new Map(
      sources.map((source) => [
        source,
        isCategory(source) ? pick(source.values, rows) : scoresOf(source, rows),
      ]),
    );
  }

  /** Forward selection among the columns that are `allowed`. */
  choose(column: NumberColumn, allowed: (source: Source) => boolean): Source[] {
    const { rows } = this;
    const own = this.entries.get(column) ?? scoresOf(column, rows);
    const places = [...rows.keys()].filter(
      (place) => !Number.isNaN(own[place]) && !column.heaps.includes(column.values[rows[place]]),
    );
    let offers: Offer[] = [];
    for (const [source, all] of this.entries) {
      const entries = source.index !== column.index && allowed(source) ? pick(all, places) : undefined;
      // Rows that lack a predictor are judged without it, but few rows must not shape the choice for all.
      if (entries && entries.filter(Number.isNaN).length < places.length / 2)
        offers.push({ source, entries: isCategory(source) ? entries : centred(entries), gain: 0 });
    }
    const isLenient = offers.length < MOST_PREDICTORS && offers.some(({ source }) => isCategory(source));
    const lenience = isLenient ? Math.max(0, SHORT - places.length) / ROWS_PER_LENIENCE : 0;
    const price = Math.log(offers.length) + 1 + LEAST_GAIN * places.length - lenience;
    const chosen: Source[] = offers
      .flatMap(({ source }) => (isShareOf(column, source) ? [source] : []))
      .slice(0, 1);
    const errors = centred(pick(own, places));
    while (chosen.length < MOST_PREDICTORS && places.length >= 4 * (chosen.length + 2)) {
      const reach = CLIP * Math.sqrt(dot(errors, errors) / errors.length);
      const clipped = centred(errors.map((error) => Math.max(-reach, Math.min(error, reach))));
      for (const offer of offers) offer.gain = gainOf(offer, clipped, places.length - 1 - chosen.length) || 0;
      const [best, ...rest] = offers.sort((first, second) => second.gain - first.gain);
      if (!best || best.gain < price) break;
      if (!chosen.includes(best.source)) chosen.push(best.source);
      sweep(errors, best);
      offers = rest.filter(({ source }) => source.index !== best.source.index).slice(0, SHORTLIST);
      for (const { source, entries } of offers) if (!isCategory(source)) sweep(entries, best);
    }
    return chosen;
  }
}

/** Whether a column is a rate whose denominator is `source`, which then sets its scatter though not its level. */
function isShareOf({ values, sample, sorted }: NumberColumn, source: Source): boolean {
  if (
    isCategory(source) ||
    source.digits.unit < 1 ||
    source.sorted[0] < 1 ||
    sorted[sorted.length >> 1] > 100
  )
    return false;
  const rows = firstRows(sample, 60, (row) => source.values[row] >= 1 && !source.doubted[row]);
  return denominatorOf({ columns: [pick(source.values, rows)], y: pick(values, rows) }) !== undefined;
}
