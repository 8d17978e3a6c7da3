// The kernels for up to four variables, whose whole matrix stays in registers. A missing axis repeats the last one.
import type { Points } from "./sample";

export const NARROW = 4;

/** As `fillSquaredDistances`. */
export function fillNarrowDistances(
  { dimension, values }: Points,
  center: Float64Array,
  whitener: Float64Array,
  squares: Float64Array,
  rows: Int32Array | undefined,
  count: number,
): void {
  // prettier-ignore
  const second = Math.min(1, dimension - 1), third = Math.min(2, dimension - 1), fourth = dimension - 1;
  const entry = (axis: number, inner: number): number =>
    axis < dimension ? whitener[axis * dimension + inner] : 0;
  // prettier-ignore
  const aa = entry(0, 0), ba = entry(1, 0), bb = entry(1, 1), ca = entry(2, 0), cb = entry(2, 1), cc = entry(2, 2);
  // prettier-ignore
  const da = entry(3, 0), db = entry(3, 1), dc = entry(3, 2), dd = entry(3, 3);
  // prettier-ignore
  const middleA = center[0], middleB = center[second], middleC = center[third], middleD = center[fourth];
  for (let place = 0; place < count; place++) {
    const at = (rows ? rows[place] : place) * dimension;
    const a = values[at] - middleA;
    const b = values[at + second] - middleB;
    const c = values[at + third] - middleC;
    const d = values[at + fourth] - middleD;
    const alongA = aa * a;
    const alongB = ba * a + bb * b;
    const alongC = ca * a + cb * b + cc * c;
    const alongD = da * a + db * b + (dc * c + dd * d);
    squares[place] = alongA * alongA + alongB * alongB + (alongC * alongC + alongD * alongD);
  }
}

/** For each axis, its sum and then its row of the triangle. */
const sums = new Float64Array(14);

/** Sets `center` to the sums of `rows`, measured from the first of them, and `products` to their sums of products. */
export function fillNarrowSums(
  { dimension, values }: Points,
  rows: Int32Array,
  center: Float64Array,
  products: Float64Array,
): void {
  // prettier-ignore
  const second = Math.min(1, dimension - 1), third = Math.min(2, dimension - 1), fourth = dimension - 1;
  const origin = rows[0] * dimension;
  // prettier-ignore
  const shiftA = values[origin], shiftB = values[origin + second], shiftC = values[origin + third], shiftD = values[origin + fourth];
  // prettier-ignore
  let sumA = 0, sumB = 0, sumC = 0, sumD = 0, aa = 0, ba = 0, bb = 0, ca = 0, cb = 0, cc = 0, da = 0, db = 0, dc = 0, dd = 0;
  // prettier-ignore
  for (let place = 1; place < rows.length; place++) {
    const at = rows[place] * dimension;
    const a = values[at] - shiftA, b = values[at + second] - shiftB;
    const c = values[at + third] - shiftC, d = values[at + fourth] - shiftD;
    sumA += a; aa += a * a;
    sumB += b; ba += b * a; bb += b * b;
    sumC += c; ca += c * a; cb += c * b; cc += c * c;
    sumD += d; da += d * a; db += d * b; dc += d * c; dd += d * d;
  }
  // prettier-ignore
  {
    sums[0] = sumA; sums[1] = aa;
    sums[2] = sumB; sums[3] = ba; sums[4] = bb;
    sums[5] = sumC; sums[6] = ca; sums[7] = cb; sums[8] = cc;
    sums[9] = sumD; sums[10] = da; sums[11] = db; sums[12] = dc; sums[13] = dd;
  }
  for (let axis = 0, at = 0; axis < dimension; axis++) {
    center[axis] = sums[at++];
    for (let inner = 0; inner <= axis; inner++) products[axis * dimension + inner] = sums[at++];
  }
}
