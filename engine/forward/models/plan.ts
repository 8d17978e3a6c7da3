import { RobustError } from "../../core/errors";
import { checkInteger } from "../../core/options";
import { subsetCount } from "../../core/subsets";
import type { Design } from "../../model/design";
import { checkWork, MAX_STEPS, sizesFrom } from "../sizes";
import { usablePredictors } from "./submodel";

const MOST_COLUMNS = 12;
/** Every model of 12 predictors. With more, the search is stepwise. */
export const MAX_SUBMODELS = 2 ** MOST_COLUMNS - 1;
/** Categories can make each model many times wider and slower, so fewer of them are tried. */
const MAX_WIDE_SUBMODELS = 127;
const TRIES_A_STEP = 3;

/** Columns of `x` that stay or go together. */
export type Predictor = readonly number[];

export interface Plan {
  readonly predictors: readonly Predictor[];
  readonly fewest: number;
  readonly most: number;
  readonly stepwise: boolean;
  /** The models searched at each step of a stepwise search. */
  readonly tries: number;
  /** The models searched, at most. */
  readonly total: number;
}

function checkCategories(categories: readonly Predictor[], columnCount: number): void {
  const columns =
    Array.isArray(categories) && categories.every(Array.isArray) ? categories.flat() : undefined;
  columns?.forEach((column) => checkInteger("Each column in categories", column, 0, columnCount - 1));
  if (columns && new Set(columns).size === columns.length) return;
  throw new RobustError(
    "invalid-input",
    "categories must be lists of columns of x, such as [[1, 2]], with no column twice.",
  );
}

/** Which models to try, so that the work stays within the limits. */
export function planModels(
  design: Design,
  categories: readonly Predictor[] = [],
  { minPredictors, maxPredictors }: { readonly minPredictors?: number; readonly maxPredictors?: number },
): Plan {
  const usable = usablePredictors(design);
  if (usable.length < 2)
    throw new RobustError(
      "invalid-input",
      "There is nothing to choose between. Give at least two predictors that vary.",
    );
  checkCategories(categories, design.source.x.columnCount);
  const predictors = usable.flatMap((column): Predictor[] => {
    const category = categories.find((columns) => columns.includes(column)) ?? [column];
    const together = usable.filter((other) => category.includes(other));
    return together[0] === column ? [together] : [];
  });
  const least = checkInteger("minPredictors", minPredictors ?? 1, 1, usable.length);
  const greatest = checkInteger("maxPredictors", maxPredictors ?? usable.length, least, usable.length);
  const [fewest, most] = [least, greatest].map((count) => Math.min(count, predictors.length));

  const every = sizesFrom(fewest, most).reduce(
    (sum, count) => sum + subsetCount(predictors.length, count),
    0,
  );
  const affordable = Math.floor(MAX_STEPS / design.rowCount);
  const wide = usable.length > Math.max(MOST_COLUMNS, predictors.length);
  if (every <= Math.min(affordable, wide ? MAX_WIDE_SUBMODELS : MAX_SUBMODELS))
    return { predictors, fewest, most, stepwise: false, tries: 0, total: every };
  const steps = predictors.length - fewest;
  checkWork(1 + steps, design.rowCount, "Use fewer predictors, or a sample of the rows.");
  const tries = Math.min(TRIES_A_STEP, Math.floor((affordable - 1) / steps));
  return { predictors, fewest, most, stepwise: true, tries, total: 1 + tries * steps };
}
