// How unlikely it is that a line agrees with its parts by chance, as the logarithm of the odds.
import { median } from "../core/select";
import { Called, type Lines } from "./lines";
import {
  ACCOUNTS_PER_PART,
  accountsFor,
  addsUp,
  isReversed,
  liesAmong,
  NOISE,
  reckon,
  type Reckoning,
  type Account,
  type Statistic,
  statisticsOf,
  summarise,
  type Total,
} from "./reckon";

export interface Weighed extends Total {
  readonly evidence: number;
  /** The places at which it holds, and at which it is neither right nor a possible rate. */
  readonly holds: number;
  readonly fails: number;
  /** 1 if it holds at one more place but for one mistake. */
  readonly excused: number;
  /** What rounding is left to explain, over all the places. */
  readonly slack: number;
  /** It is not the plain sum of the run that was proposed. */
  readonly isAmended?: boolean;
}

/** Unrounded figures are often fractions or logarithms of small numbers, which agree oftener than their digits say. */
export const MOST_PER_PLACE = 14;
/** What a place costs at which the total fails, and one at which it may be a rate. */
const FAILS = 2.5;
const MAY_BE_RATE = 0.5;
/** Columns go together, so once a run is near in one place it is likelier to be near in the next. */
const ALIKE = 1;
/** After this many more failures than its successes could outweigh, no more places are tried. */
const HOPELESS = 4;
/** For a blank where every part has a date or a name. */
const LACKS = 2;
/** The earlier places, and the parts, by which a place is seen to repeat another. */
const COMPARED = 6;

