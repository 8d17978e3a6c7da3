// The stage of a check that holds totals to their parts, down and across, and finds the cell to blame for a miss.
import type { Finding } from "../../findings";
import type { LineName } from "../../findings/words/layout";
import { type ListedCell, MAX_SCORE } from "../../listing/cells";
import type { Listing } from "../../listing/listing";
import { guessSlip, slipBetween, tidy } from "../../profile/slips";
import type { Audit, Miss, Total } from "..";

/** The totals of one direction. Down, a line is a row and a place is a column. */
export interface Direction extends Audit {
  readonly isDown: boolean;
  readonly totals: readonly Total[];
  readonly nameOf: (line: number) => LineName;
}

interface Breach extends Miss {
  readonly direction: Direction;
}

/** A cell of a breach, and the value that would mend it. */
interface Suspect {
  readonly breach: Breach;
  readonly line: number;
  readonly row: number;
  readonly column: number;
  readonly value: number;
  readonly repair: number;
}

/** The support, in logarithms of odds, that each sign gives to a cell's being the wrong one. */
const SUPPORT = {
  slip: 5,
  nearSlip: 2,
  omission: 3.5,
  crossing: 6,
  listed: 5,
  isTotal: 1,
  addsUpElsewhere: -2,
};
/** With less, the models are heard first. */
const SURE = 3;
/** Published totals are often a little off, so that undoing a slip in the largest part gives it only to within this share. */
const NEARLY = 0.2;
const NAMED_PARTS = 4;

export class Totals {
  private readonly open = new Set<Breach>();
  /** For each direction: the breaches at a place, and the totals that a line is part of. */
  private readonly byPlace = new Map<Direction, Map<number, Breach[]>>();
  private readonly above = new Map<Direction, Map<number, Total>>();
  private readonly missCounts = new Map<Total, number>();
  private readonly wrongTotals: [Breach, ListedCell][] = [];

  constructor(
    private readonly directions: readonly Direction[],
    private readonly valueAt: (row: number, column: number) => number,
    private readonly listing: Listing,
  ) {
    for (const direction of directions) {
      const byPlace = new Map<number, Breach[]>();
      for (const miss of direction.misses) {
        const breach = { ...miss, direction };
        this.open.add(breach);
        this.missCounts.set(miss.total, (this.missCounts.get(miss.total) ?? 0) + 1);
        if (!byPlace.get(miss.place)?.push(breach)) byPlace.set(miss.place, [breach]);
      }
      this.byPlace.set(direction, byPlace);
    }
  }

  /** Lists the cells that are surely to blame, so that they mislead no model. */
  listSure(): void {
    this.settle(SURE);
  }

  /** Blames a part that was listed for another reason if that mends the total, and otherwise the total. */
  listRest(): void {
    this.settle(-Infinity);
    const byLine = new Map<LineName, ListedCell[]>();
    for (const [{ direction, total }, cell] of this.wrongTotals) {
      const line = direction.nameOf(total.line);
      if (!byLine.get(line)?.push(cell)) byLine.set(line, [cell]);
    }
    for (const [line, cells] of byLine) {
      if (cells.length < 2) continue;
      const cause: Finding = { code: "wrong totals", values: { line, count: cells.length } };
      for (const cell of cells) this.listing.list({ ...cell, cause });
    }
  }

  private settle(needed: number): void {
    for (const breach of this.open) {
      const { total } = breach;
      let [best, most] = [this.suspect(breach, total.line), -Infinity];
      const listed: Suspect[] = [];
      for (const line of [total.line, ...(this.isOftenOff(breach) ? [] : total.parts)]) {
        const suspect = this.suspect(breach, line);
        const support = this.supportFor(suspect);
        if (support > most) [best, most] = [suspect, support];
        if (line !== total.line && this.listing.has(suspect.column, suspect.row)) listed.push(suspect);
      }
      if (most < needed) continue;
      if (most < SURE && this.areToBlameTogether(breach, listed)) this.open.delete(breach);
      else this.blame(best);
    }
  }

  /** A total row that is off in many columns has the wrong formula, or none. No part is to blame. */
  private isOftenOff({ direction, total }: Breach): boolean {
    return (this.missCounts.get(total) ?? 0) >= Math.max(3, direction.placeCount / 4);
  }

  private suspect(breach: Breach, line: number): Suspect {
    const { direction, total, place, value: stated, sum, count } = breach;
    const [row, column] = direction.isDown ? [line, place] : [place, line];
    const value = this.valueAt(row, column) || 0;
    const sign = total.signs?.[total.parts.indexOf(line)] ?? 1;
    const repair = line === total.line ? sum / count : value + sign * (stated - sum);
    return { breach, line, row, column, value, repair };
  }

  /** The other breaches that the same repair would mend. */
  private alsoMended({ breach, row, column, repair }: Suspect): Breach[] {
    return this.directions.flatMap((direction) => {
      const [line, place] = direction.isDown ? [row, column] : [column, row];
      const totals = [this.totalsOver(direction).get(line)];
      return (this.byPlace.get(direction)?.get(place) ?? []).filter(
        (other) =>
          other !== breach &&
          (other.total.line === line || totals.includes(other.total)) &&
          Math.abs(this.suspect(other, line).repair - repair) <= other.tolerance + breach.tolerance,
      );
    });
  }

