// The formulas that people write within a row.
import { median } from "../core/select";
import type { RuleBook } from "./book";
import { ChainSearch, type Move, type Track, trackOf, unrounded } from "./chains";
import {
  type Formula,
  type Operation,
  plainNumbers,
  plus,
  type RuleColumn,
  scaled,
  type Step,
} from "./formula";
import type { Ground } from "./verify";

export const PLUS: Move = ["plus", 1];
export const MINUS: Move = ["plus", -1];
const TIMES: Move = ["times", 1];
const OVER: Move = ["over", 1];
/** A discount and a tax. */
const OFF: Move = ["rate", -1];
const ON: Move = ["rate", 1];
const OVERTIME: Move = ["plus", 1.5];

/** After its first part, which is simply taken; and the share of the effort that it gets, as rare ones get less. */
const shapes = (effort: number, ...rests: Move[][]) =>
  rests.map((rest) => ({ moves: [PLUS, ...rest], effort }));
const move = (operation: Operation): Move[] => [[operation, 1]];

/** By their number of parts. Each may be times a plain number, so a − b stands for b − a too, and a + b for their mean. */
const SHAPES = [
  [
    ...(["plus", "square", "ln", "lnOfOneMore", "log10"] as const).map((each) => ({
      moves: move(each),
      effort: 1,
    })),
    ...shapes(1, [PLUS], [MINUS], [TIMES], [OVER]),
    ...shapes(0.2, [OFF], [ON], move("overSquare"), move("share"), move("change")),
  ],
  [
    ...shapes(1, [TIMES, PLUS], [TIMES, MINUS], [TIMES, OFF], [PLUS, PLUS], [PLUS, MINUS]),
    ...shapes(0.2, [TIMES, TIMES], [TIMES, OVER], [TIMES, ON], [PLUS, TIMES], [MINUS, TIMES]),
    ...shapes(
      0.03,
      [PLUS, OVER],
      [PLUS, ON],
      [MINUS, OVER],
      [MINUS, ON],
      [OFF, PLUS],
      [OFF, ON],
      [OVERTIME, TIMES],
    ),
  ],
  [
    ...shapes(0.2, [TIMES, OFF, PLUS], [TIMES, OFF, ON], [TIMES, PLUS, MINUS]),
    ...shapes(0.03, [TIMES, OFF, MINUS], [TIMES, PLUS, PLUS], [TIMES, ON, PLUS]),
  ],
];
/** Among more columns than this, rounded parts and coarse totals would let too many long formulas through by chance. */
const NARROW = 16;
/** A total of this many rounding steps or more is not coarse. */
const FINE = 50;

/** A shape that fits more often than this does so by chance. */
const MAX_FOUND = 5000;
const PROBES = 16;
/** How far the far end of a run of addends may lie from its total. */
const SUM_REACH = 400;

/** The rows with the most different values, which prove the most. They come in pairs, and may recur in a short table. */
export function probesOf({ columns, rows }: Ground): number[] {
  const varietyOf = (row: number): number =>
    new Set([0, ...columns.map(({ values }) => values[row] || 0)]).size;
  const varieties = rows.map(varietyOf);
  // Just the very richest rows might all be of one odd kind, such as totals.
  const enough = [...varieties].sort((a, b) => b - a)[
    Math.min(rows.length - 1, Math.max(PROBES, rows.length >> 3))
  ];
  const rich = rows.filter((_, at) => varieties[at] >= enough).slice(0, PROBES);
  const others = rich.map((_, at) => rich[(at + 1) % rich.length]);
  return rich.length === PROBES ? rich : [...rich, ...(rich.length % 2 ? rich : others)].slice(0, PROBES);
}

/** The factor of a plain multiple, as precisely as its largest rows give it. */
function preciseFactor(total: RuleColumn, { values }: RuleColumn, rows: readonly number[]): number {
  const largest = rows
    .filter((row) => values[row] && total.values[row])
    .sort((first, second) => Math.abs(values[second]) - Math.abs(values[first]))
    .slice(0, 25);
  return median(largest.map((row) => total.values[row] / values[row]));
}

/** The chain times each plain number near `rough`. The fewer its parts, the more digits the number may have. */
function withFactors(
  total: RuleColumn,
  steps: readonly Step[],
  rough: number,
  rows: readonly number[],
): Formula[] {
  const [first] = steps;
  const isMultiple = steps.length === 1 && first.operation === "plus";
  const factor = isMultiple ? preciseFactor(total, first.column, rows) : rough;
  const isMixed = steps.length > 2 && steps.at(-1)?.operation === "plus";
  const digits = isMultiple ? 10 : steps.length === 1 || isMixed ? 1 : 3;
  return plainNumbers(factor, digits).flatMap((plain) => {
    const isFree = !Number.isInteger(Math.log10(Math.abs(plain))) && plain !== 1 / steps.length;
    if (Math.abs(plain / factor - 1) > 0.02 || (isFree && digits === 1)) return [];
    return { total, steps: scaled(steps, plain), offset: 0, fitted: +isFree };
  });
}

