// Choosing the form: one choice at a time, each by its likelihood less a cost for every part that it adds.
import type { Random } from "../core/random";
import {
  type Estimate,
  type Mixture,
  type Problem,
  refine,
  spreadInformation,
  weightedCoefficients,
} from "./mixture";
import { type Recording, type Response, responseOn } from "./response";
import { distinctCount, quantile, type Sample } from "./sample";
import { predictorLogarithm, responseScales, type Scale, scaleOf } from "./scale";
import { startAt, trimmedCoefficients, weightedRows } from "./start";
import { Remainder, selectForward } from "./stepwise";
import { EXPECTED, onScale, type SpreadTerm, spreadValues, type Term, termValues } from "./terms";
import { T } from "./tune";

/** One way to measure a predictor. */
interface Axis {
  readonly scale: Scale;
  readonly values: Float64Array;
  readonly sorted: Float64Array;
}

/** Forms are compared under these tails, which suit light and heavy ones tolerably. */
const WORKING_DEGREES = 4;

/** The degrees of freedom that a table needs before each choice is open to it. */
const FREEDOM_FOR = { bends: 8, spread: 25, tails: 25, lean: 60 };

export class Chooser {
  private readonly linear: Axis[];
  private readonly logged: (Axis | undefined)[];
  readonly levels: number[];
  private readonly lines: Term[];
  readonly rowCount: number;
  readonly freedom: number;
  /** What a further part must add to the log-likelihood. */
  readonly cost: number;

  constructor(
    private readonly sample: Sample,
    private readonly recording: Recording,
    private readonly random: Random,
    whole: Sample,
  ) {
    const axisOf = (scale: Scale, column: Float64Array): Axis => {
      const values = onScale(scale, column);
      return { scale, values, sorted: values.slice().sort() };
    };
    const sorted = sample.columns.map((column) => column.slice().sort());
    this.levels = sorted.map(distinctCount);
    this.linear = sample.columns.map((values, column) =>
      axisOf(scaleOf("linear", 0, sorted[column]), values),
    );
    this.logged = sample.columns.map((values, column) => {
      const least = whole.columns[column].reduce((lowest, value) => Math.min(lowest, value));
      const scale = this.levels[column] > 3 ? predictorLogarithm(sorted[column], least) : undefined;
      return scale && axisOf(scale, values);
    });
    this.lines = sample.columns.map((_, column) => ({ kind: "line", column }));
    this.rowCount = sample.y.length;
    this.freedom = Math.max(1, this.rowCount - this.lines.length - 1);
    // Schwarz's (1978) criterion, raised because each part is the best of several, and more so when rows are few.
    this.cost = ((Math.log(this.rowCount) / 2 + (T.cost ?? 1)) * (this.rowCount + 2)) / this.freedom;
  }

  /** Larger is better. */
  merit(fit: Mixture): number {
    return fit.logLikelihood - this.price(fit);
  }

  price({ response, predictorScales, terms, spreadTerms, law }: Mixture): number {
    const parts =
      Number(response.scale.kind !== "linear") +
      2 * Number(response.offScale > 0) +
      predictorScales.filter(({ kind }) => kind !== "linear").length / 2 +
      (terms.length - this.lines.length) +
      spreadTerms.length +
      (T.tailCost ?? 1) * Number(law.degrees < Infinity) +
      Number(law.lean !== 0);
    return parts * this.cost;
  }

  trimmed(problem: Problem): Float64Array {
    return trimmedCoefficients(weightedRows(problem), this.levels.includes(2), this.random);
  }

  /** The straight fit on the data's own scales, and the best form. */
  choose(sortedY: Float64Array, onProgress?: (share: number) => void): { plain: Mixture; best: Mixture } {
    const responses = responseScales(sortedY, this.recording.step).map((scale) =>
      responseOn(scale, this.sample, this.recording),
    );
    const straight = this.straight(responses[0], this.linear);
    const plain = this.fitFrom(straight, this.trimmed(straight));
    let best = plain;
    responses.forEach((response, place) => {
      onProgress?.((place + 1) / (responses.length + 2));
      best = this.better(best, this.elaborate(this.straightOn(response, plain)));
    });
    // The first round judged by the weights of a cruder fit.
    for (let round = 0; round < (T.rounds ?? 1); round++)
      if (best.terms.length > this.lines.length || best.spreadTerms.length > 0) best = this.elaborate(best);
    return { plain, best: this.withTails(best) };
  }

  private better(held: Mixture, other: Mixture): Mixture {
    return this.merit(other) > this.merit(held) ? other : held;
  }

  private straight(response: Response, axes: readonly Axis[]): Problem {
    const predictorScales = axes.map(({ scale }) => scale);
    return {
      response,
      predictorScales,
      axes: axes.map(({ values }) => values),
      terms: this.lines,
      spreadTerms: [],
    };
  }

