import type { Fit } from "./fit";
import { dot, orthogonalizeInPlace } from "../linalg/orthogonalize";

/**
 * Wald's F for the hypothesis that every slope is zero. It agrees with the fit's own standard errors, and for least
 * squares it is the usual F. NaN for an exact fit.
 */
export function overallF({ centered, standardErrors, tStatistics, settings }: Fit): number {
  const slopes = [...tStatistics.keys()].filter(
    (term) => term >= Number(settings.intercept) && standardErrors[term] > 0,
  );
  const columns = slopes.map((term) =>
    Float64Array.from(centered.covarianceRoot[term], (entry) => entry / standardErrors[term]),
  );
  const { size, upper } = orthogonalizeInPlace(columns, () => 0);
  const independent = new Float64Array(size);
  slopes.forEach((term, place) => {
    let rest = tStatistics[term];
    for (let earlier = 0; earlier < place; earlier++)
      rest -= upper[earlier * size + place] * independent[earlier];
    independent[place] = rest / upper[place * size + place];
  });
  return dot(independent, independent) / size;
}
