// Blocks of columns that hold one measure, such as months or years, so that a cell can be judged by its row.
import { median } from "../core/select";
import type { TableColumn } from "./lines";
import { MONTH_WORDS } from "../profile/vocabulary";

export interface CrossTable {
  /** In their order along the row. Other columns may stand between them. */
  readonly columns: readonly number[];
}

export const FEWEST_ROWS = 3;
/** From this many rows the models of single columns do well, and a block needs more reason to be taken from them. */
const ENOUGH_ROWS = 20;
/** The longest group that repeats across, as Budget, Actual, Variance and Percent do. */
const LONGEST_GROUP = 6;
/**
 * All in logarithms. Neighbours are alike if their ratio is much the same in every row, outright or beside the
 * differences between rows, and if that ratio is no more than a season could make it.
 */
const ALIKE = { outright: 0.2, ofRows: 0.4, atMost: 0.8, season: Math.log(3) };

interface Link {
  /** How far the ratio of two columns typically is from its median, and how far that is from 1. */
  readonly scatter: number;
  readonly shift: number;
}

function linkOf(first: readonly number[], second: readonly number[]): Link {
  const ratios = first.flatMap((value, row) => (value && second[row] ? second[row] / value : []));
  const logs = ratios.filter((ratio) => ratio > 0).map(Math.log);
  if (logs.length <= ratios.length / 2) return { scatter: Infinity, shift: Infinity };
  const centre = median(logs);
  return { scatter: median(logs.map((log) => Math.abs(log - centre))), shift: Math.abs(centre) };
}

/** How far the rows of a column typically are from each other in size. */
function spreadOf(values: readonly number[]): number {
  const logs = values.filter(Boolean).map((value) => Math.log(Math.abs(value)));
  const centre = median(logs);
  return logs.reduce((sum, log) => sum + Math.abs(log - centre), 0) / logs.length;
}

const stemOf = (name: string): string =>
  name
    .toLowerCase()
    .replace(MONTH_WORDS, "0")
    .replace(/\d+|\P{L}/gu, "");

/** Whether headings differ only in a number or a month. The engine's own x1, x2, … say nothing. */
const follow = (first: string, second: string): boolean =>
  !/^(x\d+|Column [A-Z]+)$/.test(first) && first !== second && stemOf(first) === stemOf(second);

/** Ratings and answers to a questionnaire, which have a check of their own. */
function areRatings(values: readonly number[]): boolean {
  const filled = values.filter(Boolean);
  return (
    filled.filter((value) => Number.isInteger(value) && Math.abs(value) <= 10).length >= 0.9 * filled.length
  );
}

/** Whether each row is far nearer to the next than to a typical row, as where time runs down. */
function runsDown(values: readonly number[]): boolean {
  const filled = values.filter(Boolean);
  const steps = filled.slice(1).map((value, row) => Math.log(Math.abs(value / filled[row])));
  const isSorted = Math.abs(steps.reduce((sum, step) => sum + Math.sign(step), 0)) > 0.9 * steps.length;
  return !isSorted && steps.length > 0 && median(steps.map(Math.abs)) < 0.2 * spreadOf(filled);
}

/**
 * @param candidates the columns of amounts that total no others
 * @param rows some rows of data, in runs, or all of them
 */
export function findCrossTables(
  columns: readonly TableColumn[],
  candidates: readonly number[],
  rows: readonly number[],
): CrossTable[] {
  if (rows.length < FEWEST_ROWS) return [];
  const seen = candidates
    .map((column) => ({ column, values: rows.map((row) => columns[column].values[row]) }))
    .filter(({ values }) => values.some(Boolean))
    .map((each) => ({ ...each, name: columns[each.column].name, spread: spreadOf(each.values) }));
  type Seen = (typeof seen)[number];

  const areAlike = (first: Seen, second: Seen): boolean => {
    const { scatter, shift } = linkOf(first.values, second.values);
    // With few figures in common, as where most lines fall due once a year, only the headings can tell.
    const isSparse = first.values.filter((value, row) => value && second.values[row]).length <= FEWEST_ROWS;
    if (follow(first.name, second.name))
      return isSparse || scatter < (shift < 2 * ALIKE.season ? ALIKE.atMost : ALIKE.outright);
    const allowed = Math.max(
      ALIKE.outright * (1 + 2 / rows.length),
      ALIKE.ofRows * Math.max(first.spread, second.spread),
    );
    return scatter < Math.min(allowed, ALIKE.atMost) && shift < ALIKE.season;
  };
  const typical = (chain: readonly Seen[], lag: number, of: keyof Link): number =>
    median(chain.slice(lag).map((each, at) => linkOf(chain[at].values, each.values)[of]));

  const areNamedInTurn = (chain: readonly Seen[]): boolean =>
    chain.slice(1).filter((each, at) => follow(chain[at].name, each.name)).length > 0.7 * (chain.length - 1);

  const isWorthTaking = (chain: readonly Seen[]): boolean => {
    const { length } = chain;
    if (length < 3) return false;
    const isNamed = areNamedInTurn(chain);
    if (chain.filter(({ values }) => areRatings(values)).length > length / 2) return false;
    if (rows.length < ENOUGH_ROWS && isNamed) return true;
    const isLevel = typical(chain, 1, "shift") < 0.25;
    const scatter = typical(chain, 1, "scatter");
    const rowsDiffer = scatter < ALIKE.ofRows * median(chain.map(({ spread }) => spread));
    if (rows.length < ENOUGH_ROWS) return isLevel && length >= (rowsDiffer ? 4 : 6);
    if (length < 4 || !rowsDiffer || runsDown(chain[length >> 1].values)) return false;
    const drifts = length >= 6 && typical(chain, length >> 1, "scatter") > 1.5 * scatter;
    return isNamed || (isLevel && (drifts || length >= 10));
  };

  const chains: { chain: Seen[]; stride: number; cost: number }[] = [];
  for (let stride = 1; stride <= LONGEST_GROUP; stride++) {
    for (let start = 0; start < stride; start++) {
      let chain: Seen[] = [];
      for (let at = start; at < seen.length; at += stride) {
        chain.push(seen[at]);
        if (at + stride < seen.length && areAlike(seen[at], seen[at + stride])) continue;
        // Every second month is a chain as well, but a shorter one and no closer.
        if (isWorthTaking(chain)) {
          const distance = typical(chain, 1, "scatter") + typical(chain, 1, "shift");
          chains.push({ chain, stride, cost: (distance + 0.02) / chain.length });
        }
        chain = [];
      }
    }
  }
  const taken = new Set<Seen>();
  // Every third column of unlike ones may be alike by chance. In a group that repeats, another member is a chain too.
  const repeats = ({ chain, stride }: (typeof chains)[number]): boolean =>
    chains.some(
      (other) => other.chain !== chain && other.stride === stride && other.chain.length === chain.length,
    );
  return chains
    .filter((each) => each.stride === 1 || areNamedInTurn(each.chain) || repeats(each))
    .sort((first, second) => first.cost - second.cost)
    .flatMap(({ chain }) => {
      if (chain.some((each) => taken.has(each))) return [];
      for (const each of chain) taken.add(each);
      return [{ columns: chain.map(({ column }) => column) }];
    });
}
