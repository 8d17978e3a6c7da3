// Chooses a column's form one step at a time, each by the likelihood of rows left out of the fit.
import { blankList, lineTerm, type Term, widthOf } from "./basis";
import { type NumberColumn, quantileOf } from "./columns";
import { unrelatedDensity } from "./evidence";
import { type Form, Regression } from "./fit";
import { MAX_LEVELS, type Predictor } from "./predictors";
import { type Scale, scalesFor, shortestHalf } from "./scale";
import { ROUGH_TAIL, tailDensity } from "./tails";

/** The rows on which forms are compared. */
export const CHOOSING_ROWS = 500;
/** Predictors that get a trial fit at each step, and that stay in the running after the first. */
const TRIED = 3;
const SHORTLIST = 30;
const BINS = 8;
const LEAST_PROMISE = 4;
/** The promise a row that neighbours must show, which one block of odd rows does not give them. */
const SERIAL = 0.1;
const MAX_TERMS = 4;
/** In most tables the order of the rows means nothing, so it must gain this much more than a column. */
const ORDER_PRICE = 3;
/** Forms within this log-likelihood of the best cannot be told from it. */
const AS_GOOD = 3;
/** The least gain in log-likelihood a row that earns a term its place: about 3% of the variance. */
const LEAST_GAIN = 0.015;

/** A predictor on offer, with the scale on which it is most nearly normal, if it is another column. */
export interface Candidate {
  readonly predictor: Predictor;
  readonly scale?: Scale;
}

/** How far the rows lie from the column's median, in robust spreads: a start that mistakes cannot lead astray. */
export function errorsFromMedian(column: NumberColumn, scale: Scale, rows: Int32Array): number[] {
  const middle = quantileOf(column.sorted, 0.5);
  const spread = shortestHalf(column.sorted, scale) / 1.349 || column.digits.unit * scale.slope(middle) || 1;
  const centre = scale.apply(middle);
  const errors: number[] = [];
  for (const row of rows)
    errors.push(Math.min(1e100, Math.abs(scale.apply(column.values[row]) - centre) / spread));
  return errors;
}

/** A fit with each choosing row's error and log-likelihood; NaN for a row that it could not take. */
interface Trial {
  readonly regression: Regression;
  readonly errors: number[];
  readonly likelihoods: number[];
}

function gainOver(trial: Trial, base: Trial): number {
  return trial.likelihoods.reduce(
    (sum, likelihood, place) => sum + (likelihood - base.likelihoods[place] || 0),
    0,
  );
}

/**
 * The gain if a fifth of the rows are a group to which a clearly tighter fit does not apply, less a price for
 * supposing so.
 */
function gainInMost(trial: Trial, base: Trial): number {
  if (trial.regression.deviation > 0.85 * base.regression.deviation) return -Infinity;
  const gainAt = (place: number): number =>
    Math.log(0.2 + 0.8 * Math.exp(trial.likelihoods[place] - base.likelihoods[place]));
  return trial.likelihoods.reduce((sum, _, place) => sum + (gainAt(place) || 0), -3);
}

/** The eighth of its range of ranks, or the level, in which a predictor lies in each row; −1 for a blank. */
function binsOf(predictor: Predictor, rows: Int32Array): number[] {
  const edges: number[] = [];
  if (predictor.kind !== "levels") {
    const sorted = predictor.source?.sorted ?? knownValues(predictor, rows);
    for (let edge = 1; edge < BINS; edge++) edges.push(quantileOf(sorted, edge / BINS));
  }
  const bins: number[] = [];
  for (const row of rows) {
    const value = predictor.at(row);
    let bin = edges.length === 0 ? value | 0 : 0;
    for (const edge of edges) bin += +(value > edge);
    bins.push(Number.isNaN(value) ? -1 : bin);
  }
  return bins;
}

