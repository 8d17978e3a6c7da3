// Time as the judge's baseline: the scales that a series may take, and whether time earns its place.
import { listed, valuesWhere } from "../core/arrays";
import { fitSeries, type Timeline, type TimeOptions } from "../series";
import type { Followed } from "../series/explain";
import type { ColumnTraits } from "./judge/learn";
import { fromScale, responseScales, type Scale, stretchAt, toScale } from "./judge/scale";

/** A column followed through time. */
export interface InTime extends Followed {
  readonly scale: Scale;
  /** For each of the other predictors, whether its logarithm is used. */
  readonly logged: readonly boolean[];
}

/** In log-likelihood: on a short series the scales differ by chance. */
const SCALE_COSTS: Record<Scale["kind"], number> = {
  linear: 0,
  logarithm: 0.5,
  "square root": 1.5,
  "signed logarithm": 2,
};
/** The work grows with the square of this. */
const MOST_PREDICTORS = 40;

export const withLogs = (predictors: readonly Float64Array[], logged: readonly boolean[]): Float64Array[] =>
  predictors.map((values, place) =>
    logged[place] ? values.map((value) => (value > 0 ? Math.log(value) : NaN)) : values,
  );

/** @param y NaN for a row that is not to be learnt from */
export function followInTime(
  timeline: Timeline,
  y: Float64Array,
  predictors: readonly Float64Array[],
  options: TimeOptions,
): InTime | undefined {
  const sorted = valuesWhere(y).sort();
  if (sorted.length === 0 || predictors.length > MOST_PREDICTORS) return undefined;
  const { step } = options;
  // A series rests at 0 or takes it for a mistake far more often than it measures it.
  const nonzero = valuesWhere(sorted, (value) => value !== 0);
  const tried = [...responseScales(sorted, step)];
  if (
    nonzero.length > 2 &&
    nonzero[0] > 5 * step &&
    !tried.some(({ kind, shift }) => kind === "logarithm" && shift === 0)
  )
    tried.push(responseScales(nonzero, step)[1]);
  const scales = tried.map(({ kind, shift }) => {
    const scale = { kind, shift, center: 0, width: 1 };
    // A power law, as in the judge's own forms.
    const logged = predictors.map((values) => kind === "logarithm" && values.every((value) => value > 0));
    return {
      scale,
      logged,
      cost: SCALE_COSTS[kind],
      values: listed(y.length, (row) => toScale(scale, y[row])),
      stretches: listed(y.length, (row) => stretchAt(scale, y[row])),
      predictors: withLogs(predictors, logged),
    };
  });
  const fit = fitSeries(timeline, y, scales, options);
  if (!fit) return undefined;
  const { scale, logged } = scales[fit.scale];
  return { ...fit, scale, logged, restore: (position) => fromScale(scale, position) };
}

/** What time must add to a straight line, in log-likelihood. The levels of a rating fit neither, so they need more. */
const LEAST_GAINS = { dates: 1, steps: 4, rating: 10 };

export function leastGainOf({ clock, keys }: Timeline, { rating }: ColumnTraits): number {
  if (rating) return LEAST_GAINS.rating;
  // Series at levels of their own are more than one line, however still each is.
  return keys.length > 0 ? -Infinity : LEAST_GAINS[clock.unit === "step" ? "steps" : "dates"];
}
