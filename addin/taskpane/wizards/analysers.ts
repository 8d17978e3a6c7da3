import type { Analyser } from "../analysis/context";
import { check } from "./check/analyse";
import { fit } from "./fit/analyse";
import { groups } from "./groups/analyse";
import { monitor } from "./monitor/analyse";
import { multivariate } from "./multivariate/analyse";
import { outliers } from "./outliers/analyse";
import { predictors } from "./predictors/analyse";
import { transform } from "./transform/analyse";

/** The worker's half of each wizard, by its id. */
export const ANALYSERS: Readonly<Record<string, Analyser>> = {
  check,
  outliers,
  fit,
  monitor,
  transform,
  predictors,
  groups,
  multivariate,
};