/** By how much the parts differ from those of an earlier place, scaled. Twelve equal months are one piece of evidence. */
function novelty({ line, parts }: Total, place: Float64Array, earlier: readonly Float64Array[]): number {
  let least = Infinity;
  for (const other of earlier.slice(-COMPARED)) {
    let most = parts.length === 1 ? Math.abs(place[line] - other[line]) : 0;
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

/** What a line that is called a summary holds at nearly all its places, if that is not a mean. */
function statisticIn(total: Total, { places, called }: Lines): Statistic {
  if (called[total.line] !== Called.summary) return "mean";
  const found = places
    .filter((place) => !Number.isNaN(place[total.line]))
    .map((place) =>
      statisticsOf(
        place[total.line],
        summarise(total, (line) => place[line]),
      ),
    );
  const isUsual = (name: Statistic): boolean =>
    found.filter((names) => names.includes(name)).length >= 0.75 * found.length;
  return found.slice(0, 2).flat().find(isUsual) ?? "mean";
}

/** The evidence that the value is this statistic of the parts; NaN where all are equal, which says nothing. */
function asSummary(total: Total, statistic: Statistic, place: Float64Array, counted: Float64Array[]): number {
  // The middle of two values is also the middle of any straight run.
  if (total.kind !== "sum" || total.parts.length < 3) return 0;
  const summary = summarise(total, (line) => place[line]);
  const { deviation } = summary.statistics;
  if (!statisticsOf(place[total.line], summary).includes(statistic)) return 0;
  if (deviation === 0) return NaN;
  // A value that parts hold too, as an extreme always is, comes up by chance as often as they do.
  const ties = total.parts.filter((part) => place[part] === place[total.line]).length;
  const spread = Math.min(deviation, novelty(total, place, counted));
  return Math.min(Math.log(summary.count / ties), oddsWithin(spread, 2 * summary.tolerance));
}

/** One mistake that accounts for the miss, and the evidence that it does. */
export function asMistake(total: Total, reckoning: Reckoning): (Account & { odds: number }) | undefined {
  const { terms, step, tolerance } = reckoning;
  const [account] = terms.length > 1 ? accountsFor(total, reckoning) : [];
  if (!account) return undefined;
  const typical = Math.min(roomOf(reckoning), median(terms.map(Math.abs)));
  return { ...account, odds: oddsWithin(typical, Math.max(step, 2 * tolerance) * ACCOUNTS_PER_PART) };
}

/** The total as it is meant, where the same part is left out or taken away at most places that do not add up. */
function amended(total: Total, mistakes: readonly Account[], lines: Lines): Weighed | undefined {
  const { line, parts, kind } = total;
  const countOf = ({ line: part, factor }: Account): number =>
    mistakes.filter((each) => each.line === part && each.factor === factor).length;
  const first = mistakes
    .slice(0, COMPARED)
    .find((each) => each.line !== line && 2 * countOf(each) > mistakes.length);
  if (kind !== "sum" || !first) return undefined;
  const isMeant = mistakes.length > 1 || lines.called[line] === Called.balance;
  if (first.factor === -1 && line > first.line && parts.length <= COMPARED && isMeant)
    return weigh(
      { line, kind: "difference", parts, signs: parts.map((part) => (part === first.line ? -1 : 1)) },
      lines,
    );
  if (first.factor !== 0 || mistakes.length < 2 || parts.length < 3) return undefined;
  const without = weigh({ ...total, parts: parts.filter((part) => part !== first.line) }, lines);
  // Among the parts it is a memo, such as "of which". Just above the total, the sum was not stretched over it.
  return first.line === line - 1 ? { ...without, parts } : without;
}

/** Whether a difference takes a line from its own copy, which would make any two such lines its parts. */
function cancels({ parts, signs = [] }: Total, { places }: Lines): boolean {
  return parts.some(
    (part, at) =>
      at > 0 &&
      places.every(
        (place) => (place[part] || 0) * signs[at] === -(place[parts[at - 1]] || 0) * signs[at - 1],
      ),
  );
}

export function weigh(total: Total, lines: Lines): Weighed {
  const { line, parts, kind } = total;
  const counted: Float64Array[] = [];
  const mistakes: Account[] = [];
  const statistic = statisticIn(total, lines);
  let [evidence, sums, summaries, fails, rates, excused, slack] = [0, 0, 0, 0, 0, 0, 0];
  let lastFlat = NaN;
  const count = (place: Float64Array, odds: number): void => {
    evidence += Math.max(0, odds - (counted.length > 0 ? ALIKE : 0));
    if (place[line] !== 0) counted.push(place);
  };
  for (const place of lines.places) {
    if (fails + rates / 4 > HOPELESS + mistakes.length + 2 * (sums + summaries)) break;
    if (Number.isNaN(place[line])) continue;
    const reckoning = reckon(total, (each) => place[each]);
    const { value, sum, step, terms } = reckoning;
    if (terms.length === 0) continue;
    const isFlat = terms.length > 1 && terms.every((term) => term === terms[0]);
    if (addsUp(reckoning)) {
      // Some run or other comes within one part of any value.
      const nextRun = (2 * terms.reduce((size, term) => size + Math.abs(term), 0)) / terms.length;
      // Three equal doses add up to the next by design, and ten equal values to one that slipped. Not so at a second place.
      const news = isFlat ? Math.abs(value - lastFlat) || 0 : novelty(total, place, counted);
      if (isFlat) lastFlat = value;
      const room = Math.min(roomOf(reckoning), nextRun, news);
      // That one part alone equals the total is common where most cells are 0.
      if (terms.length > 1 || parts.length === 1)
        count(place, oddsWithin(room, 2 * Math.abs(value - sum) + step + NOISE * Math.abs(sum)));
      slack += Math.max(0, Math.abs(value - sum) - NOISE * Math.max(reckoning.most, -reckoning.least));
      sums++;
      continue;
    }
    if (isReversed(total, reckoning)) continue;
    const summary = asSummary(total, statistic, place, counted);
    if (Number.isNaN(summary)) continue;
    if (summary > 1) {
      count(place, summary);
      summaries++;
      continue;
    }
    const mayBeRate = kind === "sum" && liesAmong(reckoning);
    const mistake = asMistake(total, reckoning);
    if (mistake) mistakes.push(mistake);
    // Only one place is let off: where several need excuses, the parts are likelier wrong.
    if (mistake && excused === 0 && (mistake.odds > 1 || !mayBeRate)) {
      evidence += isFlat ? 0 : mistake.odds;
      excused++;
    } else if (mayBeRate) rates++;
    else fails++;
  }
  const meant = amended(total, mistakes, lines);
  if (meant && meant.holds > sums + summaries && meant.evidence > 0) return { ...meant, isAmended: true };
  const holds = sums + summaries;
  const agrees = holds + excused;
  const isSummary = summaries > 0 && sums === 0;
  const isEnough =
    kind === "difference" && cancels(total, lines)
      ? false
      : isSummary
        ? agrees > fails + rates
        : agrees > 0 && agrees >= fails && 4 * agrees >= fails + rates;
  evidence += (lines.lacks(line, parts) ? LACKS : 0) - FAILS * fails - MAY_BE_RATE * rates;
  return {
    ...total,
    kind: isSummary ? "summary" : kind,
    evidence: isEnough ? evidence : -Infinity,
    holds,
    fails,
    excused,
    slack,
  };
}
