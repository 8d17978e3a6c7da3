// The formulas that sheets are made of, tried directly: with nothing to fit, a handful of rows can prove one.
import type { NumberColumn } from "../columns";
import { type Formula, isDerived, plainPart } from "./identity";
import type { Ground } from "./verify";

/** How far from a total its factors, and the far end of its run of addends, may lie. */
const FACTOR_REACH = 6;
const SUM_REACH = 400;
const PROBE_ROWS = 7;

/** Revenue = Cost + Profit is turned round, since it is the profit that was worked out. */
function sumOf(total: NumberColumn, run: readonly NumberColumn[]): Formula {
  const last = run[run.length - 1];
  if (last.index < total.index || isDerived(total) || !isDerived(last))
    return { total, constant: 0, factors: [], addends: run.map((column) => plainPart(column)) };
  const addends = [plainPart(total), ...run.slice(0, -1).map((column) => plainPart(column, -1))];
  return { total: last, constant: 0, factors: [], addends };
}

/** Offers each total of a run of columns beside it, and each product of two near it, alone or with an addend. */
export function proposeCommon({ columns, rows }: Ground, offer: (formula: Formula) => void): void {
  columns.forEach((total, place) => {
    const probes = rows.filter((row) => total.values[row]).slice(0, PROBE_ROWS);
    const agrees = (resultAt: (row: number, probe: number) => number, slack: number): boolean => {
      let hits = 0;
      for (let probe = 0; probe < probes.length; probe++) {
        const value = total.values[probes[probe]];
        hits += +(Math.abs(value - resultAt(probes[probe], probe)) <= slack + 1e-5 * Math.abs(value));
      }
      return hits > probes.length / 2;
    };
    const { unit } = total.digits;
    for (const step of [-1, 1]) {
      const sums = probes.map(() => 0);
      const run: NumberColumn[] = [];
      for (
        let next = place + step;
        next >= 0 && next < columns.length && run.length < SUM_REACH;
        next += step
      ) {
        run.push(columns[next]);
        probes.forEach((row, probe) => (sums[probe] += columns[next].values[row]));
        if (run.length < 2 || !agrees((_, probe) => sums[probe], unit * Math.sqrt(run.length))) continue;
        offer(sumOf(total, step < 0 ? run.reverse() : run));
        break;
      }
    }
    const near = columns.filter((_, other) => other !== place && Math.abs(other - place) <= FACTOR_REACH);
    near.forEach((first, at) => {
      for (const second of near.slice(at + 1)) {
        const product = (row: number): number => first.values[row] * second.values[row];
        const factors = [plainPart(first), plainPart(second)];
        if (agrees(product, unit)) {
          offer({ total, constant: 1, factors, addends: [] });
          continue;
        }
        for (const third of near) {
          if (third === first || third === second) continue;
          for (const weight of [1, -1]) {
            if (agrees((row) => product(row) + weight * third.values[row], unit))
              offer({ total, constant: 1, factors, addends: [plainPart(third, weight)] });
          }
        }
      }
    });
  });
}
