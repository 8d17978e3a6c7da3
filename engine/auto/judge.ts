// How far from what a model expects a value may lie.
import { Edges } from "./edges";
import { medianDistance } from "./errors";
import { type Forecast, forecast, type Model } from "./model";
import { finestScatter } from "./response";
import type { Sample } from "./sample";
import { fromScale, toScale } from "./scale";

/** In the units of y. */
export interface Ranges {
  readonly fitted: Float64Array;
  readonly low: Float64Array;
  readonly high: Float64Array;
}

/** The range outside which a value is flagged. */
export function usualRanges(model: Model, { centers, spreads, errors }: Forecast): Ranges {
  const { scale, step, exact, law, freedom, levels } = model;
  const [fitted, low, high] = [0, 0, 0].map(() => new Float64Array(centers.length));
  const edges = new Edges(model);
  const middle = medianDistance(law, freedom);
  const finest = finestScatter(scale);
  // A rounded value stands for all that round to it.
  const slack = exact ? 0 : step / 2;
  for (let row = 0; row < centers.length; row++) {
    const center = centers[row];
    const spread = Math.sqrt(spreads[row] ** 2 + errors[row] ** 2);
    const noise = 100 * finest * (1 + Math.abs(center));
    fitted[row] = fromScale(scale, center + middle * spreads[row]);
    low[row] = fromScale(scale, exact ? center - noise : edges.find(center, spread, -1)) - slack;
    high[row] = fromScale(scale, exact ? center + noise : edges.find(center, spread, 1)) + slack;
    if (!levels) continue;
    low[row] = Math.min(low[row], levels[0]);
    high[row] = Math.max(high[row], levels[1]);
  }
  return { fitted, low, high };
}

export interface Judgement extends Ranges {
  /** The distance from `fitted` as a multiple of the distance to the edge of the range, on the model's scale. */
  readonly scores: Float64Array;
}

/** Scores stop here, as when an exact fit leaves a range of no width. */
const HIGHEST_SCORE = 1e6;

export function judge(model: Model, sample: Sample): Judgement {
  const { y } = sample;
  const { scale, heap } = model;
  const { fitted, low, high } = usualRanges(model, forecast(model, sample, y.length));
  const scores = y.map((value, row) => {
    if (value === heap) {
      low[row] = Math.min(low[row], value);
      high[row] = Math.max(high[row], value);
      return 0;
    }
    const edge = value > fitted[row] ? high[row] : low[row];
    const center = toScale(scale, fitted[row]);
    // A value with no logarithm counts as a thousandth of the lowest usual one.
    const position = toScale(
      scale,
      value + scale.shift > 0 || scale.kind !== "logarithm"
        ? value
        : (edge + scale.shift) / 1000 - scale.shift,
    );
    const score = (position - center) / (toScale(scale, edge) - center);
    return Math.min(
      HIGHEST_SCORE,
      score >= 0 ? score : Math.abs((value - fitted[row]) / (edge - fitted[row] || Number.MIN_VALUE)),
    );
  });
  return { fitted, low, high, scores };
}

export const isOutside = ({ low, high }: Ranges, row: number, value: number): boolean =>
  value < low[row] || value > high[row];
