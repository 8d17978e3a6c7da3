// A bend, heavy tails or a wide spread can each swallow a large group of outliers. So groups are also sought under the
// papers' assumptions, and one that stands clear of the rest competes with the flexible form.
import { quantile } from "../../core/quantiles";
import { indicator, pick, rowsWhere } from "../../core/select";
import { FEW_LEVELS } from "../../profile/heaps";
import type { Group } from "./law";
import { type Mixture, type Problem, refine, weightedCoefficients } from "./mixture";
import type { Model } from "./model";
import { farRows, LARGEST_GROUP, remoteRows } from "./proposals";
import { better, FREEDOM_FOR, merit, price, type Search, straysOf } from "./search";
import { startAt } from "./start";

/**
 * How far the group lies beyond the bulk of some predictor, in its own widths. Above 0, only its own rows could vouch
 * for a bend that reaches it.
 */
function remoteness({ levelCounts }: Search, { axes, regular }: Mixture): number {
  const inside = rowsWhere(regular.length, (row) => regular[row] >= 0.5);
  const outside = rowsWhere(regular.length, (row) => regular[row] < 0.5);
  const gaps = axes.map((axis, column) => {
    if (levelCounts[column] < FEW_LEVELS) return 0;
    const [bulk, group] = [pick(axis, inside).sort(), pick(axis, outside).sort()];
    const [from, to] = [quantile(group, 0.1), quantile(group, 0.9)];
    return Math.max(from - quantile(bulk, 0.9), quantile(bulk, 0.1) - to) / (to - from) || 0;
  });
  return Math.max(0, ...gaps);
}

/** A first guess at the group whose rows lie at these signed distances. */
function groupAt(distances: readonly number[], rowCount: number): Group {
  const logs = Float64Array.from(distances, (distance) => Math.log(Math.max(1, Math.abs(distance)))).sort();
  const logCenter = quantile(logs, 0.5);
  return {
    share: distances.length / rowCount,
    above: distances.filter((distance) => distance > 0).length / distances.length,
    logCenter,
    logWidth: Math.max(Math.exp(-logCenter), (quantile(logs, 0.75) - quantile(logs, 0.25)) / 1.35, 1e-3),
  };
}

function withGroup(
  search: Search,
  problem: Problem,
  outliers: readonly number[],
  isBeyondGap: boolean,
): Mixture {
  const { values, precision } = problem.response;
  const regular = indicator(values.length, outliers).map((flag) => 1 - flag);
  const weights = regular.map((flag, row) => flag * precision[row] ** 2);
  const start = startAt(problem, weightedCoefficients(problem, weights), Infinity);
  const core = refine(problem, start, { steps: 3, regular });
  const spread = Math.exp(core.spreadCoefficients[0]);
  const distances = outliers.map((row) => ((values[row] - core.expected[row]) * precision[row]) / spread);
  const group = groupAt(distances, values.length);
  const stray = 0.5 / values.length;
  const law = { ...core.law, wild: stray, misplaced: stray, slipped: stray, group };
  // Let in, the nearest rows of a remote group would tilt the fit towards the others.
  return refine(problem, { ...core, law }, { steps: 10, regular: isBeyondGap ? regular : undefined });
}

/** Whether the group scatters no more than twice as much as the regular rows, like a shifted copy of them. */
const isTight = ({ logCenter, logWidth }: Group): boolean => logWidth * Math.exp(logCenter) < 2;

const isOneSided = ({ above }: Group): boolean => Math.abs(above - 0.5) > 0.4;

/** The distance, in spreads, that lies this many of the group's widths short of its centre. */
const clearance = ({ logCenter, logWidth }: Group, widths = 1.5): number =>
  Math.exp(logCenter - widths * logWidth);

/** Nearer than this, a group is only the tail of the rest. */
const CLEAR = 3;
/** A loose fifth of the rows is more often a broken assumption than a group, unless nearly all of it is this far off. */
const LOOSE_SHARE = 0.2;
const FAR_CLEAR = 5.5;
/** A group that leaves more than this share of strays behind explains nothing. Chosen on the real tables. */
const MOST_BESIDE = 0.08;
/** A group's share, place and width, at half the usual cost: they are not picked from many. */
const GROUP_PARTS = 1.5;

/** How much better the regular rows alone are described by `fit` than by `rival`. */
function leadOnBulk(search: Search, fit: Mixture, rival: Mixture, share: number): number {
  let lead = price(search, rival) - price(search, fit);
  fit.regular.forEach((chance, row) => {
    if (chance < 0.5) return;
    // Strays have one density in the units of y, so dividing by it takes out the scale.
    const odds = ({ densities, response }: Mixture): number => densities[row] / response.wild[row];
    lead += Math.log(odds(fit) / (1 - share) / odds(rival));
  });
  return lead;
}

