// Distances in five to eight variables, written out in full: loops this short cost more to run than their arithmetic.
import type { Points } from "./sample";

export const MIDDLING = 8;

/** With room for every axis. Those that a table lacks are read, and never used. */
const entries = new Float64Array((MIDDLING * (MIDDLING + 1)) / 2);
const middles = new Float64Array(MIDDLING);

const square = (value: number): number => value * value;

/** As `fillSquaredDistances`. */
export function fillMiddlingDistances(
  { dimension, values }: Points,
  center: Float64Array,
  whitener: Float64Array,
  squares: Float64Array,
  rows: Int32Array | undefined,
  count: number,
): void {
  for (let axis = 0, at = 0; axis < dimension; axis++) {
    middles[axis] = center[axis];
    for (let inner = 0; inner <= axis; inner++) entries[at++] = whitener[axis * dimension + inner];
  }
  // prettier-ignore
  const aa = entries[0], ba = entries[1], bb = entries[2], ca = entries[3], cb = entries[4], cc = entries[5];
  // prettier-ignore
  const da = entries[6], db = entries[7], dc = entries[8], dd = entries[9];
  // prettier-ignore
  const ea = entries[10], eb = entries[11], ec = entries[12], ed = entries[13], ee = entries[14];
  // prettier-ignore
  const fa = entries[15], fb = entries[16], fc = entries[17], fd = entries[18], fe = entries[19], ff = entries[20];
  // prettier-ignore
  const ga = entries[21], gb = entries[22], gc = entries[23], gd = entries[24], ge = entries[25], gf = entries[26], gg = entries[27];
  // prettier-ignore
  const ha = entries[28], hb = entries[29], hc = entries[30], hd = entries[31], he = entries[32], hf = entries[33], hg = entries[34], hh = entries[35];
  // prettier-ignore
  const middleA = middles[0], middleB = middles[1], middleC = middles[2], middleD = middles[3];
  // prettier-ignore
  const middleE = middles[4], middleF = middles[5], middleG = middles[6], middleH = middles[7];
  for (let place = 0; place < count; place++) {
    const at = (rows ? rows[place] : place) * dimension;
    const a = values[at] - middleA;
    const b = values[at + 1] - middleB;
    const c = values[at + 2] - middleC;
    const d = values[at + 3] - middleD;
    const e = values[at + 4] - middleE;
    let total = square(aa * a) + square(ba * a + bb * b) + square(ca * a + cb * b + cc * c);
    total +=
      square(da * a + db * b + (dc * c + dd * d)) + square(ea * a + eb * b + (ec * c + ed * d + ee * e));
    if (dimension > 5) {
      const f = values[at + 5] - middleF;
      total += square(fa * a + fb * b + fc * c + (fd * d + fe * e + ff * f));
      if (dimension > 6) {
        const g = values[at + 6] - middleG;
        total += square(ga * a + gb * b + gc * c + (gd * d + ge * e + gf * f + gg * g));
        if (dimension > 7) {
          const h = values[at + 7] - middleH;
          total += square(ha * a + hb * b + hc * c + hd * d + (he * e + hf * f + hg * g + hh * h));
        }
      }
    }
    squares[place] = total;
  }
}
