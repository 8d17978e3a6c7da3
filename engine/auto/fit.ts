import { RobustError } from "../core/errors";
import { checkBoolean, checkOptionNames, checkSeed, type ModelOptions, progressStage } from "../core/options";
import { rowsWhere } from "../core/select";
import { columnNames, columnOf, readTable, readVector, type Table } from "../core/table";
import { countOf, formatCount, listOf } from "../core/wording";
import type { RegressionData } from "../model/design";
import { readWeights } from "../model/prior-weights";
import { type AutoForm, describeForm, formOf } from "./form";
import { isIdle, type Model } from "./model";
import { learnModel } from "./learn";
import { formatValue } from "./reasons";
import { pickSample, type Sample } from "./sample";
import { type AutoVerdict, verdictOnFitted } from "./verdict";

export interface AutoData extends RegressionData {
  /** What the description calls the response; "y" by default. */
  readonly responseName?: string;
}

/** `intercept` may only be true. */
export type AutoOptions = ModelOptions;

export const AUTO_OPTIONS = ["seed", "intercept"] as const;

export interface AutoFit extends AutoVerdict {
  readonly form: AutoForm;
  /** The form in one plain sentence. */
  readonly description: string;
  readonly warnings: string[];
  readonly settings: { readonly seed: number; readonly intercept: true };
  /** For `predictAuto` alone: its contents may change in any version. */
  readonly model: Model & {
    readonly names: readonly string[];
    /** The least and greatest value of each predictor. */
    readonly limits: readonly (readonly [number, number])[];
    readonly weighted: boolean;
  };
}

/** Checked columns; `y` is all zeros if it is not given. */
export function readSample(x: Table, y?: ArrayLike<number>, weights?: ArrayLike<number>): Sample {
  const table = readTable(x);
  const values = y === undefined ? new Float64Array(table.rowCount) : readVector(y, "y");
  // One variable may come with an empty list for x.
  if (values.length !== table.rowCount && table.rowCount + table.columnCount > 0) {
    const message = `y has ${countOf(values.length, "row")} but x has ${formatCount(table.rowCount)}. Give them the same rows.`;
    throw new RobustError("invalid-input", message);
  }
  return {
    columns: Array.from({ length: table.columnCount }, (_, column) => columnOf(table, column)),
    y: values,
    weights: weights === undefined ? undefined : readWeights(weights, values.length),
  };
}

function rowsToFit(sample: Sample): Sample {
  const { columns, y, weights } = sample;
  const used = weights
    ? pickSample(
        sample,
        rowsWhere(y.length, (row) => weights[row] > 0),
      )
    : sample;
  const needed = Math.max(3, columns.length + 2);
  if (used.y.length >= needed) return used;
  const besides = used === sample ? "" : `, besides ${formatCount(y.length - used.y.length)} of weight 0`;
  const message = `With ${countOf(columns.length, "predictor")} the automatic fit needs at least ${needed} rows, and the data has ${used.y.length}${besides}. Add rows${columns.length > 1 ? " or use fewer predictors" : ""}.`;
  throw new RobustError("too-few-rows", message);
}

/** Below this many degrees of freedom the range is over 6 standard deviations wide on each side. */
const LITTLE_FREEDOM = 5;

function warningsFor(model: Model, { y }: Sample, responseName: string, names: readonly string[]): string[] {
  const { heap, freedom, exact } = model;
  const warnings: string[] = [];
  const idle = names.filter((_, column) => isIdle(model, column));
  if (idle.length > 0) {
    const among = heap === undefined ? "" : ` where ${responseName} is not ${formatValue(heap, 15)}`;
    const [is, it] = idle.length > 1 ? ["are", "they were"] : ["is", "it was"];
    warnings.push(
      `${listOf(idle)} ${is} constant or fixed by the other predictors${among}, so ${it} left out.`,
    );
  }
  if (heap !== undefined) {
    const count = y.reduce((sum, value) => sum + Number(value === heap), 0);
    warnings.push(
      `${responseName} is ${formatValue(heap, 15)} in ${formatCount(count)} of ${countOf(y.length, "row")}. These are not flagged, and the expected values describe the other rows. If it stands for a missing value, leave those rows out.`,
    );
  }
  if (freedom < LITTLE_FREEDOM && !exact)
    warnings.push(
      `With ${countOf(y.length, "row")} the scatter is barely known, so only a gross mistake can be flagged.`,
    );
  return warnings;
}

/**
 * Finds the rows whose response is out of line, letting the data choose the scales, bends, spread and tails. With no
 * predictors it judges one variable. See docs/methods/automatic.md.
 */
export function fitAuto(data: AutoData, options: AutoOptions = {}): AutoFit {
  if (typeof data !== "object" || data === null || data.y === undefined)
    throw new RobustError("invalid-input", "The data must be an object with x and y.");
  checkOptionNames("The automatic fit", options, AUTO_OPTIONS);
  if (!checkBoolean("intercept", options.intercept ?? data.intercept ?? true)) {
    const message =
      "The automatic fit chooses its own curve, so it cannot be forced through zero. Allow an intercept, or use MM.";
    throw new RobustError("invalid-option", message);
  }
  const { onProgress } = options;
  const seed = checkSeed(options.seed);
  const sample = readSample(data.x, data.y, data.weights);
  const used = rowsToFit(sample);
  const names = columnNames(sample.columns.length, data.names);
  const { responseName = "y" } = data;

  const model = learnModel(used, { seed, onProgress: progressStage(onProgress, 0, 0.8) });
  const { group, ...verdict } = verdictOnFitted(model, sample);
  const form = formOf(model, group);
  const limits = used.columns.map((column): [number, number] => [
    column.reduce((least, value) => Math.min(least, value)),
    column.reduce((most, value) => Math.max(most, value)),
  ]);
  onProgress?.(1);
  return {
    ...verdict,
    form,
    description: describeForm(form, model, responseName, names),
    warnings: warningsFor(model, used, responseName, names),
    settings: { seed, intercept: true },
    model: { ...model, names, limits, weighted: sample.weights !== undefined },
  };
}
