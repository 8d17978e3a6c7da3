import { Matrix, QrDecomposition, solve } from "ml-matrix";
import type { Fit } from "./fit";

/**
 * Wald's F for the hypothesis that every slope is zero. It agrees with the fit's own standard errors, and for least
 * squares it is the usual F. NaN for an exact fit.
 */
export function overallF({ centered, standardErrors, tStatistics, settings }: Fit): number {
  const slopes = [...tStatistics.keys()].filter(
    (term) => term >= Number(settings.intercept) && standardErrors[term] > 0,
  );
  if (slopes.length === 0) return NaN;
  // A root of the slopes' correlations: their matrix itself would lose twice the digits.
  const root = new Matrix(
    slopes.map((term) => centered.covarianceRoot[term].map((entry) => entry / standardErrors[term])),
  );
  const lower = new QrDecomposition(root.transpose()).upperTriangularMatrix.transpose();
  if (lower.diag().includes(0)) return NaN;
  return (
    solve(lower, Matrix.columnVector(slopes.map((term) => tStatistics[term]))).norm() ** 2 / slopes.length
  );
}
