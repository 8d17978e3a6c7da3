// The stage of a check that holds cells to the exact rules of their table.
import type { RunOptions } from "../core/options";
import type { Random } from "../core/random";
import { rowsWhere } from "../core/select";
import { Blame } from "./identities/breaches";
import { BROKEN, type Identity } from "./identities/identity";
import { findIdentities } from "./identities/search";
import type { Listing } from "./listing";
import { findLookup } from "./lookups";
import type { SortedColumns } from "./sorting";
import type { Expectations } from "./table-models";

export class ExactRules {
  private readonly identities: Identity[];

  /** Finds the rules, before any model is learnt. */
  constructor(
    { numbers, categories }: SortedColumns,
    private readonly listing: Listing,
    random: Random,
    onProgress: RunOptions["onProgress"],
  ) {
    const open = numbers.filter(({ index }) => !listing.isTaken(index));
    const lookups = open.flatMap((column) => findLookup(column, categories) ?? []);
    for (const { column, cells } of lookups) {
      for (const cell of cells) listing.list(cell);
      listing.vouch((index, row) => index === column.index && !column.doubted[row]);
    }
    this.identities = findIdentities(open, random, onProgress);
    for (const identity of this.identities) {
      const { total, columns } = identity;
      // A total would vouch for a part that it was computed from, right or wrong.
      for (const part of columns) listing.bar(total.index, part.index);
      // Its parts are judged in its place.
      listing.vouch((index, row) => index === total.index && !Number.isNaN(identity.missAt(row)));
      listing.expect(total.index, (row) => identity.resultAt(row));
    }
    listing.rules.push(
      ...this.identities.map((identity) => identity.describe()),
      ...lookups.map(({ description }) => description),
    );
  }

  /** Lists the cell to blame in each row that breaks a rule. */
  listBreaches(expectations: Expectations): void {
    const { identities, listing } = this;
    const blame = new Blame(identities, expectations);
    for (const identity of identities) {
      for (const row of rowsWhere(identity.total.values.length, (each) => identity.missAt(each) > BROKEN)) {
        const known = identity.columns.filter(({ index }) => listing.has(index, row));
        if (known.length < 2) listing.list(blame.cellFor(identity, row, known[0])[1]);
      }
    }
  }

  /** Whether a cell is part of a rule that its row keeps, which speaks against a slip of the hand. */
  addsUp(column: number, row: number): boolean {
    return this.identities.some(
      (each) => each.columns.some(({ index }) => index === column) && each.missAt(row) <= BROKEN,
    );
  }
}
