// Holds each total to its parts at every place, and tells a miss from a place that was never meant to add up.
import { asMistake } from "./evidence";
import {
  addsUp,
  isReversed,
  liesAmong,
  NOISE,
  reckon,
  type Reckoning,
  statisticsOf,
  summarise,
  type Total,
} from "./reckon";

/** A total that is not what its parts give. Of a mean, the figures are those of the sum that it stands for. */
export interface Miss extends Reckoning {
  readonly total: Total;
  readonly place: number;
  /** What the total is multiplied by in these figures: 1, or the count behind a mean. */
  readonly count: number;
}

export interface Audit {
  readonly misses: Miss[];
  readonly placeCount: number;
  /** Whether a total is right at a place. */
  readonly holds: (total: Total, place: number) => boolean;
}

/** In a column that is not known to add up, a value this near the sum, as a logarithm, was meant to be it. */
const MEANT = { always: 0.25, ifLarge: 0.5 };
/** No average is this many times the largest part. */
const LARGE = 1.5;
/** The evidence from which one mistake accounts for a miss, where the value could also be a rate. */
const ACCOUNTED = 4;
/** Where this share of totals are off, and by this little, the figures were rounded or adjusted one by one. */
const HABIT = { share: 0.15, count: 4, size: 0.02 };
/** Among this many exact totals, one that is off by what rounding could do is wrong all the same. */
const EXACT_FROM = 12;

function asMean(reckoning: Reckoning, total: Total, valueAt: (line: number) => number): Omit<Miss, "place"> {
  const { count, tolerance } = summarise(total, valueAt);
  return { ...reckoning, total, count, value: reckoning.value * count, tolerance: tolerance * count };
}

/**
 * @param isAmount whether a place is known to hold amounts, as one of a cross table does
 */
export function audit(
  totals: readonly Total[],
  places: readonly number[],
  valueAt: (line: number, place: number) => number,
  isAmount: (place: number) => boolean,
): Audit {
  const misses: Miss[] = [];
  const rounded: Miss[] = [];
  // A blank part may be a figure that was withheld, unless other totals show that blanks are 0.
  const short: Miss[] = [];
  let [exact, holdsWithGap, finest] = [0, 0, Infinity];
  const hasGap = ({ parts }: Total, place: number): boolean =>
    parts.some((part) => Number.isNaN(valueAt(part, place)));
  const at = (place: number) => (line: number) => valueAt(line, place);
  for (const place of places) {
    const doubtful: [Total, Reckoning][] = [];
    let [sums, means] = [0, 0];
    for (const total of totals) {
      if (Number.isNaN(valueAt(total.line, place))) continue;
      const reckoning = reckon(total, at(place));
      const { value, sum, terms } = reckoning;
      if (terms.length === 0) continue;
      if (addsUp(reckoning)) {
        sums += +(reckoning.least < reckoning.most || terms.length > 1);
        holdsWithGap += +hasGap(total, place);
        if (Math.abs(value - sum) <= 10 * NOISE * Math.max(reckoning.most, -reckoning.least)) {
          exact += +(terms.length > 1);
          finest = Math.min(finest, reckoning.step);
        } else rounded.push({ ...reckoning, total, place, count: 1 });
        continue;
      }
      const [statistic] = total.kind === "difference" ? [] : statisticsOf(value, summarise(total, at(place)));
      // One part alone is its own mean, and any part may be the least or the most.
      if (statistic && (total.kind === "summary" || statistic === "mean")) means += +(statistic === "mean");
      else doubtful.push([total, reckoning]);
    }
    for (const [total, reckoning] of doubtful) {
      const asSum = { ...reckoning, total, place, count: 1 };
      const mean =
        total.kind === "difference" ? undefined : { ...asMean(reckoning, total, at(place)), place };
      const isMean = total.kind === "summary" || means > sums;
      const mayBeRate = total.kind !== "difference" && liesAmong(reckoning);
      const isAccountedFor = (miss: Miss): boolean => {
        const mistake = asMistake(total, miss);
        if (!mistake || (mistake.factor === 0 && miss.count > 1)) return false;
        // A part that has slipped stands clear of the others; a weighted mean that is a little off is no sign of one.
        const part = valueAt(mistake.line, place);
        const isExtreme = mistake.line === total.line || part === miss.least || part === miss.most;
        return mistake.odds > (mayBeRate && !(isMean && isExtreme) ? ACCOUNTED : 1);
      };
      const { value, sum, least, most } = reckoning;
      const isLarge = Math.abs(value) > LARGE * Math.max(most, -least);
      const offBy = Math.abs(Math.log(value / sum));
      const isMeant =
        offBy < (isLarge ? MEANT.ifLarge : MEANT.always) || (isAmount(place) && (isLarge || value === 0));
      const addsElsewhere = sums > 0 && sums >= doubtful.length / 2;
      if (mean && isMean) {
        if (isAccountedFor(mean)) misses.push(mean);
      } else if (isAccountedFor(asSum)) misses.push(asSum);
      else if (addsElsewhere || (!mayBeRate && isMeant && doubtful.length <= 2))
        (hasGap(total, place) && reckoning.value / reckoning.sum > 1 ? short : misses).push(asSum);
    }
  }
  if (holdsWithGap > 2 * short.length) for (const miss of short) misses.push(miss);
  const reversals = misses.filter((miss) => isReversed(miss.total, miss)).length;
  const isByCustom = (miss: Miss): boolean => reversals > 1 && isReversed(miss.total, miss);
  const isSmall = ({ value, sum }: Miss): boolean => Math.abs(value - sum) < HABIT.size * Math.abs(sum);
  const small = misses.filter(isSmall).length;
  const isHabit = small >= Math.max(HABIT.count, HABIT.share * (exact + rounded.length + misses.length));
  // A line of averages has more decimals than the rest, and its own rounding.
  const isStrict = rounded.length === 1 && exact >= EXACT_FROM && rounded[0].step >= finest;
  const strict = isStrict ? [{ ...rounded[0], tolerance: 0 }] : [];
  return {
    misses: [
      ...misses.filter(
        (miss) => !isByCustom(miss) && (!isHabit || !isSmall(miss) || asMistake(miss.total, miss)),
      ),
      ...strict,
    ],
    placeCount: places.length,
    holds: (total, place) => addsUp(reckon(total, at(place))),
  };
}