function knownValues(predictor: Predictor, rows: Int32Array): Float64Array {
  const values: number[] = [];
  for (const row of rows) values.push(predictor.at(row));
  return new Float64Array(values.filter((value) => !Number.isNaN(value))).sort();
}

const [sums, counts] = [new Float64Array(MAX_LEVELS), new Int32Array(MAX_LEVELS)];

/** A quick measure of how much of the errors the bins explain, as a chi-square less its degrees of freedom. */
function promiseOf(bins: readonly number[], errors: readonly number[], ordered: boolean): number {
  sums.fill(0);
  counts.fill(0);
  for (let place = 0; place < bins.length; place++) {
    if (bins[place] < 0 || Number.isNaN(errors[place])) continue;
    sums[bins[place]] += Math.max(-2, Math.min(errors[place], 2));
    counts[bins[place]]++;
  }
  let [total, count, binTotal, binSquares, products, between] = [0, 0, 0, 0, 0, 0];
  for (let bin = 0; bin < MAX_LEVELS; bin++) {
    const size = counts[bin];
    total += sums[bin];
    count += size;
    binTotal += size * bin;
    binSquares += size * bin * bin;
    products += sums[bin] * bin;
    if (size > 0) between += sums[bin] ** 2 / size - 1;
  }
  const straight = (products - (total * binTotal) / count) ** 2 / (binSquares - binTotal ** 2 / count);
  return Math.max(between - total ** 2 / count || 0, (ordered && straight) || 0);
}

export class FormChooser {
  private readonly rows: Int32Array;
  private readonly scales: Scale[];
  /** The density of each row's value if it is a mistake, times the share of mistakes. */
  private readonly strays: number[] = [];
  private readonly plain: Trial[];

  constructor(private readonly column: NumberColumn) {
    this.rows = column.sample.subarray(0, CHOOSING_ROWS);
    this.scales = scalesFor(column.sorted);
    const unrelated = unrelatedDensity(column);
    for (const row of this.rows) this.strays.push(0.02 * unrelated(column.values[row]) + 1e-300);
    const fit = (scale: Scale): Regression =>
      new Regression(
        column,
        { scale, terms: [] },
        this.rows,
        errorsFromMedian(column, scale, this.rows),
      ).complete();
    this.plain = this.leaders(this.scales.map((scale) => this.assess(fit(scale))));
  }

  /** The fits with no predictors that the rows cannot tell apart, the best first. */
  plainFits(): Regression[] {
    return this.plain.map(({ regression }) => regression);
  }

  /** Likewise with the predictors that help, which are the same in each; none if none helps. */
  fitsWith(candidates: readonly Candidate[]): Regression[] {
    let current = this.plain[0];
    let open = candidates.map((candidate) => ({ candidate, promise: 0, bins: new Array<number>() }));
    while (open.length > 0 && current.regression.form.terms.length < MAX_TERMS) {
      for (const entry of open) {
        const { predictor } = entry.candidate;
        if (entry.bins.length === 0) entry.bins = binsOf(predictor, this.rows);
        entry.promise = promiseOf(entry.bins, current.errors, predictor.kind !== "levels");
      }
      open = open.sort((first, second) => second.promise - first.promise).slice(0, SHORTLIST);
      // A column that is much like one already chosen shows little promise, yet may add much.
      const worthTrying = ({ candidate, promise }: (typeof open)[number]): boolean =>
        promise >
          LEAST_PROMISE + (candidate.predictor.kind === "neighbours" ? SERIAL * this.rows.length : 0) ||
        (candidate.predictor.kind === "number" && current !== this.plain[0]);
      const tried = open
        .filter(worthTrying)
        .slice(0, TRIED)
        .map(({ candidate }) => candidate);
      const next = this.extend(current, tried, Math.log(candidates.length));
      if (!next) break;
      const added = next.regression.form.terms.at(-1)?.predictor;
      open = open.filter(({ candidate }) => candidate.predictor !== added);
      current = next;
    }
    return current === this.plain[0] ? [] : this.rescale(current);
  }

