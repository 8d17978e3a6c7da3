import type { RegressionData } from "../model/design";
import { RobustError } from "../core/errors";
import type { Fit } from "../model/fit";
import { checkChoice, ignoredOptions, type RunOptions } from "../core/options";
import { indicator, rowsWhere } from "../core/select";
import { columnNames, pickTableRows, readTable, toNumbers } from "../core/table";
import { countOf, formatCount, listOf, quote } from "../core/wording";
import { normalCutoff } from "../regression/flags";
import { DEFAULT_ALPHA, OUTLIER_RULES, type OutlierRule } from "../regression/options";
import { cutoffLeaving } from "../multivariate/cutoffs";
import { predictorDistances } from "./leverage";
import { readSettings } from "../multivariate/methods";

export type RowKind =
  "regular" | "vertical outlier" | "good leverage" | "bad leverage" | "suspect" | "left out";

export interface DiagnoseOptions extends RunOptions {
  /** For the distances; defaults to the fit's own rule, or else "simultaneous", which "bonferroni" also means here. */
  readonly rule?: OutlierRule;
  /** Defaults to the fit's own if `rule` does. */
  readonly alpha?: number;
}

export interface Diagnostics {
  /** Residuals over each row's scale. In an exact fit, 0 on the plane and ±Infinity off it. NaN for a row left out. */
  readonly scaledResiduals: number[];
  /** How far each row's predictors lie from the others'. Finite, or NaN for a row left out. */
  readonly distances: number[];
  /**
   * As many scaled residuals pass this in size as the fit has outliers. A fit also allows for leverage, so a row just
   * beside the line can be on the other side of it; `kinds` follows the fit.
   */
  readonly residualCutoff: number;
  /** A row is a leverage point just when its distance is above this. */
  readonly distanceCutoff: number;
  /**
   * The fit's outliers are "vertical outlier" or "bad leverage". A "suspect" row is far out and has no say in the fit,
   * but the evidence is too weak to flag it. A row of prior weight 0 is "left out".
   */
  readonly kinds: RowKind[];
  /** Columns of `x` that play no part in the distances: dummies and dropped columns. */
  readonly ignoredColumns: number[];
  readonly warnings: string[];
}

function ruleOf(fit: Fit, options: DiagnoseOptions): { rule: "simultaneous" | "individual"; alpha?: number } {
  const own: DiagnoseOptions = fit.settings as object;
  const inherited = options.rule === undefined && OUTLIER_RULES.some((rule) => rule === own.rule);
  const rule = checkChoice("rule", inherited ? own.rule : (options.rule ?? "simultaneous"), OUTLIER_RULES);
  return {
    rule: rule === "individual" ? rule : "simultaneous",
    alpha: options.alpha ?? (inherited ? own.alpha : undefined),
  };
}

/** The outlier map of Rousseeuw and van Zomeren (1990, JASA 85, 633-639): each row's residual against its robust distance. */
export function diagnose(
  data: Pick<RegressionData, "x" | "names">,
  fit: Fit,
  options: DiagnoseOptions = {},
): Diagnostics {
  const x = readTable(data?.x);
  const { rowCount, columnCount } = x;
  if (rowCount !== fit.residuals.length) {
    const message = `The fit has ${countOf(fit.residuals.length, "row")} but x has ${formatCount(rowCount)}. Give the data that was fitted.`;
    throw new RobustError("invalid-input", message);
  }
  const settings = readSettings("MCD", { ...ruleOf(fit, options), seed: options.seed });
  const used = [...rowsWhere(columnCount, (column) => !fit.droppedColumns.includes(column))];
  const rootOf = (row: number): number => Math.sqrt(fit.priorWeights?.[row] ?? 1);
  const rows = rowsWhere(rowCount, (row) => rootOf(row) > 0);
  const { cutoff, dummies, separate, ...found } = predictorDistances(
    rows.length < rowCount ? pickTableRows(x, rows) : x,
    used,
    settings,
    options.onProgress,
  );
  const distances = new Float64Array(rowCount).fill(NaN);
  rows.forEach((row, place) => (distances[row] = found.distances[place]));

  const flagged = indicator(rowCount, fit.outliers);
  const scaledResiduals = fit.residuals.map((residual, row) => {
    if (rootOf(row) === 0) return NaN;
    return fit.scale > 0 || (flagged[row] && residual !== 0) ? (residual * rootOf(row)) / fit.scale + 0 : 0;
  });
  const usual = normalCutoff(settings.rule === "individual" ? settings.alpha : settings.alpha / rows.length);
  // A scale beyond the cut-off for a scale that is known, so that clean samples seldom have a suspect.
  const farOut = normalCutoff(DEFAULT_ALPHA / rows.length) + 1;
  const kindOf = (row: number): RowKind => {
    if (rootOf(row) === 0) return "left out";
    if (distances[row] > cutoff) return flagged[row] ? "bad leverage" : "good leverage";
    if (flagged[row]) return "vertical outlier";
    return fit.weights[row] === 0 && Math.abs(scaledResiduals[row]) > farOut ? "suspect" : "regular";
  };
  const names = columnNames(columnCount, data.names);
  const warnings = ignoredOptions("diagnose", options, ["rule", "alpha", "seed"]);
  if (separate.length > 0) {
    warnings.push(
      `Ties or too few rows leave the joint spread of ${listOf(separate.map((column) => quote(names[column])))} unknown, so the distances ignore ${separate.length > 1 ? "their" : "its"} correlations.`,
    );
  }
  if (used.length > 0 && dummies.length === used.length) {
    warnings.push("Every predictor has only two values, so no row is a leverage point.");
  }
  return {
    scaledResiduals,
    distances: toNumbers(distances),
    residualCutoff: cutoffLeaving(
      fit.outliers.length,
      Float64Array.from(rows, (row) => Math.abs(scaledResiduals[row])),
      usual,
    ),
    distanceCutoff: cutoff,
    kinds: scaledResiduals.map((_, row) => kindOf(row)),
    ignoredColumns: [...fit.droppedColumns, ...dummies].sort((left, right) => left - right),
    warnings,
  };
}