/** Each column that is another plus a constant, or a constant less another. */
function offsetsIn(tracks: readonly Track[]): Formula[] {
  const formulas: Formula[] = [];
  tracks.forEach(({ column: total, cells }, place) => {
    for (const { column, cells: others } of tracks.slice(0, place)) {
      for (const sign of [1, -1]) {
        const offsetAt = (probe: number): number => cells[probe] - sign * others[probe];
        const holds = (probe: number): boolean =>
          Math.abs(offsetAt(probe) - offsetAt(probe + 1)) < 1e-9 * total.size;
        const probe = holds(0) && holds(2) ? 0 : holds(4) && holds(6) ? 4 : -1;
        const offset = probe < 0 ? 0 : Number(offsetAt(probe).toPrecision(6));
        if (Math.abs(offset) > 1e-9 * total.size)
          formulas.push({ total, steps: [plus(column, sign)], offset, fitted: 1 });
      }
    }
  });
  return formulas.slice(0, MAX_FOUND);
}

/** Each total or mean of a run of columns beside it, or of every second one, as where shares stand between amounts. */
function runsIn({ columns }: Ground, probes: readonly number[]): Formula[] {
  const formulas: Formula[] = [];
  const sums = new Float64Array(probes.length);
  columns.forEach((total, place) => {
    const agrees = (divisor: number, slack: number): boolean =>
      probes.filter((row, probe) => {
        const value = total.values[row];
        return value && Math.abs(value - sums[probe] / divisor) <= slack + 1e-5 * Math.abs(value);
      }).length >= Math.max(2, probes.length / 3);
    for (const [start, stride] of RUNS) {
      const run: RuleColumn[] = [];
      sums.fill(0);
      for (let next = place + start; columns[next] && run.length < SUM_REACH; next += stride) {
        run.push(columns[next]);
        probes.forEach((row, probe) => (sums[probe] += columns[next].values[row] || 0));
        const isTotal = run.length > 2 && agrees(1, total.unit * Math.sqrt(run.length));
        if (!isTotal && !(run.length > 2 && agrees(run.length, total.unit))) continue;
        const steps = (stride < 0 ? run.reverse() : run).map((column) =>
          plus(column, isTotal ? 1 : 1 / run.length),
        );
        formulas.push({ total, steps, offset: 0, fitted: 0 });
        // Revenue = Costs + Profit, where it is the profit that was worked out.
        if (isTotal && start === 1) {
          const others = run.slice(0, -1).map((column) => plus(column, -1));
          formulas.push({
            total: run[run.length - 1],
            steps: [plus(total), ...others],
            offset: 0,
            fitted: 0,
          });
        }
        break;
      }
    }
  });
  return formulas;
}

/** Where a run starts, counted from its total, and its stride. A mean or a share may stand in between. */
const RUNS = [
  [1, 1],
  [2, 1],
  [2, 2],
].flatMap(([start, stride]) => [
  [start, stride],
  [-start, -stride],
]);

export function searchWithinRows(book: RuleBook, onProgress?: (share: number) => void): void {
  const { ground } = book;
  const probes = probesOf(ground);
  const tracks = ground.columns.map((column) => trackOf(column, probes));
  // A column of two values is a total of too many things.
  const totals = tracks.filter(
    ({ column }) => new Set(ground.rows.map((row) => column.values[row] || 0)).size > 3,
  );
  const search = new ChainSearch(totals, tracks);
  const exact = tracks.map(unrounded);
  const isFine = ({ column }: Track, at: number): boolean =>
    totals.includes(tracks[at]) && column.size >= FINE * column.unit;
  const longSearch = tracks.length > NARROW ? new ChainSearch(exact.filter(isFine), exact) : search;
  SHAPES.forEach((sized, size) => {
    const formulas = size === 0 ? offsetsIn(totals) : size === 1 ? runsIn(ground, probes) : [];
    sized.forEach(({ moves, effort }, done) => {
      onProgress?.((size + done / sized.length) / SHAPES.length);
      const limit = formulas.length + MAX_FOUND;
      const found = ({ column: total }: Track, steps: Step[], factor: number): void => {
        if (factor && formulas.length < limit && !book.covers(total, steps))
          formulas.push(...withFactors(total, steps, factor, ground.rows));
      };
      (size > 0 ? longSearch : search).run(moves, found, effort);
    });
    book.offer(formulas);
  });
}
