// A bend, heavy tails or a wide spread can each swallow a large group of outliers. So the forward search proposes
// groups under the papers' assumptions, and one that stands clear of the rest competes with the flexible form.
import { RobustError } from "../core/errors";
import { indicator, rowsWhere } from "../core/select";
import { forwardSearch } from "../forward/forward-search";
import { spanningRows } from "../forward/start";
import { residualsOf } from "../linalg/least-squares";
import type { Chooser } from "./choose";
import type { Group } from "./errors";
import { type Mixture, type Problem, refine, weightedCoefficients } from "./mixture";
import { pick, quantile } from "./sample";
import { startAt, weightedRows } from "./start";
import { FEW_LEVELS } from "./ties";
import { T } from "./tune";

/** Fewer rows than this are strays, however alike. */
export const SMALLEST_GROUP = 3;

function searchedOutliers(problem: Problem, coefficients: Float64Array, seed: number): number[] {
  const rows = weightedRows(problem);
  const { rowCount, termCount, x, y } = rows;
  try {
    const start = spanningRows(rows, residualsOf(rows, coefficients).map(Math.abs));
    const data = { x: { rowCount, columnCount: termCount, values: x }, y };
    return forwardSearch(data, {
      intercept: false,
      start,
      monitorFrom: (rowCount + termCount + 1) >> 1,
      seed,
    }).outliers;
  } catch (error) {
    // Too few rows, or too alike, to search.
    if (error instanceof RobustError) return [];
    throw error;
  }
}

function withGroup(problem: Problem, outliers: readonly number[]): Mixture {
  const { values, precision } = problem.response;
  const regular = indicator(values.length, outliers).map((flag) => 1 - flag);
  const coefficients = weightedCoefficients(
    problem,
    regular.map((flag, row) => flag * precision[row] ** 2),
  );
  const core = refine(problem, startAt(problem, coefficients, Infinity), { steps: 3, regular });
  const spread = Math.exp(core.spreadCoefficients[0]);
  const distances = outliers.map((row) => ((values[row] - core.expected[row]) * precision[row]) / spread);
  const logs = Float64Array.from(distances, (distance) => Math.log(Math.abs(distance))).sort();
  const logCenter = quantile(logs, 0.5);
  const group: Group = {
    share: outliers.length / values.length,
    above: distances.filter((distance) => distance > 0).length / outliers.length,
    logCenter,
    logWidth: Math.max(Math.exp(-logCenter), (quantile(logs, 0.75) - quantile(logs, 0.25)) / 1.35, 1e-3),
  };
  const stray = 0.5 / values.length;
  return refine(
    problem,
    { ...core, law: { ...core.law, wild: stray, misplaced: stray, group } },
    { steps: 10 },
  );
}

/** Whether the group lies beyond the bulk of some predictor, where only its own rows could vouch for a bend. */
function liesApart({ axes, regular }: Mixture, levels: readonly number[]): boolean {
  const inside = rowsWhere(regular.length, (row) => regular[row] >= 0.5);
  const outside = rowsWhere(regular.length, (row) => regular[row] < 0.5);
  return axes.some((axis, column) => {
    if (levels[column] < FEW_LEVELS) return false;
    const [bulk, group] = [pick(axis, inside).sort(), pick(axis, outside).sort()];
    const gap = Math.max(
      quantile(group, 0.1) - quantile(bulk, 0.9),
      quantile(bulk, 0.1) - quantile(group, 0.9),
    );
    return gap > (quantile(bulk, 0.9) - quantile(bulk, 0.1)) * (T.gap ?? 0.25);
  });
}

/** How much better the fit with a group is than its rival; not above 0 if the group is not to be believed. */
function advantage(fit: Mixture, rival: Mixture, chooser: Chooser): number {
  const { group } = fit.law;
  if (!group || group.share >= 0.5 || group.share * chooser.rowCount < SMALLEST_GROUP - 0.5) return 0;
  if (group.logCenter - (T.sepW ?? 1.5) * group.logWidth < Math.log(T.sep ?? 3)) return 0;
  const overall = chooser.merit(fit) - (T.groupCost ?? 1.5) * chooser.cost - chooser.merit(rival);
  if (T.debug) console.log(group, overall, liesApart(fit, chooser.levels));
  if (overall > 0 || !liesApart(fit, chooser.levels)) return overall;
  // Then the bulk alone decides whether the rival's form is needed.
  let bulk = chooser.price(rival) - chooser.price(fit) + chooser.cost;
  fit.regular.forEach((chance, row) => {
    const jacobians = Math.log(fit.response.wild[row] / rival.response.wild[row]);
    if (chance >= 0.5)
      bulk += Math.log(fit.densities[row] / (1 - group.share) / rival.densities[row]) - jacobians;
  });
  return bulk;
}

/** The best fit with a separate group, or else `best`. */
export function considerGroups(plain: Mixture, best: Mixture, chooser: Chooser, seed: number): Mixture {
  const straight = { ...best, terms: plain.terms, spreadTerms: [] };
  const problems: Problem[] = [plain];
  if (best.response !== plain.response || best.axes.some((axis, column) => axis !== plain.axes[column]))
    problems.push(straight);
  if (best.terms.length > plain.terms.length) problems.push({ ...best, spreadTerms: [] });
  let winner = { fit: best, advantage: 0 };
  for (const problem of problems) {
    const outliers = searchedOutliers(problem, chooser.trimmed(problem), seed);
    if (T.debug) console.log("searched", outliers.length);
    if (outliers.length < SMALLEST_GROUP) continue;
    const fit = withGroup(problem, outliers);
    const lead = advantage(fit, best, chooser);
    if (lead > 0 && (winner.fit === best || chooser.merit(fit) > chooser.merit(winner.fit)))
      winner = { fit, advantage: lead };
  }
  return winner.fit;
}
