// Lines and cells that hold rates among amounts: a margin, a percent change, a share.
import { MOST_PER_PLACE, oddsWithin } from "./evidence";
import { type Lines, writtenStep } from "./lines";
import { FEW_LINES } from "./runs";
import { FIRST } from "./sums";

/** A rate from two figures. A growth along the line takes them from one line, at this place and the one before. */
type Rate = (first: number, second: number) => number;
const RATES: readonly Rate[] = [
  (first, second) => first / second,
  (first, second) => (100 * first) / second,
  (first, second) => first / second - 1,
  (first, second) => 100 * (first / second - 1),
];

/** The lines above from which a rate may be worked out; its base may stand further up. */
const NEAREST = 3;
const BASES = 40;
/** The places at which a rate is tried first. */
const TRIED = 4;

type Figures = (place: number) => [first: number, second: number];

/** The evidence that a line is this rate of these figures; none unless it is so in most places. */
function evidenceFor({ places }: Lines, line: number, rate: Rate, figuresAt: Figures): number {
  let [evidence, holds, fails, last] = [0, 0, 0, Infinity];
  for (let place = 0; place < places.length; place++) {
    const value = places[place][line];
    const [first, second] = figuresAt(place);
    if (!value || !first || !second) continue;
    const expected = rate(first, second);
    const miss = Math.abs(value - expected);
    const own = miss < 0.06 * Math.abs(value) + 0.051 ? Math.min(1, writtenStep(value)) : 0;
    if (miss <= 0.51 * own + 1e-6 * Math.abs(value)) {
      // Index numbers near 100 are nearly their own ratios.
      const room = Math.min(...[0, first, second, 1, 100, last].map((rival) => Math.abs(value - rival)));
      evidence += oddsWithin(room, own + 1e-9 * Math.abs(value));
      last = value;
      holds++;
    } else if (++fails > TRIED / 2 + 2 * holds) return 0;
  }
  return holds >= 2 && 2 * holds >= fails ? evidence - Math.min(2 * fails, evidence / 2) : 0;
}

function bestEvidence(lines: Lines, line: number, above: readonly number[], baseCount: number): number {
  const { places } = lines;
  let best = 0;
  const consider = (figuresAt: Figures): void => {
    for (const rate of RATES) best = Math.max(best, evidenceFor(lines, line, rate, figuresAt));
  };
  for (const first of above.slice(-NEAREST)) {
    consider((place) => [places[place][first], places[place - 1]?.[first]]);
    for (const second of above.slice(-baseCount)) {
      if (second !== first) consider((place) => [places[place][first], places[place][second]]);
    }
  }
  return best;
}

/** Whether a line is far smaller than one of the two above wherever they have figures, as a rate beside amounts is. */
function isSmall({ places }: Lines, line: number, above: readonly number[]): boolean {
  let [small, large] = [0, 0];
  const [first, second] = [above[above.length - 1], above[above.length - 2]];
  for (let place = 0; place < places.length && large <= TRIED + small; place++) {
    const values = places[place];
    if (!values[line]) continue;
    if (2 * Math.abs(values[line]) < Math.max(Math.abs(values[first]) || 0, Math.abs(values[second]) || 0))
      small++;
    else large++;
  }
  return small > large;
}

/** Lines that are rates of lines above them; and those that share their label and blanks with such lines, if most of them are. */
export function findRates(lines: Lines): number[] {
  const { count, places, labelOf } = lines;
  if (places.length < 2) return [];
  const baseCount = count <= FEW_LINES ? BASES : NEAREST;
  const needed = Math.max(MOST_PER_PLACE - 1, Math.log(count * baseCount) + FIRST);
  const rates = new Set<number>();
  const above: number[] = [];
  for (let line = 0; line < count; line++) {
    // A long table that has none among its first lines is a list of records.
    if (line === 2 * FEW_LINES && rates.size === 0) return [];
    if (
      above.length > 0 &&
      isSmall(lines, line, above) &&
      bestEvidence(lines, line, above, baseCount) > needed
    )
      rates.add(line);
    else if (places.some((values) => values[line]) && above.push(line) > BASES) above.shift();
  }
  if (rates.size < 2) return [...rates];
  const lookOf = (line: number): string =>
    `${labelOf(line)} ${places.flatMap((values, place) => (Number.isNaN(values[line]) ? place : [])).join()}`.trim();
  const alike = new Map<string, number[]>([...rates].map((line) => [lookOf(line), []]));
  alike.delete("");
  for (let line = 0; line < count; line++) alike.get(lookOf(line))?.push(line);
  for (const group of alike.values()) {
    if (2 * group.filter((line) => rates.has(line)).length > group.length)
      for (const line of group) rates.add(line);
  }
  return [...rates].sort((left, right) => left - right);
}

/** The least of the counts among which shares are told by their size alone. */
const LEAST_COUNT = 100;

/** The rows of a column of large whole numbers that hold shares, from 0 to 1, instead. */
export function findShares(values: Float64Array): number[] {
  const shares: number[] = [];
  let [fractions, amounts, others] = [0, 0, 0];
  for (let row = 0; row < values.length && others <= 1 + values.length / 50; row++) {
    const value = values[row];
    if (!value) continue;
    if (value > 0 && value <= 1) {
      shares.push(row);
      fractions += +(value < 1);
    } else if (value >= LEAST_COUNT && Number.isInteger(value)) amounts++;
    else others++;
  }
  // A few small values, or a run of them, are likelier in other units by mistake.
  const runs = shares.filter((row, at) => row - 1 !== shares[at - 1]).length;
  const isMixed =
    runs >= 4 && fractions >= 2 && Math.min(shares.length, amounts) >= (shares.length + amounts) / 8;
  return isMixed && others <= 1 + values.length / 50 ? shares : [];
}
