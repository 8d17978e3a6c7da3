// What every candidate form of one table shares, and the criterion that ranks them.
import { distinctCount, quantile } from "../core/quantiles";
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

export interface Setting {
  /** Each predictor as it is. */
  readonly linear: readonly Axis[];
  /** Its logarithm if that is worth trying, and otherwise the same. */
  readonly logged: readonly Axis[];
  /** How many different values it takes. */
  readonly levels: readonly number[];
  /** The terms that every form has. */
  readonly lines: readonly Term[];
  readonly columns: readonly Float64Array[];
  readonly categories: Categories;
  /** Whether the response is a count that comes near 0. */
  readonly counted: boolean;
  /** Bends and spreads are tried on every scale, and not only on that of the best straight fit. */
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

/** A group has this share of the rows, and so many. Among a table's dozens of models, chance would make smaller ones. */
const GROUP_SHARE = 0.02;
const GROUP_ROWS = { full: 3, quick: 6 };
/** From here up, a count is as good as a measurement. */
const SMALL_COUNT = 100;

/** @param whole all the rows, of which `sample` may be a part: each of them needs a logarithm */
export function settingOf(sample: Sample, whole: Predictors, isCount: boolean, quick = false): Setting {
  const sorted = sample.columns.map((column) => column.slice().sort());
  const levels = sorted.map(distinctCount);
  const axisOf = (scale: Scale, column: number): Axis => ({
    scale,
    values: onScale(scale, sample.columns[column]),
    sorted: onScale(scale, sorted[column]),
  });
  const linear = sorted.map((values, column) => axisOf(scaleOf("linear", 0, values), column));
  const logged = whole.columns.map((values, column) => {
    const scale = levels[column] > 3 ? predictorLogarithm(sorted[column], values) : undefined;
    return scale ? axisOf(scale, column) : linear[column];
  });
  const rowCount = sample.y.length;
  const freedom = Math.max(1, rowCount - sorted.length - 1);
  return {
    linear,
    logged,
    levels,
    lines: sorted.map((_, column) => ({ kind: "line", column })),
    columns: sample.columns,
    categories: categoriesAmong(sample.columns),
    counted: isCount && quantile(sample.y.slice().sort(), 0.25) < SMALL_COUNT,
    isThorough: !quick,
    rowCount,
    freedom,
    leastGroup: Math.max(GROUP_ROWS[quick ? "quick" : "full"], Math.ceil(GROUP_SHARE * rowCount - 1e-9)),
    // Schwarz's (1978) criterion, raised because each part is the best of several, and more so when rows are few.
    cost: ((Math.log(rowCount) / 2 + 1) * (rowCount + 2)) / freedom,
  };
}

export function straightProblem({ lines }: Setting, response: Response, axes: readonly Axis[]): Problem {
  const predictorScales = axes.map(({ scale }) => scale);
  return { response, predictorScales, axes: axes.map(({ values }) => values), terms: lines, spreadTerms: [] };
}

/** The cost of all that a form adds to a plane with even, normal scatter. */
export function price({ lines, cost }: Setting, fit: Mixture): number {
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
export const straysOf = ({ rowCount }: Setting, { law, regularCount }: Mixture): number =>
  rowCount * (1 - (law.group?.share ?? 0)) - regularCount;

/** Larger is better. */
export function merit(setting: Setting, fit: Mixture): number {
  const excess = Math.max(0, straysOf(setting, fit) - 2 - USUAL_STRAYS * setting.rowCount);
  return fit.logLikelihood - price(setting, fit) - STRAY_COST * excess;
}

/** In log-likelihood, for each of the first two rows set aside. It halves the flags on short skewed lists. */
const DOUBT = 4;

/** By this, of two forms that fit about as well, the one that finds nothing wrong wins. Three rows fit anything. */
export const cautiousMerit = (setting: Setting, fit: Mixture): number =>
  merit(setting, fit) - (setting.rowCount > 3 ? DOUBT : 0) * Math.min(2, setting.rowCount - fit.regularCount);

export function better(setting: Setting, held: Mixture, other: Mixture): Mixture {
  return merit(setting, other) > merit(setting, held) ? other : held;
}
