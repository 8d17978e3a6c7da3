// What every candidate form of one table shares, and the criterion that ranks them.
import { distinctCount, quantile } from "../../core/quantiles";
import { type Categories, categoriesAmong } from "./categories";
import type { Mixture, Problem } from "./mixture";
import type { Response } from "./response";
import type { Predictors, Sample } from "./sample";
import { predictorLogarithm, type Scale, scaleOf } from "./scale";
import { onScale, type Term } from "./terms";

/** One way to measure a predictor. */
export interface Axis {
  readonly scale: Scale;
  readonly values: Float64Array;
  readonly sorted: Float64Array;
}

export interface Search {
  /** Each predictor as it is. */
  readonly linear: readonly Axis[];
  /** Its logarithm if that is worth trying, and otherwise the same. */
  readonly logged: readonly Axis[];
  /** Whether any predictor has one. */
  readonly hasLogs: boolean;
  /** How many different values it takes. */
  readonly levelCounts: readonly number[];
  /** The terms that every form has. */
  readonly lines: readonly Term[];
  readonly columns: readonly Float64Array[];
  readonly categories: Categories;
  /** Whether the response is a count that comes near 0. */
  readonly counted: boolean;
  /** Bends and spreads are tried on every scale, and not only on that of the best straight fit; and a fit may be exact. */
  readonly isThorough: boolean;
  readonly rowCount: number;
  /** The rows beyond those that fix a plane. */
  readonly freedom: number;
  /** Fewer rows than this are strays, however alike. */
  readonly leastGroup: number;
  /** What each further part of a form must add to the log-likelihood. */
  readonly cost: number;
}

/** The degrees of freedom that a table needs before each choice is open to it. */
export const FREEDOM_FOR = {
  bends: 8,
  interactions: 25,
  spread: 25,
  tails: 25,
  spreadByPredictor: 60,
  lean: 60,
};

/**
 * The rows on which the form is chosen, the starts, and the rows of the smallest group: among a table's dozens of
 * models, chance would make smaller ones. More rows or starts did not score better on real tables.
 */
export const EFFORTS = {
  full: { rows: 1000, starts: 250, groupRows: 3, isThorough: true },
  quick: { rows: 400, starts: 15, groupRows: 6, isThorough: false },
};

/** A group also has this share of the rows. */
const GROUP_SHARE = 0.02;
/** From here up, a count is as good as a measurement. */
const SMALL_COUNT = 100;

/** @param whole all the rows, of which `sample` may be a part: each of them needs a logarithm */
export function searchOf(
  sample: Sample,
  whole: Predictors,
  isCount: boolean,
  effort: typeof EFFORTS.full,
): Search {
  const sorted = sample.columns.map((column) => column.slice().sort());
  const levelCounts = sorted.map(distinctCount);
  const axisOf = (scale: Scale, column: number): Axis => ({
    scale,
    values: onScale(scale, sample.columns[column]),
    sorted: onScale(scale, sorted[column]),
  });
  const linear = sorted.map((values, column) => axisOf(scaleOf("linear", 0, values), column));
  const logged = whole.columns.map((values, column) => {
    const scale = levelCounts[column] > 3 ? predictorLogarithm(sorted[column], values) : undefined;
    return scale ? axisOf(scale, column) : linear[column];
  });
  const rowCount = sample.y.length;
  const freedom = Math.max(1, rowCount - sorted.length - 1);
  return {
    linear,
    logged,
    hasLogs: logged.some((axis, column) => axis !== linear[column]),
    levelCounts,
    lines: sorted.map((_, column) => ({ kind: "line", column })),
    columns: sample.columns,
    categories: categoriesAmong(sample.columns),
    counted: isCount && quantile(sample.y.slice().sort(), 0.25) < SMALL_COUNT,
    isThorough: effort.isThorough,
    rowCount,
    freedom,
    leastGroup: Math.max(effort.groupRows, Math.ceil(GROUP_SHARE * rowCount - 1e-9)),
    // Schwarz's (1978) criterion, raised because each part is the best of several, and more so when rows are few.
    cost: ((Math.log(rowCount) / 2 + 1) * (rowCount + 2)) / freedom,
  };
}

export function straightProblem({ lines }: Search, response: Response, axes: readonly Axis[]): Problem {
  const predictorScales = axes.map(({ scale }) => scale);
  return { response, predictorScales, axes: axes.map(({ values }) => values), terms: lines, spreadTerms: [] };
}

/** The cost of all that a form adds to a plane with even, normal scatter. */
export function price({ lines, cost }: Search, fit: Mixture): number {
  const { response, predictorScales, terms, spreadTerms, law } = fit;
  // A logged response makes logged predictors likely.
  const logPart = response.scale.kind === "logarithm" ? 0.25 : 0.75;
  const parts =
    // Only a few scales are tried, so each costs less than a part.
    (response.scale.kind === "linear" ? 0 : 0.5) +
    predictorScales.filter(({ kind }) => kind !== "linear").length * logPart +
    (terms.length - lines.length) +
    spreadTerms.length +
    Number(law.degrees < Infinity) +
    Number(law.lean !== 0);
  return parts * cost;
}

/** Mistakes are rare: a form that needs more strays than this share is suspect, and pays for each. */
const USUAL_STRAYS = 0.05;
const STRAY_COST = 2;

/** The rows that are neither regular nor of the group. */
export const straysOf = ({ rowCount }: Search, { law, regularCount }: Mixture): number =>
  rowCount * (1 - (law.group?.share ?? 0)) - regularCount;

/** Larger is better. */
export function merit(search: Search, fit: Mixture): number {
  const excess = Math.max(0, straysOf(search, fit) - 2 - USUAL_STRAYS * search.rowCount);
  return fit.logLikelihood - price(search, fit) - STRAY_COST * excess;
}

/** In log-likelihood, for each of the first two rows set aside. It halves the flags on short skewed lists. */
const FLAG_COST = 4;

/** By this, of two forms that fit about as well, the one that finds nothing wrong wins. Three rows fit anything. */
export const cautiousMerit = (search: Search, fit: Mixture): number =>
  merit(search, fit) -
  (search.rowCount > 3 ? FLAG_COST : 0) * Math.min(2, search.rowCount - fit.regularCount);

export function better(search: Search, held: Mixture, other: Mixture): Mixture {
  return merit(search, other) > merit(search, held) ? other : held;
}
