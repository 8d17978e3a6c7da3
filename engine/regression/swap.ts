import type { Rows } from "../linalg/rows";
import { leastSquares, residualsOf } from "../linalg/least-squares";
import { dot } from "../linalg/orthogonalize";
import { indicator } from "../core/select";

/** Only rows near the edge of the subset can gain by changing sides. */
const ROWS_TRIED = 12;

/**
 * The fit after the exchange of one row of `subset` for one outside it that lowers the sum of squares most, if any
 * does (Hawkins 1994, Comput. Stat. Data Anal. 17, 185-196). It escapes minima at which C-steps stop.
 */
export function bestSwap(data: Rows, subset: Int32Array, fallback: Float64Array): Float64Array | undefined {
  const { rowCount, termCount, x } = data;
  const { coefficients, inverseRoot, sumOfSquares } = leastSquares(data, subset, { fallback });
  const residuals = residualsOf(data, coefficients);
  const inside = indicator(rowCount, subset);
  const whitened = new Float64Array(rowCount * termCount);
  const leaving: Edge[] = [];
  const entering: Edge[] = [];
  for (let row = 0, at = 0; row < rowCount; row++, at += termCount) {
    let leverage = 0;
    for (let column = 0; column < termCount; column++) {
      let part = 0;
      for (let term = 0; term <= column; term++)
        part += x[at + term] * inverseRoot[term * termCount + column];
      whitened[at + column] = part;
      leverage += part * part;
    }
    const room = inside[row] ? 1 - leverage : 1 + leverage;
    if (!(room > 1e-8)) continue;
    const effect = residuals[row] ** 2 / room;
    keepLeast(inside[row] ? leaving : entering, row, room, inside[row] ? -effect : effect);
  }

  const direction = (row: number): Float64Array => whitened.subarray(row * termCount, (row + 1) * termCount);
  const directions = entering.map(({ row }) => direction(row));
  let best: [number, number] | undefined;
  let bestChange = -1e-9 * sumOfSquares;
  for (const out of leaving) {
    const own = direction(out.row);
    for (let index = 0; index < entering.length; index++) {
      const into = entering[index];
      const link = dot(own, directions[index]);
      const lost = residuals[out.row];
      const gained = residuals[into.row];
      const change =
        (gained * gained * out.room - lost * lost * into.room + 2 * lost * gained * link) /
        (out.room * into.room + link * link);
      if (change < bestChange) [bestChange, best] = [change, [out.row, into.row]];
    }
  }
  if (!best) return undefined;
  const [out, into] = best;
  const swapped = subset.map((row) => (row === out ? into : row));
  return leastSquares(data, swapped, { fallback: coefficients }).coefficients;
}

interface Edge {
  readonly row: number;
  /** One less the leverage inside the subset, and one more outside. */
  readonly room: number;
  /** The change in the sum of squares if this row alone changed sides. */
  readonly change: number;
}

function keepLeast(edges: Edge[], row: number, room: number, change: number): void {
  let place = edges.length;
  while (place > 0 && change < edges[place - 1].change) place--;
  if (place === ROWS_TRIED) return;
  edges.splice(place, 0, { row, room, change });
  if (edges.length > ROWS_TRIED) edges.pop();
}
