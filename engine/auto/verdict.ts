import { toNumbers } from "../core/table";
import { groupDensity } from "./errors";
import { forecast, isOutside, judge, type Model } from "./judge";
import { groupReason, guessCause, reasonFor } from "./reasons";
import { pickSample, type Sample } from "./sample";
import { stretchAt, toScale } from "./scale";
import { setStrayDensities } from "./strays";

/** Level with the rows, in the units of y. A row that cannot be judged, such as one of weight 0, has NaN for a range. */
export interface AutoRanges {
  /** The value expected: regular rows lie above it as often as below. */
  readonly fitted: number[];
  readonly low: number[];
  readonly high: number[];
}

export interface AutoVerdict extends AutoRanges {
  /** The rows outside their range, counting from 0, ascending. */
  readonly outliers: number[];
  /** How far a row is from `fitted`, on the model's scale, as a multiple of the way to the edge of its range. */
  readonly scores: number[];
  /** A short text for each flagged row, and "" for the others. */
  readonly reasons: string[];
}

/** The flagged rows that are more like the group than like strays. */
function groupMembers(model: Model, sample: Sample, outliers: readonly number[]): number[] {
  const { law, scale, strays } = model;
  const { group } = law;
  if (!group) return [];
  const { centers, spreads } = forecast(model, pickSample(sample, outliers), outliers.length);
  const densities = { wild: 0, misplaced: 0 };
  return outliers.filter((row, place) => {
    const value = sample.y[row];
    setStrayDensities(strays, value, densities);
    const stray = (law.wild * densities.wild + law.misplaced * densities.misplaced) * stretchAt(scale, value);
    return (
      groupDensity(group, (toScale(scale, value) - centers[place]) / spreads[place]) / spreads[place] > stray
    );
  });
}

/** A handful of rows, or a few in a hundred, may well be mistakes that happen to be alike. */
const isGroup = (size: number, rowCount: number): boolean => size >= Math.max(4, 0.04 * rowCount);

/** @param groupSize that of the fit, when new rows are judged */
export function verdictOn(
  model: Model,
  sample: Sample,
  groupSize?: number,
): AutoVerdict & { group: number[] } {
  const { y, weights } = sample;
  const judgement = judge(model, sample);
  const { fitted, low, high, scores } = judgement;
  const outliers: number[] = [];
  const reasons = new Array<string>(y.length).fill("");
  for (let row = 0; row < y.length; row++) {
    if (weights?.[row] === 0) low[row] = high[row] = scores[row] = NaN;
    if (isOutside(judgement, row, y[row])) outliers.push(row);
  }
  const expectationAt = (row: number) => ({ fitted: fitted[row], low: low[row], high: high[row] });
  let group = groupMembers(model, sample, outliers);
  if (groupSize === undefined) {
    // Rows that one slip explains are mistakes, however many they are.
    const explained = group.filter((row) => guessCause(y[row], expectationAt(row))).length;
    if (!isGroup(group.length, y.length) || explained >= 0.9 * group.length) group = [];
  } else if (groupSize === 0) group = [];
  for (const row of group) reasons[row] = groupReason(y[row], fitted[row], groupSize ?? group.length);
  for (const row of outliers) reasons[row] ||= reasonFor(y[row], expectationAt(row));
  return {
    outliers,
    fitted: toNumbers(fitted),
    low: toNumbers(low),
    high: toNumbers(high),
    scores: toNumbers(scores),
    reasons,
    group,
  };
}
