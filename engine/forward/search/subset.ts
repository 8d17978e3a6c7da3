import { type Duplicates, scramble } from "./duplicates";
import type { Model } from "./model";
import type { RunningQr } from "./running-qr";

/** Bits of `Subset.sides`. A leader whose copies are split between the two sides has both. */
export const INSIDE = 1;
export const OUTSIDE = 2;

/** The rows in the fit. Identical rows are named by their leader, and the lowest-numbered of them enter first. */
export class Subset {
  /** By leader. */
  readonly sides: Uint8Array;
  /** Every row that entered, or the bitwise complement of one that left, in order. */
  readonly moves: number[] = [];
  readonly duplicates: Duplicates;
  private readonly factor: RunningQr;
  /** By leader. Absent if all rows differ, which saves three look-ups a move, each a long wait in a large table. */
  private readonly counts?: Int32Array;
  private lowPrint = 0;
  private highPrint = 0;

  constructor({ factor, duplicates }: Model, start: ArrayLike<number>) {
    this.factor = factor.reset([]);
    this.duplicates = duplicates;
    if (duplicates.leaders.length < factor.table.rowCount)
      this.counts = new Int32Array(factor.table.rowCount);
    this.sides = new Uint8Array(factor.table.rowCount).fill(OUTSIDE);
    for (let place = 0; place < start.length; place++) this.enter(duplicates.leaderOf[start[place]]);
  }

  /** 52 bits that are the same for the same rows, however they were reached. */
  get fingerprint(): number {
    return (this.highPrint >>> 12) * 2 ** 32 + (this.lowPrint >>> 0);
  }

  copies(leader: number): number {
    return this.counts ? this.duplicates.offsets[leader + 1] - this.duplicates.offsets[leader] : 1;
  }

  /** How many of them are inside. */
  taken(leader: number): number {
    return this.counts ? this.counts[leader] : this.sides[leader] & INSIDE;
  }

  enter(leader: number): void {
    const taken = this.taken(leader);
    const row = this.memberOf(leader, taken);
    this.factor.add(row);
    this.moves.push(row);
    this.note(leader, row, taken + 1);
  }

  leave(leader: number): void {
    const taken = this.taken(leader) - 1;
    const row = this.memberOf(leader, taken);
    this.factor.remove(row);
    this.moves.push(~row);
    this.note(leader, row, taken);
  }

  private memberOf(leader: number, copy: number): number {
    return this.counts ? this.duplicates.members[this.duplicates.offsets[leader] + copy] : leader;
  }

  private note(leader: number, row: number, taken: number): void {
    if (this.counts) this.counts[leader] = taken;
    this.sides[leader] = (taken > 0 ? INSIDE : 0) | (taken < this.copies(leader) ? OUTSIDE : 0);
    this.lowPrint ^= scramble(row + 1);
    this.highPrint ^= scramble(~row);
  }
}
