import { chiSquareQuantile, normalCdf } from "../core/distributions";
import { allRows } from "../core/random";
import { columnOf } from "../core/table";
import type { Design } from "../model/design";
import type { Powers } from "./power";
import { minimize, profileOf } from "./profile";

/** The power of greatest likelihood and its 95% interval, within ±10. It trusts every row, so outliers move it. */
export interface PowerEstimate {
  readonly lambda: number;
  readonly low: number;
  readonly high: number;
}

export interface PowerTest {
  /** The likelihood-ratio statistic against the likeliest power, on all rows. NaN if the fit is exact. */
  readonly likelihoodRatio: number;
  /** From chi-square with one degree of freedom. */
  readonly pValue: number;
}

/** The likelihood-ratio test of Box and Cox (1964), J. R. Stat. Soc. B 26, 211-252, for each of `lambdas`. */
export function testPowers(
  design: Design,
  powers: Powers,
  lambdas: readonly number[],
): { likeliest: PowerEstimate; tests: PowerTest[] } {
  const { rowCount, termCount, x, weighting } = design;
  const table = { rowCount, columnCount: termCount, values: x };
  const columns = Array.from({ length: termCount }, (_, term) => columnOf(table, term));
  const roots = weighting?.roots.map((root) => root / weighting.typicalRoot);
  const profile = profileOf(powers, columns, allRows(rowCount), roots);
  const values = lambdas.map((lambda) => profile(lambda).value);
  // With an exact fit among them, the least is NaN, and so is all that follows.
  const least = Math.min(...values);
  const best = minimize(profile, { at: lambdas[values.findIndex((value) => Object.is(value, least))] });
  const ratioOf = (value: number): number => rowCount * Math.max(0, value - best.value);
  const end = (side: number): number => {
    const wanted = side * Math.sqrt(chiSquareQuantile(0.95, 1));
    // The signed root is nearly a straight line in the power, so it suits the secant method as a slope does.
    const miss = (at: number): { value: number; slope: number } => {
      const { value } = profile(at);
      return { value, slope: Math.sign(at - best.at) * Math.sqrt(ratioOf(value)) - wanted };
    };
    return minimize(miss, { at: best.at }).at;
  };
  const tests = values.map(ratioOf).map((likelihoodRatio) => ({
    likelihoodRatio,
    pValue: 2 * normalCdf(-Math.sqrt(likelihoodRatio)),
  }));
  const likeliest = Number.isNaN(best.value)
    ? { lambda: NaN, low: NaN, high: NaN }
    : { lambda: best.at, low: end(-1), high: end(1) };
  return { likeliest, tests };
}
