// A wrong cell also upsets the models of the other columns, so each row's suspects are narrowed to its culprits.
import { groupBy } from "../core/select";
import { guessSlip } from "../profile/slips";
import type { Hidden, Suspect } from "./column-model";
import { chanceOf, isSlip, oddsOf, RATES, wrongDensity } from "./evidence";

/** The odds from which a cell is listed. Chosen on the real tables, whose odd values are seldom slips. */
const LIKELY = 3;
const LIKELY_SLIP = 0.5;
/** Odds below which a cell is no suspect. */
const SLIGHT = 0.05;
/** By normal theory: the share of clean tables that get a list, and the share of a list that is there by chance. */
const FALSE_ALARMS = 0.005;
/** Chance seldom puts a value just where a slip would, so a suspect there is held to this many times that share. */
const SLIP_LENIENCE = 10;
const FALSE_DISCOVERIES = 0.2;

/** The same cell, judged without the cells that are hidden; nothing if it then no longer stands out. */
function again(before: Suspect, hidden: Hidden): Suspect[] {
  const blanks = before.model.blanksOf(before.row, hidden);
  const after = blanks === before.blanks ? before : before.model.suspectAt(before.row, blanks);
  return after && standsOut(after) ? [after] : [];
}

export const standsOut = ({ evidence }: Suspect): boolean => evidence.isGross || oddsOf(evidence) > SLIGHT;

/**
 * Of two cells that disagree, the culprit is the one that still looks wrong when the other is hidden: the two joint
 * densities share every factor but these.
 */
function likelierCulprit(first: Suspect, second: Suspect, hidden: Hidden): Suspect {
  const oddsWithout = (suspect: Suspect, rival: Suspect): number => {
    const { model, row, evidence } = suspect;
    const blanks = model.blanksOf(row, (column) => column === rival.model.column || hidden(column, row));
    return wrongDensity(evidence) / model.densityAt(row, blanks);
  };
  return oddsWithout(second, first) > oddsWithout(first, second) ? second : first;
}

function culpritsInRow(suspects: Suspect[], listed: Hidden): Suspect[] {
  const culprits: Suspect[] = [];
  const convicted: Hidden = (column, row) =>
    listed(column, row) || culprits.some(({ model }) => model.column === column);
  const hidden: Hidden = (column, row) => column.doubted[row] === 1 || convicted(column, row);
  let open = suspects.sort((first, second) => oddsOf(second.evidence) - oddsOf(first.evidence));
  while (open.length > 0) {
    const culprit = open.reduce((first, second) => likelierCulprit(first, second, hidden));
    culprits.push(culprit);
    open = open.flatMap((other) => (other === culprit ? [] : again(other, hidden)));
  }
  // A cell that was in doubt and has been cleared may yet explain another.
  return culprits.flatMap((culprit) => again(culprit, convicted));
}

/** @param listed cells already found wrong */
export function culpritsAmong(suspects: readonly Suspect[], listed: Hidden): Suspect[] {
  return [...groupBy(suspects, ({ row }) => row).values()].flatMap((own) => culpritsInRow(own, listed));
}

const keyOf = ({ model: { column }, row }: Suspect): string => `${column.index} ${column.values[row]}`;

/** Once a code such as 0 is found to stand for "missing" in a column, it does so wherever it is suspect there. */
export function withSameFillers(convicted: readonly Suspect[], suspects: readonly Suspect[]): Suspect[] {
  const fillers = convicted.filter(({ model, row, evidence }) => {
    const guess = guessSlip(model.column.values[row], evidence);
    return guess && !guess.factor;
  });
  const keys = new Set(fillers.map(keyOf));
  return [
    ...convicted.filter((each) => !keys.has(keyOf(each))),
    ...suspects.filter((each) => keys.has(keyOf(each))),
  ];
}

/** How many of the suspects hold each one's value in its column. */
function copiesAmong(suspects: readonly Suspect[]): (suspect: Suspect) => number {
  const copies = groupBy(suspects, keyOf);
  return (suspect) => copies.get(keyOf(suspect))?.length ?? 1;
}

/** However small a table is, it is being checked because it may hold a mistake: so many, at the least. */
const SOME_MISTAKE = 0.5;

/**
 * The suspects that are likelier wrong than right. So that a clean table gets no list, one of them must be beyond
 * chance for the whole table; the rest are held to a false discovery rate (Benjamini and Hochberg 1995).
 * @param readiness what the sensitivity multiplies the odds and both rates by
 */
export function convict(suspects: readonly Suspect[], cellCount: number, readiness: number): Suspect[] {
  const copiesOf = copiesAmong(suspects);
  const leaning = readiness * Math.max(1, SOME_MISTAKE / (cellCount * RATES.stray));
  // Copies of a value are one piece of evidence, and each makes it likelier that the value is meant.
  const likely = suspects
    .filter(
      (suspect) =>
        suspect.evidence.isGross ||
        leaning * oddsOf(suspect.evidence) >
          (isSlip(suspect.evidence) ? LIKELY_SLIP : LIKELY) * copiesOf(suspect) ** 2,
    )
    .map((suspect) => ({ suspect, chance: (chanceOf(suspect.evidence) * copiesOf(suspect)) / readiness }))
    .sort((first, second) => first.chance - second.chance);
  const isWithin = (level: number, chance: number, rank: number): boolean =>
    chance <= (level * (rank + 1)) / cellCount;
  const opensList = ({ suspect, chance }: (typeof likely)[number], rank: number): boolean =>
    isWithin(FALSE_ALARMS * (isSlip(suspect.evidence) ? SLIP_LENIENCE : 1), chance, rank);
  if (!likely.some(opensList)) return [];
  const last = likely.map(({ chance }, rank) => isWithin(FALSE_DISCOVERIES, chance, rank)).lastIndexOf(true);
  return likely.slice(0, last + 1).map(({ suspect }) => suspect);
}
