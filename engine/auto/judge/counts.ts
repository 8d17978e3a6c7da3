// Counts, and rates with a denominator, have a scatter of their own that small numbers make far from normal.
import { quantile } from "../../core/quantiles";
import { allRows } from "../../core/random";
import { median } from "../../core/select";
import { NormalEquations } from "../../linalg/normal-equations";
import { Digits } from "../../core/digits";
import { guardFor } from "./chance";
import { columnsOf, type Mixture, type Problem } from "./mixture";
import type { Model } from "./model";
import type { Recording } from "./response";
import type { Sample } from "./sample";
import { fromScale } from "./scale";
import { type Counting, countScatter, type Denominator, nearestTo } from "./scatter";
import { type Search, straightProblem } from "./search";
import { combine, rowsOf } from "./terms";

/** The logarithm of the odds against all those counts coming out whole by luck: a billion to one. */
const NO_LUCK = 21;

/** A column of whole numbers that turns nine rates in ten into whole counts. */
export function denominatorOf({ columns, y }: Sample): Denominator | undefined {
  const sorted = y.slice().sort();
  const whole = [1, 100].find((most) => quantile(sorted, 0.05) >= 0 && quantile(sorted, 0.9) <= most);
  if (!whole || columns.length === 0) return undefined;
  const step = new Digits(sorted).unit;
  const evidenceFor = (trials: Float64Array): number => {
    if (!trials.every((count) => count >= 1 && Number.isInteger(count))) return 0;
    const lucks = new Map<number, number>();
    let misses = 0;
    y.forEach((rate, row) => {
      const count = (rate * trials[row]) / whole;
      const reach = (step / whole + 1e-7) * trials[row];
      if (Math.abs(count - Math.round(count)) > reach / 2) misses++;
      else if (rate > 0 && rate < whole) lucks.set(rate, Math.min(1, reach));
    });
    return misses > y.length / 10 ? 0 : [...lucks.values()].reduce((sum, luck) => sum - Math.log(luck), 0);
  };
  const evidence = columns.map(evidenceFor);
  const column = evidence.indexOf(Math.max(NO_LUCK, ...evidence));
  return column < 0 ? undefined : { column, whole, countsFailures: quantile(sorted, 0.5) > whole / 2 };
}

interface CountFit extends Problem {
  readonly counting: Counting;
  readonly coefficients: Float64Array;
  readonly precisionRoot: Float64Array;
  readonly expected: Float64Array;
  readonly strayCount: number;
  /** Of Pearson's residuals under chance alone. */
  readonly meanSquare: number;
  /** The lower quartile of the counts expected. */
  readonly small: number;
  /** Smaller is better. */
  readonly loss: number;
}

/** A row further off than this is left out of the fit. One right count in 15,000 is. */
const STRAY_FROM = 4;
/** The first steps only discount far rows, so that one large count can neither pull the fit nor pass for an excess. */
const [SOFT_STEPS, STEPS] = [5, 10];

/** A log-linear fit by scoring (McCullagh and Nelder 1989, ch. 9), from the rows that are taken for regular. */
function fitCounts(
  problem: Problem,
  { columns, y }: Sample,
  regular: Float64Array,
  denominator?: Denominator,
): CountFit {
  const trials = denominator ? columns[denominator.column] : y.map(() => 1);
  const counts = y.map((value, row) => {
    const share = value / (denominator?.whole ?? 1);
    return Math.max(0, trials[row] * (denominator?.countsFailures ? 1 - share : share));
  });
  const terms = columnsOf(problem);
  const centers = counts.map((count, row) => Math.log((count + 0.5) / trials[row]));
  const equations = new NormalEquations(rowsOf(terms, centers));
  const coefficients = new Float64Array(terms.length + 1);
  const kept = regular.map(Math.round);
  const weights = kept.slice();
  let [excess, meanSquare, loss] = [0, 0, 0];
  let means = centers;
  const expected = new Float64Array(y.length);
  for (let step = 0; step < STEPS; step++) {
    equations.clear();
    equations.addLeastSquares(allRows(y.length), weights);
    equations.solve(coefficients);
    combine(terms, coefficients, centers);
    means = centers.map((center, row) => trials[row] * Math.exp(Math.max(-20, Math.min(center, 700))));
    let [keptCount, squares, surplus, information] = [0, 0, 0, 0];
    loss = 0;
    means.forEach((mean, row) => {
      const chance = denominator ? Math.max(0.1, 1 - mean / trials[row]) : 1;
      const scatter = countScatter({ excess, denominator }, centers[row], 0, trials[row]);
      expected[row] = scatter.expected;
      const distance = Math.abs(scatter.distanceOf(nearestTo(scatter, y[row])));
      kept[row] = step < SOFT_STEPS ? Math.min(1, (2 / distance) ** 2) || 0 : Number(distance < STRAY_FROM);
      const weight = (weights[row] = (kept[row] * mean) / (chance + excess * mean));
      const residual = counts[row] / mean - 1;
      centers[row] += Math.min(residual, 1e6);
      loss += (distance < STRAY_FROM ? distance : STRAY_FROM) ** 2 + (Math.log(chance + excess * mean) || 0);
      if (!kept[row]) return;
      keptCount++;
      squares += (residual * residual * mean) / chance;
      surplus +=
        weight * weight * (residual * residual * (1 + coefficients.length / y.length) - chance / mean);
      information += weight * weight;
    });
    meanSquare = squares / Math.max(1, keptCount - coefficients.length);
    // Less its standard error, so that chance seldom makes one.
    if (step >= SOFT_STEPS) excess = Math.max(0, surplus / information - Math.sqrt(2 / information)) || 0;
  }
  const strayCount = kept.filter((flag) => !flag).length;
  const fit = { coefficients, precisionRoot: equations.lower, expected, strayCount, meanSquare, loss };
  return { ...problem, ...fit, counting: { excess, denominator }, small: quantile(means.sort(), 0.25) };
}

