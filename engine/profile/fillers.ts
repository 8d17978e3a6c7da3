// Values that several rows hold and that are wrong wherever they stand: codes for "missing", and stuck readings.
import { bulkOf, distinctCount, quantile } from "../core/quantiles";
import type { Finding } from "../findings";
import { MIN_ROWS, type Sampled } from "./column";
import { LEVEL_ROWS } from "./homes";

/** 0, −1 and runs of nines are what people type for "not known". */
export const isFillerCode = (value: number): boolean =>
  value === 0 || value === -1 || /^(-9|-?9{2,}(\.9+)?)$/.test(String(value));

/** Surveys also tell "refused" from "not asked" by codes such as −7, −88, −444, 97 and 9998. */
export const isSurveyCode = (value: number): boolean =>
  value !== 0 && (isFillerCode(value) || /^(-([1-9])\2*|-?9+[6-8]|9|([78])\3{2,})$/.test(String(value)));

/** A value lies apart if the bulk of the rest would fit this many times into the gap. */
const APART = 3;

function liesApart(value: number, rest: Float64Array, step: number): boolean {
  const [low, high] = bulkOf(rest);
  return Math.max(low - value, value - high) > APART * Math.max(high - low, step);
}

/** Codes below 0 in a column that is otherwise never negative. */
function negativeCodes({ sorted, counts, step }: Sampled): number[] {
  const codes = [...counts.keys()].filter((value) => value < 0 && isSurveyCode(value));
  const rest = sorted.filter((value) => value >= 0);
  const coded = codes.reduce((sum, code) => sum + (counts.get(code) ?? 0), 0);
  // A wrong sign or two among the rest does not make refunds of them.
  const refunds = sorted.length - rest.length - coded;
  if (coded <= LEVEL_ROWS * refunds || rest.length < MIN_ROWS) return [];
  const small = codes.filter((code) => code > -7);
  if (small.length === 0) return codes;
  // Small ones may be the tail of the rest, as a frost is among temperatures, or the other half of a scale from −2 to 2.
  const rowsFrom = (low: number, high: number): number =>
    sorted.filter((value) => value >= low && value <= high).length;
  const mirrored = rowsFrom(Number.MIN_VALUE, step * (1 - small[0]));
  const isTail =
    rowsFrom(small[0], -1) <= mirrored + Math.min(counts.get(0) ?? 0, LEVEL_ROWS) ||
    (small.length > 1 && mirrored > 0 && counts.has(0));
  const isAbove = rest[0] >= 1 && small.length < codes.length;
  return isTail && !isAbove ? codes.filter((code) => code < -9) : codes;
}

/** The codes at one end of the values, as many of them as lie apart from the rest. */
function codesAtEnd({ sorted, counts, step }: Sampled, side: 1 | -1): number[] {
  const inwards = side > 0 ? [...counts.keys()].reverse() : [...counts.keys()];
  const end = inwards.findIndex((value) => side * value < 0 || !isSurveyCode(value));
  for (let taken = end < 0 ? inwards.length : end; taken > 0; taken--) {
    const code = inwards[taken - 1];
    const rest = sorted.filter((value) => side * value < side * code);
    if (rest.length < MIN_ROWS || (side > 0 && distinctCount(rest) < 2)) continue;
    // A 9 needs less room among answers from 1 to 5, which stop short where a count would thin out.
    const top = rest[rest.length - 1];
    const stopsShort = quantile(rest, 0.9) === top && rest.length >= 30;
    const recurs = (counts.get(code) ?? 0) >= LEVEL_ROWS && top === 5 && rest[0] >= 1;
    const isOffScale = code === 9 && step === 1 && top <= 5 && (stopsShort || recurs);
    if (isOffScale || liesApart(code, rest, Math.min(step, 1))) return inwards.slice(0, taken);
  }
  return [];
}

/** Only the plainest codes are believed in most of the rows, or where other columns account for them. */
const isPlain = (code: number): boolean => code <= -99 && isFillerCode(code);

/** Among profits and losses, −999 shows by how many more rows hold it than hold any other value. */
function toweringCodes({ counts }: Sampled): number[] {
  const codes = [...counts.keys()].filter(isPlain);
  if (codes.length === 0) return [];
  const others = [...counts].map(([value, count]) => (value === 0 || codes.includes(value) ? 1 : count));
  return codes.filter((code) => (counts.get(code) ?? 0) >= LEVEL_ROWS * Math.max(...others));
}

/** A reading is stuck, and no chance tie, if it fills this many rows and this share of them. */
const STUCK = { rows: 5, share: 0.03 };
/** The rest must take this many values for one value apart to be odd: among a few, it is one more price. */
const VARIED = 10;

/** Any other value that many rows hold, far from the rest. */
function stuckValues({ sorted, counts, step }: Sampled, codes: readonly number[]): number[] {
  const least = Math.max(STUCK.rows, STUCK.share * sorted.length);
  if (counts.size <= VARIED) return [];
  return [...counts].flatMap(([value, count]) => {
    if (value === 0 || count < least || count > sorted.length / 2 || codes.includes(value)) return [];
    const rest = sorted.filter((other) => other !== value && !codes.includes(other));
    return distinctCount(rest) >= VARIED && liesApart(value, rest, step) ? value : [];
  });
}

/**
 * The fillers among the values. One that a single row holds is left to the model, unless others keep it company.
 * @param hasHome whether other columns say which rows hold a value, as a product says which cost 999
 */
export function fillersOf(sampled: Sampled, hasHome: (value: number) => boolean): number[] {
  const { sorted, counts } = sampled;
  const rowsOf = (values: readonly number[]): number =>
    values.reduce((sum, value) => sum + (counts.get(value) ?? 0), 0);
  const found = [
    ...negativeCodes(sampled),
    ...toweringCodes(sampled),
    ...codesAtEnd(sampled, -1),
    ...codesAtEnd(sampled, 1),
  ];
  const codes = [...new Set(found)].filter(
    (code) => isPlain(code) || (rowsOf([code]) <= sorted.length / 2 && (code <= -9 || !hasHome(code))),
  );
  const isRepeated = codes.some((code) => rowsOf([code]) > 1);
  const stuck = stuckValues(sampled, found).filter((value) => !hasHome(value));
  return [...(isRepeated ? codes : []), ...stuck];
}

const looksLikeCode = (value: number): boolean => value === 0 || isSurveyCode(value);

/** What all the cells that hold a filler have in common. */
export function fillerCause(name: string, value: number, count: number): Finding {
  return { code: looksLikeCode(value) ? "fillerCause" : "stuckCause", values: { name, value, count } };
}

/** Why one of `count` cells that hold a filler is listed. */
export function fillerFinding(value: number, expected: number, count: number): Finding {
  return looksLikeCode(value)
    ? { code: "fillerCell", values: { value, expected } }
    : { code: "stuckCell", values: { value, expected, count } };
}
