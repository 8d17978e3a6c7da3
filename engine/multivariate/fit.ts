import { tooManyOutliers } from "../model/fit";
import { type Table, toNumbers } from "../core/table";
import { checkOptionNames, ignoredOptions } from "../core/options";
import { warned } from "../findings";
import { rhoForBreakdown } from "../rho";
import { analyse } from "./analysis";
import { type Assessment, outliersOf } from "./assessment";
import { optionNamesOf, readSettings, reportedSettings, type ScatterSettings } from "./methods";
import type { CovarianceFit, CovarianceOptions } from "./result";
import { mmLoss } from "./s";
import { originalMoments, readSample, type Cloud, sampleWarnings } from "./sample";

/**
 * Centre, covariance, distances and outliers of a table, by the method named.
 * @param method a name from `COVARIANCE_METHODS`, in any case
 */
export function fitCovariance(method: string, x: Table, options: CovarianceOptions = {}): CovarianceFit {
  const settings = readSettings(method, options);
  checkOptionNames(settings.method, options, [...optionNamesOf(settings.method), "names"]);
  const classical = { resistant: false, rowsNeeded: (columnCount: number) => columnCount + 2 };
  const sample = readSample(x, { names: options.names, ...(settings.method === "Classical" && classical) });
  const fit = assembleCovarianceFit(sample, analyse(sample, settings, options.onProgress), settings);
  return { ...fit, ...warned([...fit.remarks, ...idleOptions(options, settings, sample.dimension)]) };
}

/** A default value is no request: `settings` holds them all, and can be passed back. */
function idleOptions(options: CovarianceOptions, settings: ScatterSettings, dimension: number): string[] {
  const { method, seed, breakdown, efficiency } = settings;
  const usual = readSettings(method, {});
  const keepsLoss = (): boolean =>
    mmLoss(dimension, breakdown, efficiency).constant ===
    rhoForBreakdown("bisquare", breakdown, dimension).constant;
  return ignoredOptions(method, options, Object.keys(options), {
    seed: method === "Classical" && seed !== usual.seed && "on a method that makes no random search",
    efficiency:
      efficiency !== usual.efficiency &&
      keepsLoss() &&
      "here, as the S-estimate is already more efficient than that",
  });
}

export function assembleCovarianceFit(
  sample: Cloud,
  analysis: Assessment,
  settings: ScatterSettings,
): CovarianceFit {
  const { status, raw, final, distances, cutoff } = analysis;
  const { rowCount } = sample;
  const outliers = toNumbers(outliersOf(analysis));
  const warnings = [...analysis.warnings, ...sampleWarnings(sample)];
  if (status !== "exact" && tooManyOutliers(outliers.length, rowCount)) {
    warnings.push({ code: "many distant rows", values: { flagged: outliers.length, rowCount } });
  }
  return {
    status,
    ...originalMoments(sample, final.weights, final.factor),
    distances: toNumbers(distances),
    cutoff,
    outliers,
    weights: toNumbers(final.weights),
    droppedColumns: [...sample.droppedColumns],
    ...warned(warnings),
    settings: reportedSettings(settings),
    raw: { ...originalMoments(sample, raw.weights, raw.factor), subset: toNumbers(raw.subset) },
  };
}

type BreakdownOptions = Omit<CovarianceOptions, "efficiency">;

/** The reweighted minimum covariance determinant, by FAST-MCD (Rousseeuw and Van Driessen 1999). */
export function fitMcd(x: Table, options?: BreakdownOptions): CovarianceFit {
  return fitCovariance("MCD", x, options);
}

/** The reweighted minimum volume ellipsoid (Rousseeuw 1985). */
export function fitMve(x: Table, options?: BreakdownOptions): CovarianceFit {
  return fitCovariance("MVE", x, options);
}

/** The bisquare S-estimate of centre and covariance (Davies 1987). */
export function fitMultivariateS(x: Table, options?: BreakdownOptions): CovarianceFit {
  return fitCovariance("S", x, options);
}

/** The bisquare MM-estimate of centre and covariance (Tatsuoka and Tyler 2000). */
export function fitMultivariateMM(x: Table, options?: CovarianceOptions): CovarianceFit {
  return fitCovariance("MM", x, options);
}
