// How unlikely it is that a line agrees with its parts by chance, as the logarithm of the odds.
import { median } from "../core/select";
import { Called, type Lines } from "./lines";
import {
  ACCOUNTS_PER_PART,
  accountsFor,
  addsUp,
  liesAmong,
  NOISE,
  reckon,
  type Reckoning,
  statisticOf,
  summarise,
  type Total,
} from "./reckon";

export interface Weighed extends Total {
  readonly evidence: number;
  /** The places at which it holds, and at which it is neither right nor a possible rate. */
  readonly holds: number;
  readonly fails: number;
}

/** Unrounded figures are often fractions or logarithms of small numbers, which agree oftener than their digits say. */
export const MOST_PER_PLACE = 14;
/** What a place costs at which the total fails, and one at which it may be a rate. */
const FAILS = 2.5;
const MAY_BE_RATE = 0.5;
/** Columns go together, so once a run is near in one place it is likelier to be near in the next. */
const ALIKE = 1;
/** For a blank where every part has a date or a name. */
const LACKS = 2;
/** The earlier places, and the parts, by which a place is seen to repeat another. */
const COMPARED = 6;

/** By how much the parts differ from those of an earlier place, scaled. Twelve equal months are one piece of evidence. */
function novelty({ line, parts }: Total, place: Float64Array, earlier: readonly Float64Array[]): number {
  let least = Infinity;
  for (const other of earlier.slice(-COMPARED)) {
    let most = 0;
    for (const part of parts.slice(0, 4 * COMPARED))
      most = Math.max(most, Math.abs((place[part] || 0) - ((other[part] || 0) * place[line]) / other[line]));
    least = Math.min(least, most);
  }
  return least;
}

/** The range over which the value might as well have fallen. A total that is nearly one part says little. */
function roomOf({ value, terms }: Reckoning): number {
  if (terms.length === 1) return Math.abs(value) / 2;
  return terms.reduce((room, term) => Math.min(room, Math.abs(value - term)), Math.abs(value));
}

export const oddsWithin = (room: number, window: number): number =>
  Math.max(0, Math.min(MOST_PER_PLACE, Math.log(room / window) || 0));

/** The evidence that the value is a mean or the like of the parts; NaN where all are equal, which says nothing. */
function asSummary(total: Total, place: Float64Array, lines: Lines, counted: Float64Array[]): number {
  // The middle of two values is also the middle of any straight run.
  if (total.kind !== "sum" || total.parts.length < 3) return 0;
  const summary = summarise(total, (line) => place[line]);
  const statistic = statisticOf(place[total.line], summary);
  const { deviation } = summary.statistics;
  if (!statistic || (statistic !== "mean" && lines.called[total.line] !== Called.summary)) return 0;
  if (deviation === 0) return NaN;
  // A median or an extreme is one of the values, and so is any row that was pasted twice.
  const most = statistic === "mean" || statistic === "deviation" ? Infinity : Math.log(summary.count);
  return Math.min(
    most,
    oddsWithin(Math.min(deviation, novelty(total, place, counted)), 2 * summary.tolerance),
  );
}

/** The evidence that one mistake accounts for the miss, and the part that would have been left out, if that is it. */
export function asMistake(
  total: Total,
  reckoning: Reckoning,
): { odds: number; omitted?: number } | undefined {
  const { terms, step, tolerance } = reckoning;
  const [account] = terms.length > 1 ? accountsFor(total, reckoning) : [];
  if (!account) return undefined;
  const typical = Math.min(roomOf(reckoning), median(terms.map(Math.abs)));
  const odds = oddsWithin(typical, Math.max(step, 2 * tolerance) * ACCOUNTS_PER_PART);
  return { odds, omitted: account.omitted ? account.line : undefined };
}

export function weigh(total: Total, lines: Lines): Weighed {
  const { line, parts, kind } = total;
  const counted: Float64Array[] = [];
  const omissions: number[] = [];
  let [evidence, sums, summaries, fails, rates, excused] = [0, 0, 0, 0, 0, 0];
  const count = (place: Float64Array, odds: number): void => {
    evidence += Math.max(0, odds - (counted.length > 0 ? ALIKE : 0));
    if (place[line] !== 0) counted.push(place);
  };
  for (const place of lines.places) {
    if (Number.isNaN(place[line])) continue;
    const reckoning = reckon(total, (each) => place[each]);
    const { value, sum, step, terms } = reckoning;
    if (terms.length === 0) continue;
    if (addsUp(reckoning)) {
      // Some run or other comes within one part of any value.
      const nextRun = (2 * terms.reduce((size, term) => size + Math.abs(term), 0)) / terms.length;
      const room = Math.min(roomOf(reckoning), nextRun, novelty(total, place, counted));
      // That one part alone equals the total is common where most cells are 0.
      if (terms.length > 1 || parts.length === 1)
        count(place, oddsWithin(room, 2 * Math.abs(value - sum) + step + NOISE * Math.abs(sum)));
      sums++;
      continue;
    }
    const summary = asSummary(total, place, lines, counted);
    if (Number.isNaN(summary)) continue;
    if (summary > 1) {
      count(place, summary);
      summaries++;
      continue;
    }
    const mayBeRate = kind === "sum" && liesAmong(reckoning);
    const mistake = asMistake(total, reckoning);
    if (mistake?.omitted !== undefined) omissions.push(mistake.omitted);
    // Only one place is let off: where several need excuses, the parts are likelier wrong.
    if (mistake && excused === 0 && (mistake.odds > 1 || !mayBeRate)) {
      evidence += mistake.odds;
      excused++;
    } else if (mayBeRate) rates++;
    else fails++;
  }
  if (
    kind === "sum" &&
    parts.length > 2 &&
    omissions.length > 1 &&
    omissions.every((each) => each === omissions[0])
  ) {
    const without = weigh({ ...total, parts: parts.filter((part) => part !== omissions[0]) }, lines);
    // Among the parts it is a memo, such as "of which". Just above the total, it is a line that the sum was not stretched over.
    if (without.evidence > evidence) return omissions[0] === line - 1 ? { ...without, parts } : without;
  }
  const holds = sums + summaries;
  const agrees = holds + excused;
  const isSummary = summaries > 0 && sums === 0;
  const isEnough = isSummary
    ? agrees > fails + rates
    : agrees > 0 && agrees >= fails && 4 * agrees >= fails + rates;
  evidence += (lines.lacks(line, parts) ? LACKS : 0) - FAILS * fails - MAY_BE_RATE * rates;
  return {
    ...total,
    kind: isSummary ? "summary" : kind,
    evidence: isEnough ? evidence : -Infinity,
    holds,
    fails,
  };
}
