import { check } from "./check/wizard";
import { fit } from "./fit/wizard";
import { groups } from "./groups/wizard";
import { monitor } from "./monitor/wizard";
import { multivariate } from "./multivariate/wizard";
import { outliers } from "./outliers/wizard";
import { predictors } from "./predictors/wizard";
import { transform } from "./transform/wizard";
import type { Wizard } from "./wizard";

/** In the order of the start page. A new wizard is a folder, named here and in ./analysers. */
export const WIZARDS: readonly Wizard[] = [
  check,
  outliers,
  fit,
  monitor,
  transform,
  predictors,
  groups,
  multivariate,
];

export function findWizard(id: string): Wizard | undefined {
  return WIZARDS.find((wizard) => wizard.id === id);
}
