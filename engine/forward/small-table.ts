import { countOf } from "../core/wording";
import { type Design, halfCoverage, hasFewRows, type RegressionData } from "../model/design";
import { type Fit, withWarnings } from "../model/fit";
import { fitMM } from "../regression/mm";
import { spanningRows } from "./start";

/** What stands in for the search's own fit when there are too few steps for its rule. */
export function smallTableFit(data: RegressionData, design: Design, seed: number): Fit {
  const fit: Fit & { uncorrectedScale?: number } = fitMM(data, { intercept: design.intercept, seed });
  delete fit.uncorrectedScale;
  if (fit.status === "exact") return fit;
  // With fewer rows still, the fit says this itself.
  const limit = hasFewRows(design)
    ? ""
    : `, which withstands at most ${countOf(design.rowCount - halfCoverage(design), "wild row")} here`;
  const warning = `There are too few rows for the search's own test, so the fit and flags are those of method MM${limit}.`;
  return withWarnings(fit, [warning]);
}

/** The rows nearest to a fit that together fix a plane. */
export function startNear(design: Design, { residuals }: Fit): number[] {
  const { weighting } = design;
  const gaps = design.y.map((_, row) =>
    Math.abs(weighting ? residuals[weighting.callerRows[row]] * weighting.roots[row] : residuals[row]),
  );
  return spanningRows(design, gaps);
}
