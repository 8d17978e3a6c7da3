// Lines that are rates of other lines: a margin, a share, a percent change.
import { MOST_PER_PLACE, oddsWithin } from "./evidence";
import { type Lines, writtenStep } from "./lines";
import { FEW_LINES } from "./runs";
import { FIRST } from "./sums";

/** `scale` × (first / second − `less`). With no second line, the base is the first line at the place before. */
interface Formula {
  readonly first: number;
  readonly second?: number;
  readonly scale: 1 | 100;
  readonly less: 0 | 1;
}

export interface Rate extends Formula {
  readonly line: number;
}

const FORMS = [
  { scale: 1, less: 0 },
  { scale: 100, less: 0 },
  { scale: 1, less: 1 },
  { scale: 100, less: 1 },
] as const;

/** The lines above from which a rate may be worked out; its base may stand further up. */
const NEAREST = 3;
const BASES = 40;
/** The places at which a rate is tried first. */
const TRIED = 4;

const baseOf = ({ first, second }: Formula, places: Lines["places"], place: number): number =>
  second === undefined ? places[place - 1]?.[first] : places[place][second];

const rateOf = ({ scale, less }: Formula, first: number, base: number): number =>
  scale * (first / base - less);

/** The evidence that a line follows a formula; none unless it does in many places. */
function evidenceFor({ places }: Lines, line: number, formula: Formula): number {
  let [evidence, holds, fails, last] = [0, 0, 0, Infinity];
  for (let place = 0; place < places.length; place++) {
    const [value, first, base] = [
      places[place][line],
      places[place][formula.first],
      baseOf(formula, places, place),
    ];
    if (!value || !first || !base) continue;
    const miss = Math.abs(value - rateOf(formula, first, base));
    const step = miss < 0.06 * Math.abs(value) + 0.051 ? Math.min(1, writtenStep(value)) : 0;
    if (miss <= 0.51 * step + 1e-6 * Math.abs(value)) {
      // Index numbers near 100 are nearly their own ratios.
      const room = Math.min(...[0, first, base, 1, 100, last].map((rival) => Math.abs(value - rival)));
      evidence += oddsWithin(room, step + 1e-9 * Math.abs(value));
      last = value;
      holds++;
    } else if (++fails > TRIED / 2 + 2 * holds) return 0;
  }
  return holds >= Math.min(2, places.length) && 2 * holds >= fails
    ? evidence - Math.min(2 * fails, evidence / 2)
    : 0;
}

function bestRate(lines: Lines, line: number, above: readonly number[], needed: number): Rate | undefined {
  let [best, most] = [undefined as Rate | undefined, needed];
  for (const first of above.slice(-NEAREST)) {
    for (const base of above) {
      for (const { scale, less } of FORMS) {
        const rate = { line, first, second: base === first ? undefined : base, scale, less };
        const evidence = evidenceFor(lines, line, rate);
        if (evidence > most) [best, most] = [rate, evidence];
      }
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

/** Short figures prove little, so a line also counts if most lines with its label and its blanks are rates. */
function withTheirLike({ count, places, labelOf }: Lines, rates: Map<number, Rate>): Rate[] {
  const lookOf = (line: number): string =>
    `${labelOf(line)} ${places.flatMap((values, place) => (Number.isNaN(values[line]) ? place : [])).join()}`.trim();
  const alike = new Map<string, number[]>([...rates.keys()].map((line) => [lookOf(line), []]));
  alike.delete("");
  for (let line = 0; line < count && alike.size > 0; line++) alike.get(lookOf(line))?.push(line);
  for (const group of alike.values()) {
    const known = group.flatMap((line) => rates.get(line) ?? []);
    if (2 * known.length <= group.length) continue;
    const [model] = known;
    for (const line of group.filter((each) => !rates.has(each))) {
      const [first, second] = [model.first, model.second].map((part) => (part ?? NaN) + line - model.line);
      rates.set(line, { ...model, line, first, second: model.second === undefined ? undefined : second });
    }
  }
  return [...rates.values()].sort((left, right) => left.line - right.line);
}

export function findRates(lines: Lines): Rate[] {
  const { count, places } = lines;
  if (places.length < 2 && count > FEW_LINES / 4) return [];
  const baseCount = count <= FEW_LINES ? BASES : NEAREST;
  const needed = Math.max(MOST_PER_PLACE - 1, Math.log(count * baseCount) + FIRST);
  const rates = new Map<number, Rate>();
  const above: number[] = [];
  for (let line = 0; line < count; line++) {
    // A long table that has none among its first lines is a list of records.
    if (line === 2 * FEW_LINES && rates.size === 0) return [];
    const rate = above.length > 0 && isSmall(lines, line, above) && bestRate(lines, line, above, needed);
    if (rate) rates.set(line, rate);
    else if (places.some((values) => values[line]) && above.push(line) > baseCount) above.shift();
  }
  return withTheirLike(lines, rates);
}

/** A rate that its figures do not give. `basePlace` is where its base stands. */
export interface WrongRate {
  readonly rate: Rate;
  readonly place: number;
  readonly basePlace: number;
  readonly expected: number;
  readonly tolerance: number;
}

/** With more misses than this share, a rate was worked out from other figures than those shown. */
const MOST_WRONG = 0.2;

export function wrongRates(rate: Rate, places: Lines["places"]): WrongRate[] {
  let tried = 0;
  const wrong = places.flatMap((values, place) => {
    const [value, first, base] = [values[rate.line], values[rate.first], baseOf(rate, places, place)];
    if (!first || !base || Number.isNaN(value)) return [];
    tried++;
    const [step, firstStep, baseStep] = [value, first, base].map((each) => Math.min(1, writtenStep(each)));
    const expected = rateOf(rate, first, base);
    const carried =
      Math.abs((rate.scale * first) / base) * (firstStep / Math.abs(first) + baseStep / Math.abs(base));
    const tolerance = Math.min(step, rate.scale / 100) + carried + 0.01 * Math.abs(expected);
    const basePlace = rate.second === undefined ? place - 1 : place;
    return Math.abs(value - expected) > tolerance ? { rate, place, basePlace, expected, tolerance } : [];
  });
  return wrong.length <= Math.max(1, MOST_WRONG * tried) ? wrong : [];
}