  /** The best fit with one more term, if it gains more than BIC asks and the price of having searched. */
  private extend(current: Trial, candidates: readonly Candidate[], searchPrice: number): Trial | undefined {
    const { scale, terms } = current.regression.form;
    const start = current.errors;
    const knotCounts = this.rows.length < 50 ? [2] : [2, this.rows.length < 250 ? 4 : 6];
    let best: Trial | undefined;
    let bestGain = searchPrice + 1 + LEAST_GAIN * this.rows.length;
    for (const candidate of candidates) {
      const { predictor } = candidate;
      for (const knotCount of predictor.kind === "number" ? knotCounts : [2]) {
        const term = this.termFor(predictor, candidate.scale ?? scale, knotCount);
        if (!term) break;
        const regression = new Regression(this.column, { scale, terms: [...terms, term] }, this.rows, start);
        // Rows that lack the predictor fall back on the other terms, but few rows must not shape the choice for all.
        if (!regression.feasible || regression.rows.length < current.regression.rows.length / 2) break;
        const trial = this.assess(regression.refine(2));
        const inAll = gainOver(trial, current);
        const gross =
          predictor.kind === "neighbours" ? inAll - ORDER_PRICE : Math.max(inAll, gainInMost(trial, current));
        const gain = gross - (widthOf(term) * Math.log(this.rows.length)) / 2;
        if (gain > bestGain) [best, bestGain] = [trial, gain];
      }
    }
    return best;
  }

  private termFor(predictor: Predictor, scale: Scale, knotCount: number): Term | undefined {
    if (predictor.kind === "levels") return { predictor, knots: [] };
    const sorted = predictor.source?.sorted ?? knownValues(predictor, this.rows);
    return sorted.length > 0 ? lineTerm(predictor, sorted, scale, knotCount) : undefined;
  }

  /** Tries the chosen terms on each scale, with the predictors on the like scale, as in a line or a power law. */
  private rescale(chosen: Trial): Regression[] {
    const { form } = chosen.regression;
    const alike = (scale: Scale): Form => ({
      scale,
      terms: form.terms.map((term) => {
        const { predictor, knots } = term;
        if (!term.scale) return term;
        const scales = predictor.source ? scalesFor(predictor.source.sorted) : [scale];
        const like = scales.find(({ kind }) => kind === scale.kind) ?? term.scale;
        return like.kind === term.scale.kind ? term : (this.termFor(predictor, like, knots.length) ?? term);
      }),
    });
    const forms = this.scales.map(alike);
    if (
      !forms.some(
        ({ scale, terms }) => scale === form.scale && terms.every((term, at) => term === form.terms[at]),
      )
    )
      forms.push(form);

    const start = chosen.errors;
    const trials = forms.map((each) =>
      this.assess(new Regression(this.column, each, this.rows, start).complete()),
    );
    return this.leaders(trials).map(({ regression }) => regression);
  }

  private leaders(trials: readonly Trial[]): Trial[] {
    const ranked = trials
      .map((trial) => ({ trial, gain: gainOver(trial, trials[0]) }))
      .sort((first, second) => second.gain - first.gain);
    return ranked.filter(({ gain }) => gain >= ranked[0].gain - AS_GOOD).map(({ trial }) => trial);
  }

  private assess(regression: Regression): Trial {
    const { rows, strays, column } = this;
    const [errors, likelihoods] = [blankList(rows.length), blankList(rows.length)];
    for (let place = 0, fitted = 0; place < rows.length; place++) {
      if (rows[place] !== regression.rows[fitted]) continue;
      errors[place] = regression.errors[fitted];
      const stretch = regression.form.scale.slope(column.values[rows[place]]) / regression.spreads[fitted++];
      likelihoods[place] = Math.log(tailDensity(ROUGH_TAIL, errors[place]) * stretch + strays[place]);
    }
    return { regression, errors, likelihoods };
  }
}
