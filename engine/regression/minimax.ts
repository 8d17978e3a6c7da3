import type { Rows } from "../linalg/rows";
import { ElementalFit } from "../linalg/elemental";
import { residualsOf } from "../linalg/least-squares";

/**
 * The plane with the least largest absolute residual, by Stiefel's (1959) exchange method: the simplex method on the
 * dual problem, whose basis is one more signed row than there are terms. Undefined if the rows leave the plane open.
 */
export function minimaxFit(data: Rows): Float64Array | undefined {
  const { rowCount, termCount, x, y } = data;
  const size = termCount + 1;
  const inverse = new Float64Array(size * size);
  for (let place = 0; place < size; place++) inverse[place * size + place] = 1;
  const reference = new Int32Array(size).fill(-1);
  const costs = new Float64Array(size);
  const column = new Float64Array(size);

  const express = (row: number, sign: number): void => {
    for (let place = 0; place < size; place++) {
      let sum = 0;
      for (let term = 0; term < termCount; term++)
        sum += inverse[place * size + term] * x[row * termCount + term];
      column[place] = sign * sum + inverse[place * size + termCount];
    }
  };
  const exchange = (pivot: number, row: number, sign: number): void => {
    for (let at = 0; at < size; at++) {
      const scaled = (inverse[pivot * size + at] /= column[pivot]);
      for (let place = 0; place < size; place++)
        if (place !== pivot) inverse[place * size + at] -= column[place] * scaled;
    }
    reference[pivot] = row;
    costs[pivot] = sign * y[row];
  };

  // Independent rows, one of them with both signs, make a feasible first basis.
  const span = new ElementalFit(data);
  for (let row = 0; row < rowCount && span.rank < termCount; row++) span.add(row);
  if (span.rank < termCount) return undefined;
  for (let filled = 0; filled < size; filled++) {
    const [row, sign] = filled < termCount ? [span.rows[filled], 1] : [span.rows[0], -1];
    express(row, sign);
    let pivot = reference.indexOf(-1);
    for (let place = pivot; place < size; place++) {
      if (reference[place] < 0 && Math.abs(column[place]) > Math.abs(column[pivot])) pivot = place;
    }
    exchange(pivot, row, sign);
  }

  const solution = new Float64Array(size);
  const residuals = new Float64Array(rowCount);
  // Tied rows can make the method cycle; the caller keeps a plane only if it is better.
  for (let step = 0; step < 30 * size; step++) {
    solution.fill(0);
    for (let place = 0; place < size; place++) {
      for (let at = 0; at < size; at++) solution[at] += costs[place] * inverse[place * size + at];
    }
    residualsOf(data, solution, residuals);
    let worst = 0;
    for (let row = 1; row < rowCount; row++)
      if (Math.abs(residuals[row]) > Math.abs(residuals[worst])) worst = row;
    if (!(Math.abs(residuals[worst]) > solution[termCount] * (1 + 1e-10) + 1e-15)) break;
    const sign = Math.sign(residuals[worst]);
    express(worst, sign);
    let pivot = -1;
    let least = Infinity;
    for (let place = 0; place < size; place++) {
      const ratio = (Math.max(0, inverse[place * size + termCount]) + 1e-12) / column[place];
      if (column[place] > 1e-9 && ratio < least) [pivot, least] = [place, ratio];
    }
    if (pivot < 0) break;
    exchange(pivot, worst, sign);
  }
  return solution.every(Number.isFinite) ? solution.slice(0, termCount) : undefined;
}
