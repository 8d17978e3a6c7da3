import { RobustError } from "../core/errors";
import { checkOptionNames } from "../core/options";
import { allRows } from "../core/random";
import { indicator, rowsWhere } from "../core/select";
import { readTable, type Table, toNumbers } from "../core/table";
import { countOf, formatCount } from "../core/wording";
import { cutoffLeaving, outsideLimit } from "./cutoffs";
import { Gauge } from "./gauge";
import { trimmingFactor } from "./mcd";
import { readDistanceRule } from "./methods";
import type { CovarianceFit, CovarianceSettings, DistanceRuleOptions } from "./result";
import { toWorkingCoordinates } from "./sample";
import { Steps } from "./steps";

/** A covariance fit or a multivariate forward search. */
export interface PastFit extends Pick<CovarianceFit, "distances" | "outliers"> {
  readonly settings: Pick<Partial<CovarianceSettings>, "method" | "alpha" | "rounding"> & {
    readonly rule: string;
  };
}

export interface NewRowScores {
  /** Mahalanobis distances, not squared. Infinity for a row that breaks a relation which the past rows obey exactly. */
  readonly distances: number[];
  /** A new row is an outlier just when its distance is above this. */
  readonly cutoff: number;
  /** Ascending, counted among the new rows. */
  readonly outliers: number[];
  readonly warnings: string[];
}

/**
 * Judges new rows by the mean and covariance of the past rows that a fit did not flag. The distance of a new normal row
 * from those follows Hotelling's F law, whatever the method that chose them.
 * @param x the data that was fitted
 * @param options by default the fit's own rule, whose "simultaneous" level is then for all the new rows together
 */
export function scoreNewRows(
  x: Table,
  fit: PastFit,
  newX: Table,
  options: DistanceRuleOptions = {},
): NewRowScores {
  checkOptionNames("Scoring new rows", options, ["rule", "alpha"]);
  const [past, fresh] = [readTable(x), readTable(newX, "newX")];
  if (past.rowCount !== fit.distances.length) {
    const message = `The fit has ${countOf(fit.distances.length, "row")} but x has ${formatCount(past.rowCount)}. Give the data that was fitted.`;
    throw new RobustError("invalid-input", message);
  }
  if (fresh.rowCount > 0 && fresh.columnCount !== past.columnCount) {
    const message = `The past rows have ${countOf(past.columnCount, "variable")} but the new rows have ${fresh.columnCount}. Give the same columns.`;
    throw new RobustError("invalid-input", message);
  }
  const { method, alpha: ownAlpha, rounding } = fit.settings;
  const ownRule = fit.settings.rule === "individual" ? "individual" : "simultaneous";
  const { rule } = readDistanceRule({ rule: options.rule ?? ownRule });
  const { alpha } = readDistanceRule({
    rule,
    alpha: options.alpha ?? (rule === ownRule ? ownAlpha : undefined),
  });
  const tail = rule === "individual" ? alpha : alpha / Math.max(1, fresh.rowCount);

  const resists = method !== "Classical";
  const cloud = toWorkingCoordinates(past, undefined, resists);
  const flagged = indicator(past.rowCount, fit.outliers);
  const rows = resists ? rowsWhere(past.rowCount, (row) => flagged[row] === 0) : allRows(past.rowCount);
  // The individual rule flags the outermost clean rows too, which shrinks the rest.
  const trimming =
    resists && ownRule === "individual" && ownAlpha ? trimmingFactor(1 - ownAlpha, cloud.dimension) : 1;
  const measure = (gauge: Gauge): Float64Array =>
    gauge.distances(fresh).map((distance) => distance / Math.sqrt(trimming));

  const steps = rounding ? Steps.of(cloud) : undefined;
  const grain = steps?.grainOf(rows) ?? "negligible";
  const lenient = grain === "negligible" ? undefined : steps?.gauge(rows, tail);
  const gauge = (grain === "coarse" && lenient) || new Gauge(cloud, rows);
  const distances = measure(gauge);
  const dimension = Math.max(1, Math.min(gauge.rank, cloud.dimension));
  const limit = Math.sqrt(Math.min(outsideLimit(tail, rows.length, dimension), Number.MAX_VALUE));
  const explained = lenient && fresh.rowCount > 0 && measure(lenient).every((distance) => distance <= limit);
  const cutoff = explained ? cutoffLeaving(0, distances, limit) : limit;

  const breaking = distances.filter((distance) => distance === Infinity).length;
  const warning = `The past rows have a constant column or an exact relation between columns, which ${countOf(breaking, "new row breaks", "new rows break")}. Such a row is flagged, with no distance.`;
  return {
    distances: toNumbers(distances),
    cutoff,
    outliers: toNumbers(rowsWhere(fresh.rowCount, (row) => distances[row] > cutoff)),
    warnings: breaking > 0 ? [warning] : [],
  };
}