  /** The first total of which each line is a part. */
  private totalsOver(direction: Direction): Map<number, Total> {
    let above = this.above.get(direction);
    if (!above) {
      this.above.set(direction, (above = new Map<number, Total>()));
      for (const total of direction.totals)
        for (const part of total.parts) if (!above.has(part)) above.set(part, total);
    }
    return above;
  }

  private supportFor(suspect: Suspect): number {
    const { breach, line, row, column, value, repair } = suspect;
    const isTotal = line === breach.total.line;
    const mended = this.alsoMended(suspect);
    const expected = this.listing.at(column, row)?.expected ?? NaN;
    let support = isTotal ? SUPPORT.isTotal : 0;
    const factor = value !== 0 && repair !== 0 && slipBetween(value, repair, breach.tolerance);
    const isOfNewSign = !breach.total.signs && (repair < 0 ? breach.least >= 0 : breach.most <= 0);
    if (factor && !isOfNewSign) {
      // A hundredth of anything is within rounding of a small enough repair.
      const left = Math.abs(value / factor - repair);
      const [window, isExact] = [Math.max(breach.step, 2 * left), left < 1e-6 * Math.abs(repair)];
      support += Math.max(
        0,
        Math.min(isExact ? SUPPORT.slip : SUPPORT.slip - 1, SURE + Math.log(Math.abs(repair) / window / 2)),
      );
    } else if (isTotal && omittedFrom(breach) !== undefined) support += SUPPORT.omission;
    else if (value === breach.most && repair > 0 && slipBetween(value, repair, NEARLY * Math.abs(repair)))
      support += SUPPORT.nearSlip;
    if (mended.length > 0) support += SUPPORT.crossing;
    if (Math.abs(repair - expected) < Math.abs(value - expected) / 2) support += SUPPORT.listed;
    const crossing = this.directions.find((direction) => direction !== breach.direction);
    const other = crossing && this.totalsOver(crossing).get(breach.place);
    if (!isTotal && other && crossing.holds(other, line)) support += SUPPORT.addsUpElsewhere;
    return support;
  }

  /** Whether several parts that are listed already account for most of the miss. */
  private areToBlameTogether({ value, sum, total }: Breach, listed: readonly Suspect[]): boolean {
    let mended = sum;
    for (const { line, row, column, value: part } of listed) {
      const sign = total.signs?.[total.parts.indexOf(line)] ?? 1;
      mended += sign * ((this.listing.at(column, row)?.expected || 0) - part);
    }
    return Math.abs(value - mended) < Math.abs(value - sum) / 2;
  }

  private blame(suspect: Suspect): void {
    const { breach, line, row, column, value } = suspect;
    const breaches = [breach, ...this.alsoMended(suspect)];
    for (const each of breaches) this.open.delete(each);
    const isTotal = line === breach.total.line;
    const tolerance = breach.tolerance / (isTotal ? breach.count : 1);
    // An undone slip has the digits that rounding took from the total.
    const factor = suspect.repair === 0 ? undefined : slipBetween(value, suspect.repair, tolerance);
    const expected = factor && !isTotal ? tidy(value / factor) : rounded(suspect.repair, breach);
    const reach = Math.min(Math.max(tolerance, Math.min(1, breach.step) / 2), Math.abs(value - expected) / 2);
    const range = { low: expected - reach, high: expected + reach };
    const finding: Finding = isTotal
      ? wrongTotal(breach, expected)
      : {
          code: "wrong part",
          values: {
            totals: breaches.map(({ direction, total }) => direction.nameOf(total.line)),
            expected,
            guess: factor ? guessSlip(value, { fitted: expected, ...range }) : undefined,
          },
        };
    const score = Math.min(Math.abs(value - expected) / reach, MAX_SCORE);
    const cell = {
      row,
      column,
      value,
      expected,
      ...range,
      score,
      finding,
      repair: this.isOftenOff(breach) ? undefined : expected,
    };
    this.listing.list(cell);
    if (isTotal && (!factor || this.isOftenOff(breach))) this.wrongTotals.push([breach, cell]);
  }
}

/** A sum, clear of the noise that adding leaves where large parts cancel. */
function rounded(sum: number, { step, count }: Breach): number {
  return tidy(step > 0 && count === 1 ? step * Math.round(sum / step) : sum);
}

/** The one part by which a sum is short. Of parts that differ by no more than rounding, the nearest. */
function omittedFrom(breach: Breach): number | undefined {
  const { total, terms, lines, value, sum, tolerance } = breach;
  const gaps = terms.map((term) => Math.abs(value + term - sum));
  const least = gaps.reduce((first, second) => Math.min(first, second));
  const isOne = gaps.indexOf(least) === gaps.lastIndexOf(least);
  return !total.signs && isOne && least <= tolerance ? lines[gaps.indexOf(least)] : undefined;
}

function wrongTotal(breach: Breach, expected: number): Finding {
  const { total, direction, count } = breach;
  const { parts, signs } = total;
  const named = (parts.length > NAMED_PARTS ? [parts[0], parts[parts.length - 1]] : parts).map(
    direction.nameOf,
  );
  const omitted = omittedFrom(breach);
  return {
    code: "wrong total",
    values: {
      parts: { named, count: parts.length, signs, isMean: count > 1 },
      expected,
      omitted: omitted === undefined ? undefined : direction.nameOf(omitted),
    },
  };
}
