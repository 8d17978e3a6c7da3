import type { Rows } from "./rows";

/** Some rows with their weights and pulls, all by place. */
export interface WeightedRows {
  readonly rows: Int32Array;
  readonly weights: Float64Array;
  readonly pulls: Float64Array;
}

export interface Sums {
  /** The lower triangle of XᵀWX, row after row. */
  readonly gram: Float64Array;
  /** The sum of each row of X times its pull. */
  readonly moment: Float64Array;
}

const MOST_ROWS = 128;

/**
 * Adds the first `count` of some rows to the sums. It takes three terms by three, so that nine sums stay in registers,
 * and reads them from packed copies. Those are constants of a closure, and an index is masked to fit them, because V8
 * then checks no bounds; that makes wide sums up to half as fast again.
 */
export const addToSums = ((): ((sums: Sums, data: Rows, chosen: WeightedRows, count: number) => void) => {
  const MASK = 2 ** 14 - 1;
  /** For each three terms in turn, their values row after row. */
  const plain = new Float64Array(MASK + 3);
  /** The same times the weights, for the latest three. */
  const weighted = new Float64Array(MASK + 3);

  function addThree(gram: Float64Array, at: number, first: number, second: number, third: number): void {
    gram[at] += first;
    gram[at + 1] += second;
    gram[at + 2] += third;
  }

  /** The block on the diagonal, which also packs its terms. */
  function addOwnBlock(
    { gram, moment }: Sums,
    { termCount, x }: Rows,
    { rows, weights, pulls }: WeightedRows,
    from: number,
    to: number,
    term: number,
  ): void {
    // A block that overhangs the last term repeats it, and those sums are dropped.
    const second = Math.min(term + 1, termCount - 1);
    const third = Math.min(term + 2, termCount - 1);
    const panel = term * (to - from);
    // prettier-ignore
    let aa = 0, ba = 0, bb = 0, ca = 0, cb = 0, cc = 0, pullA = 0, pullB = 0, pullC = 0;
    // prettier-ignore
    for (let place = from, slot = 0; place < to; place++, slot = (slot + 3) & MASK) {
      const at = rows[place] * termCount, weight = weights[place], pull = pulls[place];
      const copy = (panel + slot) & MASK;
      const a = (plain[copy] = x[at + term]), b = (plain[copy + 1] = x[at + second]), c = (plain[copy + 2] = x[at + third]);
      const weightedA = (weighted[slot] = weight * a), weightedB = (weighted[slot + 1] = weight * b), weightedC = (weighted[slot + 2] = weight * c);
      aa += weightedA * a; pullA += pull * a;
      ba += weightedB * a; bb += weightedB * b; pullB += pull * b;
      ca += weightedC * a; cb += weightedC * b; cc += weightedC * c; pullC += pull * c;
    }
    moment[term] += pullA;
    gram[term * termCount + term] += aa;
    if (second === term) return;
    moment[second] += pullB;
    gram[second * termCount + term] += ba;
    gram[second * termCount + second] += bb;
    if (third === second) return;
    moment[third] += pullC;
    addThree(gram, third * termCount + term, ca, cb, cc);
  }

  function addBlock(gram: Float64Array, termCount: number, count: number, term: number, other: number): void {
    const panel = other * count;
    // prettier-ignore
    let ad = 0, ae = 0, af = 0, bd = 0, be = 0, bf = 0, cd = 0, ce = 0, cf = 0;
    // prettier-ignore
    for (let slot = 0, end = 3 * count; slot < end; slot = (slot + 3) & MASK) {
      const copy = (panel + slot) & MASK;
      const a = weighted[slot], b = weighted[slot + 1], c = weighted[slot + 2];
      const d = plain[copy];
      ad += a * d; bd += b * d; cd += c * d;
      const e = plain[copy + 1];
      ae += a * e; be += b * e; ce += c * e;
      const f = plain[copy + 2];
      af += a * f; bf += b * f; cf += c * f;
    }
    addThree(gram, term * termCount + other, ad, ae, af);
    if (term + 1 < termCount) addThree(gram, (term + 1) * termCount + other, bd, be, bf);
    if (term + 2 < termCount) addThree(gram, (term + 2) * termCount + other, cd, ce, cf);
  }

  return (sums, data, chosen, count) => {
    const { termCount } = data;
    const stride = Math.min(MOST_ROWS, Math.floor(MASK / (termCount + 2)));
    for (let from = 0; from < count; from += stride) {
      const to = Math.min(count, from + stride);
      for (let term = 0; term < termCount; term += 3) {
        addOwnBlock(sums, data, chosen, from, to, term);
        for (let other = 0; other < term; other += 3) addBlock(sums.gram, termCount, to - from, term, other);
      }
    }
  };
})();
