// Ways to make a fit more flexible. Each is screened on the fit's own weights, so only the likeliest is fitted.
import { quantile, widthOf } from "../../core/quantiles";
import { median } from "../../core/select";
import { type Mixture, refine, spreadInformation, weightedCoefficients } from "./mixture";
import { FREEDOM_FOR, type Search } from "./search";
import { Remainder, selectForward } from "./stepwise";
import { EXPECTED, type SpreadTerm, spreadValues, type Term, termValues } from "./terms";

function sortedAxis({ linear, logged }: Search, { predictorScales }: Mixture, column: number): Float64Array {
  return (predictorScales[column].kind === "linear" ? linear : logged)[column].sorted;
}

/** The columns that move the expected value most. */
function strongest({ lines }: Search, { coefficients, axes }: Mixture, count: number): number[] {
  const strength = (column: number): number => Math.abs(coefficients[column + 1]);
  // A rare category has too few rows for a slope or a spread of its own.
  const varies = (column: number): boolean =>
    axes[column].filter((value) => value !== 0).length >= ROWS_PER_KNOT;
  return lines
    .map(({ column }) => column)
    .filter(varies)
    .sort((left, right) => strength(right) - strength(left))
    .slice(0, count);
}

/** The different values at these shares of the way. */
function knotsOf(sorted: Float64Array, shares: readonly number[]): number[] {
  return shares
    .map((share) => quantile(sorted, share))
    .filter((knot, place, knots) => place === 0 || knot - knots[place - 1] > 1e-6);
}

/** The share of rows at each end that shape neither a bend nor the spread, lest a few outliers earn their own. */
const edgeShare = ({ rowCount }: Search): number => Math.max(0.02, 2 / rowCount);

/** The time to screen choices grows with their square. */
const MOST = { knots: 9, bends: 24, interacting: 4, spreadPredictors: 12, spreadTerms: 8 };
/** In half interquartile ranges: 4 standard deviations of a normal predictor. */
const FARTHEST_END = 6;
const ROWS_PER_KNOT = 12;
const ROWS_PER_TERM = 6;

function termChoices(search: Search, fit: Mixture): Term[] {
  const { levelCounts, lines, freedom } = search;
  const measured = levelCounts.filter((count) => count > 2).length;
  const edge = edgeShare(search);
  const bends = lines.flatMap(({ column }): Term[] => {
    if (levelCounts[column] <= 2) return [];
    const sorted = sortedAxis(search, fit, column);
    // Where each value is repeated, as the standards of an assay are, no one row can earn a knot of its own.
    const afforded = Math.max(
      freedom / ROWS_PER_KNOT,
      search.rowCount >= 3 * levelCounts[column] ? levelCounts[column] - 2 : 0,
    );
    const count = Math.max(1, Math.floor(Math.min(MOST.knots, afforded, MOST.bends / measured)));
    const shares = Array.from(
      { length: count + 2 },
      (_, knot) => edge + ((1 - 2 * edge) * knot) / (count + 1),
    );
    const knots = knotsOf(sorted, shares);
    const ends = [
      Math.max(sorted[0], -FARTHEST_END),
      Math.min(sorted[sorted.length - 1], FARTHEST_END),
    ] as const;
    const last = knots[knots.length - 1];
    const splines = knots
      .slice(1, -1)
      .map((knot): Term => ({ kind: "bend", column, knots: [knots[0], knot, last] }));
    return [{ kind: "parabola", column, ends }, ...splines];
  });
  const strong = freedom < FREEDOM_FOR.interactions ? [] : strongest(search, fit, MOST.interacting);
  const products = strong.flatMap((column, place) =>
    strong.slice(0, place).map((other): Term => ({ kind: "product", column, other })),
  );
  return [...bends, ...products];
}

/** Weights from the present fit understate what a new term would gain once the rows are weighed again. */
const REWEIGHING_GAIN = 1.3;

/** The fit with its bends and interactions chosen afresh. */
export function withBends(search: Search, fit: Mixture): Mixture {
  const { lines, rowCount, freedom, cost } = search;
  if (freedom < FREEDOM_FOR.bends) return fit;
  const choices = [...lines, ...termChoices(search, fit)];
  if (choices.length === lines.length) return fit;
  const { response, axes, lenient: weights } = fit;
  const straight = fit.terms.length === lines.length;
  // Residuals keep the digits that a close fit would lose in the sums.
  const target = straight ? response.values.map((value, row) => value - fit.expected[row]) : response.values;
  const columns = choices.map((term) => termValues(term, axes));
  // Rounding leaves a scatter that no term can remove.
  let floor = 0;
  for (let row = 0; row < rowCount; row++) floor += weights[row] * response.blur[row];
  const taken = selectForward(Remainder.of(columns, target, weights), {
    held: lines.length,
    worth: (squares) => ((-REWEIGHING_GAIN * rowCount) / 2) * Math.log(squares + floor),
    cost,
    most: Math.min(MOST.bends, Math.floor(freedom / ROWS_PER_TERM)),
  });
  if (taken.length === 0 && straight) return fit;
  const problem = { ...fit, terms: [...lines, ...taken.map((place) => choices[place])] };
  return refine(problem, { ...fit, coefficients: weightedCoefficients(problem, weights) });
}

function spreadChoices(search: Search, fit: Mixture): SpreadTerm[] {
  const { freedom, lines } = search;
  const edge = edgeShare(search);
  const termsIn = (column: number, sorted: Float64Array): SpreadTerm[] => {
    const knots = knotsOf(sorted, [edge, 0.1, 0.3, 0.5, 0.7, 0.9, 1 - edge]);
    const powers = [1, 2, 3].slice(0, Math.min(knots.length - 1, freedom / FREEDOM_FOR.spread));
    return powers.map((power) => ({ column, knots, power }));
  };
  const columns =
    freedom < FREEDOM_FOR.spreadByPredictor && lines.length > 1
      ? []
      : strongest(search, fit, MOST.spreadPredictors);
  const expected = fit.expected.slice().sort();
  // A faint trend may turn round once the rows are weighed anew, and take the spread with it.
  const miss = median(fit.expected.map((value, row) => Math.abs(fit.response.values[row] - value)));
  return [
    ...(2 * widthOf(expected) > miss ? termsIn(EXPECTED, expected) : []),
    ...columns.flatMap((column) => termsIn(column, sortedAxis(search, fit, column))),
  ];
}

/** The fit with further terms in its spread, chosen by their score tests. */
export function withSpread(search: Search, fit: Mixture): Mixture {
  const { lines, freedom, cost } = search;
  if (freedom < FREEDOM_FOR.spread || lines.length === 0) return fit;
  const held = fit.spreadTerms.length;
  const choices = [...fit.spreadTerms, ...spreadChoices(search, fit)];
  const columns = choices.map((term) => spreadValues(term, fit.axes, fit.expected));
  const information = spreadInformation(fit.law.degrees);
  const taken = selectForward(Remainder.of(columns, fit.strain, fit.regular), {
    held,
    worth: (squares) => -squares / (2 * information),
    cost,
    most: Math.min(MOST.spreadTerms, Math.floor(freedom / FREEDOM_FOR.spread)) - held,
  });
  if (taken.length === 0) return fit;
  const spreadTerms = [...fit.spreadTerms, ...taken.map((place) => choices[place])];
  const spreadCoefficients = Float64Array.of(...fit.spreadCoefficients, ...taken.map(() => 0));
  return refine({ ...fit, spreadTerms }, { ...fit, spreadCoefficients });
}