  private fitFrom(problem: Problem, coefficients: Float64Array): Mixture {
    return refine(problem, startAt(problem, coefficients, T.work ?? WORKING_DEGREES), {
      steps: T.steps ?? 6,
    });
  }

  /** The better straight fit on this scale, with the predictors as they are or with some of them logged. */
  private straightOn(response: Response, plain: Mixture): Mixture {
    const fitOn = (axes: readonly Axis[], { weights }: Mixture): Mixture => {
      const problem = this.straight(response, axes);
      const onScaleOnly = weights.map((weight, row) => (response.blur[row] > 0 ? weight : 0));
      return this.fitFrom(problem, weightedCoefficients(problem, onScaleOnly));
    };
    const fit = response === plain.response ? plain : fitOn(this.linear, plain);
    const axes = this.chooseAxes(fit);
    return axes.some((axis, column) => axis !== this.linear[column])
      ? this.better(fit, fitOn(axes, fit))
      : fit;
  }

  /** Logs all the predictors or none, whichever fits better, and then reconsiders each. */
  private chooseAxes({ response, weights }: Mixture): Axis[] {
    const { linear, logged } = this;
    const open = linear.flatMap((_, column) => (logged[column] ? [column] : []));
    if (open.length === 0) return linear;
    const axes = [...linear, ...logged.filter((axis) => axis !== undefined)];
    const shared = Remainder.of(
      axes.map(({ values }) => values),
      response.values,
      weights,
    );
    linear.forEach((_, column) => logged[column] || shared.take(column));
    const loss = (logs: readonly boolean[]): number => {
      const remainder = shared.copy();
      logs.forEach((log, place) => remainder.take(log ? linear.length + place : open[place]));
      return (
        (this.rowCount * Math.log(remainder.squares + 1e-9) + this.cost * logs.filter(Boolean).length) / 2
      );
    };
    let best = { logs: open.map(() => false), loss: Infinity };
    const offer = (logs: boolean[]): void => {
      const value = loss(logs);
      if (value < best.loss) best = { logs, loss: value };
    };
    offer(best.logs);
    offer(open.map(() => true));
    if (open.length > 1)
      open.forEach((_, place) => offer(best.logs.map((log, at) => log !== (at === place))));
    return linear.map((axis, column) => (best.logs[open.indexOf(column)] && logged[column]) || axis);
  }

  private elaborate(fit: Mixture): Mixture {
    const bent = this.freedom < FREEDOM_FOR.bends ? fit : this.better(fit, this.withBends(fit));
    return this.freedom < FREEDOM_FOR.spread ? bent : this.better(bent, this.withSpread(bent));
  }

  private sortedAxis({ predictorScales }: Mixture, column: number): Float64Array {
    const linear = this.linear[column];
    return (predictorScales[column] === linear.scale ? linear : (this.logged[column] ?? linear)).sorted;
  }

  /** The columns that move the expected value most, the strongest first. */
  private strongest(fit: Mixture, count: number): number[] {
    const strength = (column: number): number => Math.abs(fit.coefficients[column + 1]);
    return this.lines
      .map(({ column }) => column)
      .sort((left, right) => strength(right) - strength(left))
      .slice(0, count);
  }

  private bendChoices(fit: Mixture): Term[] {
    const measured = this.levels.filter((count) => count > 2).length;
    // Each bend needs rows on both sides of it, and the sums of products grow with the square of the choices.
    const each = Math.max(
      1,
      Math.min(
        T.knots ?? 9,
        Math.floor(this.freedom / (T.perKnot ?? 12)),
        Math.floor((T.pool ?? 24) / measured),
      ),
    );
    const edge = Math.max(T.edge ?? 0.02, 2 / this.rowCount);
    const bends = this.lines.flatMap(({ column }): Term[] => {
      const sorted = this.sortedAxis(fit, column);
      const knots = knotsOf(
        sorted,
        Array.from({ length: each + 2 }, (_, knot) => edge + ((1 - 2 * edge) * knot) / (each + 1)),
      );
      const last = knots.length - 1;
      return knots
        .slice(1, last)
        .map((knot, place) => ({
          kind: "bend",
          column,
          knots: (T.local ?? 0) ? [knots[place], knot, knots[place + 2]] : [knots[0], knot, knots[last]],
        }));
    });
    const strong = this.freedom < FREEDOM_FOR.spread ? [] : this.strongest(fit, T.products ?? 4);
    const products = strong.flatMap((column, place) =>
      strong.slice(0, place).map((other): Term => ({ kind: "product", column, other })),
    );
    return [...bends, ...products];
  }

