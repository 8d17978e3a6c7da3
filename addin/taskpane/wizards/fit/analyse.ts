import type { Analyser } from "../../analysis/context";
import { groupFindings } from "../../analysis/group-findings";
import { type FitPair, regressionFindings } from "../../analysis/regression-findings";

/** A gap within this many standard errors is no disagreement. */
const AGREEMENT = 2;

function comparison({ fit: robust, ordinary, change: { name, from, to } }: FitPair): string[] {
  const agree = robust.coefficients.every((value, term) => {
    const gap = Math.abs(value - ordinary.coefficients[term]);
    return !(gap > AGREEMENT * robust.standardErrors[term] + 1e-9 * Math.abs(value));
  });
  return [
    agree
      ? "The robust fit and least squares agree to within their uncertainty."
      : `The two fits disagree: ${name} is ${to} in the robust fit, but ${from} by least squares.`,
  ];
}

export const fit: Analyser = (context, settings) => {
  const findings =
    settings.by === undefined
      ? regressionFindings(context, settings, comparison)
      : groupFindings(context, settings);
  return {
    ...findings,
    rowLists: findings.rowLists?.map((list) => ({ ...list, folded: true })),
    tables: findings.tables.map((table) => ({ ...table, folded: false })),
  };
};
