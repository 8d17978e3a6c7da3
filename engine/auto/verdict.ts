import { toNumbers } from "../core/table";
import { groupDensity } from "./errors";
import { isOutside, judge, type Ranges } from "./judge";
import { forecast, type Model } from "./model";
import { type Expectation, groupReason, guessCause, likeGroupReason, reasonFor } from "./reasons";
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

export function asLists({ fitted, low, high }: Ranges): AutoRanges {
  return { fitted: toNumbers(fitted), low: toNumbers(low), high: toNumbers(high) };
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

/** A few rows, or scattered ones short of a fifth, may well be mistakes. */
function deservesName({ law: { group } }: Model, size: number, rowCount: number): boolean {
  const together = group !== undefined && Math.abs(group.above - 0.5) > 0.4 && group.logWidth < 0.5;
  return size >= Math.max(4, (together ? 0.04 : 0.2) * rowCount);
}

const expectationAt = ({ fitted, low, high }: AutoRanges, row: number): Expectation => ({
  fitted: fitted[row],
  low: low[row],
  high: high[row],
});

/** With every flagged row taken for a stray. */
function plainVerdict(model: Model, sample: Sample): AutoVerdict {
  const { y, weights } = sample;
  const judgement = judge(model, sample);
  const { fitted, low, high, scores } = judgement;
  const outliers: number[] = [];
  for (let row = 0; row < y.length; row++) {
    if (weights?.[row] === 0) low[row] = high[row] = scores[row] = NaN;
    if (isOutside(judgement, row, y[row])) outliers.push(row);
  }
  const reasons = new Array<string>(y.length).fill("");
  const verdict = { outliers, ...asLists({ fitted, low, high }), scores: toNumbers(scores), reasons };
  for (const row of outliers) reasons[row] = reasonFor(y[row], expectationAt(verdict, row));
  return verdict;
}

/** On the rows that the model was fitted to, with those of them that form a separate group. */
export function verdictOnFitted(model: Model, sample: Sample): AutoVerdict & { group: number[] } {
  const { y } = sample;
  const verdict = plainVerdict(model, sample);
  const group = groupMembers(model, sample, verdict.outliers);
  // Rows that one kind of slip explains are mistakes, however many they are.
  const explained = group.filter((row) => guessCause(y[row], expectationAt(verdict, row))).length;
  if (!deservesName(model, group.length, y.length) || explained >= 0.9 * group.length)
    return { ...verdict, group: [] };
  for (const row of group) verdict.reasons[row] = groupReason(y[row], verdict.fitted[row], group.length);
  return { ...verdict, group };
}

export function verdictOnNew(model: Model, sample: Sample, hadGroup: boolean): AutoVerdict {
  const verdict = plainVerdict(model, sample);
  for (const row of hadGroup ? groupMembers(model, sample, verdict.outliers) : [])
    verdict.reasons[row] = likeGroupReason(sample.y[row], expectationAt(verdict, row));
  return verdict;
}