  private withBends(fit: Mixture): Mixture {
    const choices = [...this.lines, ...this.bendChoices(fit)];
    const first = this.lines.length;
    if (choices.length === first) return fit;
    const { response, axes, weights, law } = fit;
    const residuals = response.values.map((value, row) => value - fit.expected[row]);
    const target = fit.terms.length > first ? response.values : residuals;
    const remainder = Remainder.of(
      choices.map((term) => termValues(term, axes)),
      target,
      weights,
    );
    for (let column = 0; column < first; column++) remainder.take(column);
    // Rounding leaves a scatter that no term can remove.
    const floor = weights.reduce((sum, weight, row) => sum + (weight && weight * response.blur[row]), 0);
    const taken = selectForward(remainder, choices.map((_, place) => place).slice(first), {
      // Weights from the present fit understate what a new term would gain.
      worth: (squares) => (-this.rowCount / 2) * (T.boost ?? 1.3) * Math.log(squares + floor),
      cost: this.cost,
      most: Math.min(24, Math.floor(this.freedom / 6)),
    });
    const terms = [...this.lines, ...taken.map((place) => choices[place])];
    if (taken.length === 0 && fit.terms.length === first) return fit;
    const problem = { ...fit, terms };
    const coefficients = weightedCoefficients(problem, weights);
    return refine(
      problem,
      { coefficients, spreadCoefficients: fit.spreadCoefficients, law },
      { steps: T.steps ?? 6 },
    );
  }

  private spreadChoices(fit: Mixture): SpreadTerm[] {
    const edge = Math.max(0.02, 2 / this.rowCount);
    const termsIn = (column: number, sorted: Float64Array): SpreadTerm[] => {
      const knots = knotsOf(sorted, [edge, 0.1, 0.3, 0.5, 0.7, 0.9, 1 - edge]);
      const powers = Math.min(knots.length - 1, T.powers ?? 3, Math.floor(this.freedom / FREEDOM_FOR.spread));
      return Array.from({ length: powers }, (_, place) => ({ column, knots, power: place + 1 }));
    };
    if (this.lines.length === 0) return [];
    const columns = this.freedom < FREEDOM_FOR.lean ? [] : this.strongest(fit, T.spreadX ?? 12);
    return [
      ...termsIn(EXPECTED, fit.expected.slice().sort()),
      ...columns.flatMap((column) => termsIn(column, this.sortedAxis(fit, column))),
    ];
  }

  /** Adds terms to the spread by their score tests. */
  private withSpread(fit: Mixture): Mixture {
    const held = fit.spreadTerms.length;
    const choices = [...fit.spreadTerms, ...this.spreadChoices(fit)];
    if (choices.length === held) return fit;
    const columns = choices.map((term) => spreadValues(term, fit.axes, fit.expected));
    const remainder = Remainder.of(columns, fit.strain, fit.regular);
    for (let place = 0; place < held; place++) remainder.take(place);
    const information = spreadInformation(fit.law.degrees);
    const taken = selectForward(remainder, choices.map((_, place) => place).slice(held), {
      worth: (squares) => -squares / (2 * information),
      cost: this.cost * (T.spreadCost ?? 1),
      most: Math.min(8, Math.floor(this.freedom / FREEDOM_FOR.spread)) - held,
    });
    if (taken.length === 0) return fit;
    const spreadTerms = [...fit.spreadTerms, ...taken.map((place) => choices[place])];
    const spreadCoefficients = Float64Array.of(...fit.spreadCoefficients, ...taken.map(() => 0));
    return refine({ ...fit, spreadTerms }, { ...fit, spreadCoefficients }, { steps: T.steps ?? 6 });
  }

  private withTails(fit: Mixture): Mixture {
    const under = (from: Mixture, degrees: number, leans = false): Mixture => {
      const start: Estimate = { ...from, law: { ...from.law, degrees } };
      return refine(from, start, { steps: T.tailSteps ?? 10, leans });
    };
    const normal = under(fit, Infinity);
    if (this.freedom < FREEDOM_FOR.tails) return normal;
    let heavy = under(fit, fit.law.degrees);
    for (const ladder of [[6, 10], [3, 2, 1].filter((d) => d >= (T.least ?? 2))]) {
      const from = heavy;
      for (const degrees of ladder) {
        const next = under(heavy, degrees);
        if (
          next.logLikelihood + (T.heavier ?? 0) * Math.log(heavy.law.degrees / degrees) <=
          heavy.logLikelihood
        )
          break;
        heavy = next;
      }
      if (heavy !== from) break;
    }
    const best = this.better(normal, heavy);
    if (this.freedom < FREEDOM_FOR.lean || !(T.lean ?? 1)) return best;
    return this.better(best, under(best, best.law.degrees, true));
  }
}

/** The different values at these shares of the way. */
function knotsOf(sorted: Float64Array, shares: readonly number[]): number[] {
  return shares
    .map((share) => quantile(sorted, share))
    .filter((knot, place, knots) => place === 0 || knot - knots[place - 1] > 1e-6);
}
