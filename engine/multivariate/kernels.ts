// The two loops that take nearly all the time. Each works on four rows and two axes at once, to read each number less often.
import { fillMiddlingDistances, MIDDLING } from "./middling-kernel";
import { fillNarrowDistances, fillNarrowSums, NARROW } from "./narrow-kernels";
import type { Points } from "./sample";

const square = (value: number): number => value * value;

/**
 * Sets `squares` to ‖W(x − center)‖² for the first `count` of `rows`, by place; for every row if they are absent.
 * @param whitener the lower triangle W, row after row in a square
 * @param block scratch for four rows
 */
export function fillSquaredDistances(
  points: Points,
  center: Float64Array,
  whitener: Float64Array,
  squares: Float64Array,
  block: Float64Array,
  rows?: Int32Array,
  count = points.rowCount,
): void {
  const { dimension, values } = points;
  if (dimension <= NARROW) return fillNarrowDistances(points, center, whitener, squares, rows, count);
  if (dimension <= MIDDLING) return fillMiddlingDistances(points, center, whitener, squares, rows, count);
  const last = count - 1;
  const odd = dimension & 1;
  for (let place0 = 0; place0 < count; place0 += 4) {
    const place1 = Math.min(place0 + 1, last);
    const place2 = Math.min(place0 + 2, last);
    const place3 = Math.min(place0 + 3, last);
    const at0 = (rows ? rows[place0] : place0) * dimension;
    const at1 = (rows ? rows[place1] : place1) * dimension;
    const at2 = (rows ? rows[place2] : place2) * dimension;
    const at3 = (rows ? rows[place3] : place3) * dimension;
    let total0 = 0;
    let total1 = 0;
    let total2 = 0;
    let total3 = 0;
    for (let axis = 0, at = 0; axis < dimension; axis++, at += 4) {
      const middle = center[axis];
      block[at] = values[at0 + axis] - middle;
      block[at + 1] = values[at1 + axis] - middle;
      block[at + 2] = values[at2 + axis] - middle;
      block[at + 3] = values[at3 + axis] - middle;
    }
    // Two axes at once halve the reads. With an odd number the first goes alone, and W is 0 above its diagonal.
    if (odd === 1) {
      total0 = square(whitener[0] * block[0]);
      total1 = square(whitener[0] * block[1]);
      total2 = square(whitener[0] * block[2]);
      total3 = square(whitener[0] * block[3]);
    }
    for (let axis = odd; axis < dimension; axis += 2) {
      // prettier-ignore
      let upper0 = 0, upper1 = 0, upper2 = 0, upper3 = 0, lower0 = 0, lower1 = 0, lower2 = 0, lower3 = 0;
      for (let entry = axis * dimension, at = 0, end = 4 * axis + 8; at < end; entry++, at += 4) {
        const upper = whitener[entry];
        const lower = whitener[entry + dimension];
        let value = block[at];
        upper0 += upper * value;
        lower0 += lower * value;
        value = block[at + 1];
        upper1 += upper * value;
        lower1 += lower * value;
        value = block[at + 2];
        upper2 += upper * value;
        lower2 += lower * value;
        value = block[at + 3];
        upper3 += upper * value;
        lower3 += lower * value;
      }
      total0 += upper0 * upper0 + lower0 * lower0;
      total1 += upper1 * upper1 + lower1 * lower1;
      total2 += upper2 * upper2 + lower2 * lower2;
      total3 += upper3 * upper3 + lower3 * lower3;
    }
    squares[place0] = total0;
    squares[place1] = total1;
    squares[place2] = total2;
    squares[place3] = total3;
  }
}

/**
 * Sets `center` to the weighted mean of `rows`, and the lower triangle of `products` to their weighted sums of squares
 * and products. One pass about the first row: a tied column gives exactly 0.
 * @param weights by row of `points`; all 1 if absent
 * @returns the total weight
 */
export function fillMoments(
  points: Points,
  rows: Int32Array,
  weights: Float64Array | undefined,
  center: Float64Array,
  products: Float64Array,
  block: Float64Array,
): number {
  const { dimension, values } = points;
  const origin = rows[0];
  let total = rows.length;
  if (dimension <= NARROW && !weights) fillNarrowSums(points, rows, center, products);
  else total = fillSums(points, rows, weights, center, products, block);
  for (let axis = 0; axis < dimension; axis++) {
    const mean = center[axis] / total;
    for (let inner = 0; inner <= axis; inner++) products[axis * dimension + inner] -= mean * center[inner];
  }
  for (let axis = 0; axis < dimension; axis++)
    center[axis] = values[origin * dimension + axis] + center[axis] / total;
  return total;
}

/** As `fillNarrowSums`, with weights and for any dimension; returns the total weight. */
function fillSums(
  { dimension, values }: Points,
  rows: Int32Array,
  weights: Float64Array | undefined,
  center: Float64Array,
  products: Float64Array,
  block: Float64Array,
): number {
  const count = rows.length;
  const origin = rows[0];
  let total = 0;
  center.fill(0);
  products.fill(0);
  for (let place = 0; place < count; place += 4) {
    // Past the end the origin stands in, and adds nothing.
    const row0 = rows[place];
    const row1 = place + 1 < count ? rows[place + 1] : origin;
    const row2 = place + 2 < count ? rows[place + 2] : origin;
    const row3 = place + 3 < count ? rows[place + 3] : origin;
    const weight0 = weights ? weights[row0] : 1;
    const weight1 = place + 1 < count ? (weights ? weights[row1] : 1) : 0;
    const weight2 = place + 2 < count ? (weights ? weights[row2] : 1) : 0;
    const weight3 = place + 3 < count ? (weights ? weights[row3] : 1) : 0;
    total += weight0 + weight1 + weight2 + weight3;
    for (let axis = 0, at = 0; axis < dimension; axis++, at += 4) {
      const shift = values[origin * dimension + axis];
      const value0 = weight0 * (block[at] = values[row0 * dimension + axis] - shift);
      const value1 = weight1 * (block[at + 1] = values[row1 * dimension + axis] - shift);
      const value2 = weight2 * (block[at + 2] = values[row2 * dimension + axis] - shift);
      const value3 = weight3 * (block[at + 3] = values[row3 * dimension + axis] - shift);
      center[axis] += value0 + value1 + (value2 + value3);
      // Axes go in pairs below, which leaves out the diagonal entry of the second, and a first that has no partner.
      if (((axis ^ dimension) & 1) === 1)
        products[axis * (dimension + 1)] +=
          value0 * block[at] + value1 * block[at + 1] + (value2 * block[at + 2] + value3 * block[at + 3]);
    }
    for (let axis = dimension & 1; axis < dimension; axis += 2) {
      const own = 4 * axis;
      // prettier-ignore
      const upper0 = weight0 * block[own], upper1 = weight1 * block[own + 1], upper2 = weight2 * block[own + 2], upper3 = weight3 * block[own + 3];
      // prettier-ignore
      const lower0 = weight0 * block[own + 4], lower1 = weight1 * block[own + 5], lower2 = weight2 * block[own + 6], lower3 = weight3 * block[own + 7];
      for (let entry = axis * dimension, at = 0; at <= own; entry++, at += 4) {
        // prettier-ignore
        const value0 = block[at], value1 = block[at + 1], value2 = block[at + 2], value3 = block[at + 3];
        products[entry] += upper0 * value0 + upper1 * value1 + (upper2 * value2 + upper3 * value3);
        products[entry + dimension] +=
          lower0 * value0 + lower1 * value1 + (lower2 * value2 + lower3 * value3);
      }
    }
  }
  return total;
}