/** With fewer degrees of freedom, nothing shows that the counts vary by chance alone. */
const FREEDOM_FOR_COUNTS = 15;
/** Counts that vary less than this share of what chance gives are set by something else, as a rating or a quota is. */
const LEAST_VARIANCE = 0.55;
/** Where the true means vary twice as much as chance does, chance no longer shapes the scatter. */
const MOST_EXCESS = 2;
/** Two fits that both suit the counts have median misses well within this factor. */
const MOST_MISFIT = 1.4;

/**
 * The fit as counts, if they do scatter as counts.
 * @param measured the fit that takes them for measurements
 */
export function asCounts(
  search: Search,
  sample: Sample,
  measured: Mixture,
  step: number,
  denominator?: Denominator,
): CountFit | undefined {
  const { linear, logged, hasLogs, lines, freedom, cost, rowCount } = search;
  if (freedom < FREEDOM_FOR_COUNTS) return undefined;
  const problems = (hasLogs ? [linear, logged] : [linear]).map((axes) =>
    straightProblem(search, measured.response, axes),
  );
  if (measured.terms.length > lines.length) problems.push({ ...measured, spreadTerms: [] });
  const priced = (fit: CountFit): number => fit.loss + 2 * cost * fit.terms.length;
  const best = problems
    .map((problem) => fitCounts(problem, sample, measured.regular, denominator))
    .reduce((held, other) => (priced(other) < priced(held) ? other : held));
  const { meanSquare, counting, small, strayCount } = best;
  // A curve that the counts follow closely, and this fit does not, would pass for their scatter.
  const [ownMiss, measuredMiss] = [
    best.expected,
    measured.expected.map((center) => fromScale(measured.response.scale, center)),
  ].map((expected) => median(expected.map((value, row) => Math.abs(sample.y[row] - value) + step / 2)));
  const fits =
    (denominator !== undefined || ownMiss < MOST_MISFIT * measuredMiss) &&
    meanSquare > LEAST_VARIANCE &&
    counting.excess * small < MOST_EXCESS;
  return fits && strayCount <= 1 + 0.04 * rowCount ? best : undefined;
}

/** @param allCount the rows that it will judge, of which the fit may have seen a part */
export function countModel(fit: CountFit, allCount: number, recording: Recording, readiness: number): Model {
  const { predictorScales, terms, coefficients, precisionRoot, counting, strayCount, response } = fit;
  const rowCount = response.values.length;
  const freedom = rowCount - strayCount - coefficients.length;
  const share = (strayCount + 1.5) / (3 * rowCount);
  return {
    ...recording,
    ...{ predictorScales, terms, coefficients, precisionRoot, counting, freedom, readiness },
    scale: { kind: "logarithm", shift: 0, center: 0, width: 1 },
    spreadTerms: [],
    spreadCoefficients: Float64Array.of(0),
    law: { degrees: Infinity, lean: 0, wild: share, misplaced: share, slipped: share },
    guard: guardFor(allCount, (strayCount * allCount) / rowCount, coefficients.length, freedom, readiness),
    middle: 0,
    exact: false,
  };
}
