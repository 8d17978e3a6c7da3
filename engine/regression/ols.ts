import { assembleFit, leastSquaresEstimate } from "../model/assemble-fit";
import { buildDesign, type RegressionData } from "../model/design";
import { exactFit } from "../model/exact-fit";
import { type Fit, withWarnings } from "../model/fit";
import { leastSquares } from "../linalg/least-squares";
import { ignoredOptions, checkSeed } from "../core/options";
import { allRows } from "../core/random";
import { flagByDeletion } from "./flags";
import { COMMON_OPTIONS, type FlagSettings, flagSettings, type OptionsFor, OUTLIER_RULES } from "./options";

export type OlsSettings = FlagSettings;
export type OlsOptions = OptionsFor<OlsSettings>;
export type OlsFit = Fit<OlsSettings>;

/** Ordinary least squares, with LINEST's numbers. Flags test studentized deletion residuals, so outliers can mask each other. */
export function fitOls(data: RegressionData, options: OlsOptions = {}): OlsFit {
  const design = buildDesign(data, {
    intercept: options.intercept,
    resistant: false,
    rowsNeeded: (terms) => terms,
  });
  const settings = flagSettings(options, OUTLIER_RULES);
  checkSeed(options.seed);
  const ignored = ignoredOptions("OLS", options, COMMON_OPTIONS);
  const { rowCount } = design;
  const rows = allRows(rowCount);
  options.onProgress?.(0.5);
  const fit = leastSquares(design, rows);
  const exact = exactFit(design, fit.coefficients, rowCount);
  if (exact) return withWarnings(assembleFit(design, exact, settings), ignored);

  const estimate = leastSquaresEstimate(fit);
  const tail = settings.rule === "individual" ? settings.alpha : settings.alpha / rowCount;
  const flags = flagByDeletion(design, { rows, fit, scale: estimate.scale }, tail);
  const weights = new Float64Array(rowCount).fill(1);
  return withWarnings(
    assembleFit(design, { ...estimate, ...flags, weights, status: "converged" }, settings),
    ignored,
  );
}