function isBelieved(search: Search, fit: Mixture, rival: Mixture, isBeyondGap: boolean): boolean {
  const { rowCount, freedom, cost } = search;
  const { group } = fit.law;
  if (!group || group.share > LARGEST_GROUP || group.share * rowCount < search.leastGroup - 0.5) return false;
  if (straysOf(search, fit) > 3 + MOST_BESIDE * rowCount) return false;
  // A row left out of a fit with many terms seems further off than it is.
  if (clearance(group) < CLEAR * (rowCount / freedom)) return false;
  const wins = merit(search, fit) - GROUP_PARTS * cost > merit(search, rival);
  // The arm of a curve or a fan also lies at one end, but it is neither tight nor set apart.
  const isApart = remoteness(search, fit) > (isBeyondGap && isTight(group) ? 0 : 1);
  if (isApart && isOneSided(group) && freedom - group.share * rowCount > FREEDOM_FOR.bends)
    return wins || leadOnBulk(search, fit, rival, group.share) > -cost;
  return wins && (isTight(group) || group.share <= LOOSE_SHARE || clearance(group, 2) > FAR_CLEAR);
}

/** Rows this many spreads off propose a bump, which is tried under these tails. */
const BUMP_FROM = 5;
/** A nearer or larger bump on the real tables is a flaw of the form. */
const BUMP_CENTER = 6;
const LARGEST_BUMP = 0.045;
const BUMP_DEGREES = [4, 8];

/** A few rows that are all off by about as much pass for a heavy tail, unless they are tried as what they are. */
function withBump(search: Search, fit: Mixture): Mixture {
  const distances = [...fit.distances].filter(
    (distance, row) => Math.abs(distance) > BUMP_FROM && fit.regular[row] > 0.1,
  );
  if (fit.law.degrees === Infinity || distances.length < 4) return fit;
  const group = groupAt(distances, search.rowCount);
  const bumped = BUMP_DEGREES.map((degrees) =>
    refine(fit, { ...fit, law: { ...fit.law, degrees, group } }, { steps: 10, leans: fit.law.lean !== 0 }),
  ).reduce((held, other) => better(search, held, other));
  const found = bumped.law.group;
  const isClear =
    found && isTight(found) && Math.exp(found.logCenter) > BUMP_CENTER && found.share < LARGEST_BUMP;
  return isClear && merit(search, bumped) - GROUP_PARTS * search.cost > merit(search, fit) ? bumped : fit;
}

/**
 * The best fit with a separate group, or else `best`.
 * @param straight the straight problem on the data's own scales
 * @param trimmed gives a plane that outliers do not move
 */
export function considerGroups(
  search: Search,
  straight: Problem,
  best: Mixture,
  trimmed: (problem: Problem) => Float64Array,
): Mixture {
  let winner: Mixture | undefined;
  const consider = (problem: Problem, outliers: readonly number[], isBeyondGap = false): void => {
    if (outliers.length < search.leastGroup) return;
    const fit = withGroup(search, problem, outliers, isBeyondGap);
    if (isBelieved(search, fit, best, isBeyondGap)) winner = winner ? better(search, winner, fit) : fit;
  };
  const considerFar = (problem: Problem): void => consider(problem, farRows(problem, trimmed(problem)));
  // Where the trend is weak, even trimmed squares would rather pass through a remote cluster, so that is tried first.
  consider(straight, remoteRows(search), true);
  if (!winner) considerFar(straight);
  if (best.response !== straight.response || best.axes.some((axis, column) => axis !== straight.axes[column]))
    considerFar({ ...best, terms: straight.terms, spreadTerms: [] });
  const bumped = withBump(search, best);
  return winner && (bumped === best || merit(search, winner) > merit(search, bumped)) ? winner : bumped;
}

/**
 * Whether the rows of a model's group are called one. A few rows, or scattered ones short of a fifth, may well be
 * mistakes; so are any number that a slip explains.
 */
export function isNamed(
  { law: { group } }: Model,
  size: number,
  slipCount: number,
  rowCount: number,
): boolean {
  const together = group !== undefined && isOneSided(group) && group.logWidth < 0.5;
  return size >= Math.max(4, (together ? 0.04 : 0.2) * rowCount) && slipCount < 0.9 * size;
}
