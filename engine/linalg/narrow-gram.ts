// The sums for up to six terms, written out in full so that one pass over the rows makes them all.
import type { Sums, WeightedRows } from "./gram";
import type { Rows } from "./rows";

export const NARROW_TERMS = 6;

/** For each term, its pull and then its row of the triangle. */
const totals = new Float64Array(27);

/** As `addToSums`. */
export function addToNarrowSums(
  { gram, moment }: Sums,
  data: Rows,
  chosen: WeightedRows,
  count: number,
): void {
  fillTotals(data, chosen, count);
  const { termCount } = data;
  for (let term = 0, at = 0; term < termCount; term++) {
    moment[term] += totals[at++];
    for (let other = 0; other <= term; other++) gram[term * termCount + other] += totals[at++];
  }
}

function fillTotals({ termCount, x }: Rows, { rows, weights, pulls }: WeightedRows, count: number): void {
  // prettier-ignore
  let pullA = 0, aa = 0, pullB = 0, ba = 0, bb = 0, pullC = 0, ca = 0, cb = 0, cc = 0, pullD = 0, da = 0, db = 0, dc = 0, dd = 0;
  // prettier-ignore
  let pullE = 0, ea = 0, eb = 0, ec = 0, ed = 0, ee = 0, pullF = 0, fa = 0, fb = 0, fc = 0, fd = 0, fe = 0, ff = 0;
  // prettier-ignore
  for (let place = 0; place < count; place++) {
    const at = rows[place] * termCount, weight = weights[place], pull = pulls[place];
    const a = x[at], weightedA = weight * a;
    pullA += pull * a; aa += weightedA * a;
    if (termCount === 1) continue;
    const b = x[at + 1], weightedB = weight * b;
    pullB += pull * b; ba += weightedB * a; bb += weightedB * b;
    if (termCount === 2) continue;
    const c = x[at + 2], weightedC = weight * c;
    pullC += pull * c; ca += weightedC * a; cb += weightedC * b; cc += weightedC * c;
    if (termCount === 3) continue;
    const d = x[at + 3], weightedD = weight * d;
    pullD += pull * d; da += weightedD * a; db += weightedD * b; dc += weightedD * c; dd += weightedD * d;
    if (termCount === 4) continue;
    const e = x[at + 4], weightedE = weight * e;
    pullE += pull * e; ea += weightedE * a; eb += weightedE * b; ec += weightedE * c; ed += weightedE * d; ee += weightedE * e;
    if (termCount === 5) continue;
    const f = x[at + 5], weightedF = weight * f;
    pullF += pull * f; fa += weightedF * a; fb += weightedF * b; fc += weightedF * c; fd += weightedF * d; fe += weightedF * e; ff += weightedF * f;
  }
  // prettier-ignore
  {
    totals[0] = pullA; totals[1] = aa;
    totals[2] = pullB; totals[3] = ba; totals[4] = bb;
    totals[5] = pullC; totals[6] = ca; totals[7] = cb; totals[8] = cc;
    totals[9] = pullD; totals[10] = da; totals[11] = db; totals[12] = dc; totals[13] = dd;
    totals[14] = pullE; totals[15] = ea; totals[16] = eb; totals[17] = ec; totals[18] = ed; totals[19] = ee;
    totals[20] = pullF; totals[21] = fa; totals[22] = fb; totals[23] = fc; totals[24] = fd; totals[25] = fe; totals[26] = ff;
  }
}
