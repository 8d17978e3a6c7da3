// A wrong cell also upsets the models of the other columns, so each row's suspects are narrowed to its culprits.
import { isInBulk, type NumberColumn } from "./columns";
import { type Evidence, oddsOf, type Rates, SLIGHT, USUAL_RATES, wrongDensity } from "./evidence";
import { type ColumnModel, DOUBTED, type Hidden } from "./model";

/** The odds from which a cell is listed. */
const LIKELY = 1.5;
/** By normal theory: the share of clean tables that get a list, and the share of a list that is there by chance. */
const FALSE_ALARMS = 0.015;
const FALSE_DISCOVERIES = 0.2;

export interface Suspect {
  readonly row: number;
  readonly model: ColumnModel;
  readonly evidence: Evidence;
  /** The predictors that were not used, as bits. */
  readonly blanks: number;
}

/** Says whether a cell has been dealt with by a rule. */
export type CellTest = (column: NumberColumn, row: number) => boolean;

/** Whether a slip explains the value clearly better than a mistake of no particular kind. */
export const isSlip = ({ evidence }: Suspect): boolean => evidence.slipped > 3 * evidence.stray;

function suspect(model: ColumnModel, row: number, hidden: Hidden): Suspect {
  const blanks = model.blanksOf(row, hidden);
  return { row, model, blanks, evidence: model.weigh(row, blanks) };
}

const standsOut = ({ evidence }: Suspect): boolean => evidence.score > 1 && oddsOf(evidence) > SLIGHT;

/**
 * Of two cells that disagree, the culprit is the one that still looks wrong when the other is hidden: the two joint
 * densities share every factor but these.
 */
function likelierCulprit(first: Suspect, second: Suspect, hidden: Hidden): Suspect {
  const oddsWithout = ({ model, row, evidence }: Suspect, rival: Suspect): number => {
    const alone = suspect(model, row, (column) => column === rival.model.column || hidden(column, row));
    return wrongDensity(evidence) / alone.evidence.right;
  };
  return oddsWithout(second, first) > oddsWithout(first, second) ? second : first;
}

function culpritsAmong(suspects: Suspect[], listed: CellTest): Suspect[] {
  const culprits: Suspect[] = [];
  const convicted: Hidden = (column, row) =>
    listed(column, row) || culprits.some(({ model }) => model.column === column);
  const hidden: Hidden = (column, row) => DOUBTED(column, row) || convicted(column, row);
  const again = (before: Suspect, hide: Hidden): Suspect =>
    before.model.blanksOf(before.row, hide) === before.blanks
      ? before
      : suspect(before.model, before.row, hide);
  let open = suspects.sort((first, second) => oddsOf(second.evidence) - oddsOf(first.evidence));
  while (open.length > 0) {
    const culprit = open.reduce((first, second) => likelierCulprit(first, second, hidden));
    culprits.push(culprit);
    open = open.flatMap((other) => (other === culprit ? [] : [again(other, hidden)])).filter(standsOut);
  }
  // A cell that was in doubt and has been cleared may yet explain another.
  return culprits.map((culprit) => again(culprit, convicted)).filter(standsOut);
}

/**
 * The cells that could be wrong, each judged without the others of its row.
 * @param listed cells already found wrong
 * @param vouched cells that need no judging
 */
export function findSuspects(
  models: readonly ColumnModel[],
  listed: CellTest,
  vouched: CellTest,
  onProgress?: (share: number) => void,
): Suspect[] {
  const byRow = new Map<number, Suspect[]>();
  models.forEach((model, done) => {
    const { column } = model;
    for (let row = 0; row < column.values.length; row++) {
      if (row % 50_000 === 0) onProgress?.((done + row / column.values.length) / models.length);
      if (!model.covers(row) || model.judge(model.blanksOf(row, DOUBTED)).isOrdinary(row)) continue;
      if (listed(column, row) || vouched(column, row)) continue;
      const found = suspect(model, row, DOUBTED);
      if (standsOut(found)) byRow.set(row, [...(byRow.get(row) ?? []), found]);
    }
  });
  return [...byRow.values()].flatMap((suspects) => culpritsAmong(suspects, listed));
}

/** Mistakes do not keep hitting on the same ordinary value: that many times, it is a habit of the table. */
const HABIT = 6;

/** Whether a cell's value is not 0, and lies in the bulk of its column. */
const isCommon = (column: NumberColumn, row: number): boolean =>
  column.values[row] !== 0 && isInBulk(column, row);

function withoutHabits(suspects: readonly Suspect[]): Suspect[] {
  const keyOf = ({ model: { column }, row }: Suspect): string => `${column.index} ${column.values[row]}`;
  const counts = new Map<string, number>();
  for (const key of suspects.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return suspects.filter(
    (each) => (counts.get(keyOf(each)) ?? 0) < HABIT || !isCommon(each.model.column, each.row),
  );
}

/** Slips come in numbers or not at all, so the table itself says how common they are (empirical Bayes). */
function ratesIn(suspects: readonly Suspect[], cellCount: number): Rates {
  let rates = USUAL_RATES;
  for (let step = 0; step < 5; step++) {
    let slips = 0;
    for (const { evidence } of suspects)
      slips += (rates.slipped * evidence.slipped) / (wrongDensity(evidence, rates) + evidence.right);
    rates = { ...rates, slipped: (slips + 0.5) / (cellCount + 0.5 / USUAL_RATES.slipped) };
  }
  return rates;
}

/**
 * The suspects that are likelier wrong than right. So that a clean table gets no list, one of them must be beyond
 * chance for the whole table; the rest are held to a false discovery rate (Benjamini and Hochberg 1995).
 */
export function convict(all: readonly Suspect[], cellCount: number): Suspect[] {
  const suspects = withoutHabits(all);
  const rates = ratesIn(suspects, cellCount);
  const likely = suspects
    .filter(({ evidence }) => oddsOf(evidence, rates) > LIKELY)
    .sort((first, second) => first.evidence.chance - second.evidence.chance);
  const within =
    (level: number) =>
    ({ evidence }: Suspect, rank: number): boolean =>
      evidence.chance <= (level * (rank + 1)) / cellCount;
  if (!likely.some(within(FALSE_ALARMS))) return [];
  return likely.slice(0, likely.map(within(FALSE_DISCOVERIES)).lastIndexOf(true) + 1);
}
