// Applies a table's layout to a check: totals and rates are kept from the models, and cross tables are judged along their rows.
import type { RunOptions } from "../../core/options";
import { tally } from "../../core/quantiles";
import { ascending, filledRows } from "../../core/select";
import { type Finding, hasCode, type Remark } from "../../findings";
import { type ListedCell, MAX_SCORE } from "../../listing/cells";
import type { ColumnRole } from "../../listing/columns";
import type { Listing } from "../../listing/listing";
import { READINESS, type Sensitivity } from "../../listing/sensitivity";
import type { RawColumn } from "../../profile/read";
import {
  audit,
  type CrossTable,
  findColumnRoles,
  findRowRoles,
  findShares,
  shownAsShares,
  type Total,
  type WrongRate,
  wrongRates,
} from "..";
import { Across } from "./across";
import { type Direction, Totals } from "./totals";

const WHY = {
  across: "One of a run of like columns: each cell is compared with the rest of its row and column.",
  total: "Worked out from other columns: it is checked against them.",
};

/** Whether a remark only says what was kept apart, as it should be, and is no warning. */
export const isNote = (remark: Remark): boolean =>
  (["total rows", "rate rows", "shares among counts"] as const).some((code) => hasCode(remark, code));

interface LayoutOptions extends Pick<RunOptions, "onProgress"> {
  readonly dateColumns: readonly number[];
  readonly sensitivity: Sensitivity;
  /** For each column, the rows that a sheet shows as percentages. */
  readonly percentRows?: readonly (readonly number[])[];
}

export class LaidOut {
  readonly crossTables: readonly CrossTable[];
  /** The rows of totals and rates, ascending. */
  readonly rowsApart: readonly number[];
  private readonly remarks: Finding[] = [];
  private readonly columnTotals: readonly Total[];
  private readonly directions: Direction[];
  private readonly across: Across[];
  private readonly wrongRates: WrongRate[];
  private readonly spikes: ListedCell[];
  /** The figures of the rows that are apart. */
  private readonly kept = new Map<number, number[]>();
  private totals?: Totals;

  /** Blanks, in `columns`, the cells that no model should see. */
  constructor(
    private readonly columns: readonly RawColumn[],
    { dateColumns, sensitivity, percentRows = [], onProgress }: LayoutOptions,
  ) {
    const rowCount = columns[0].values.length;
    const { amounts, totals, rates } = findRowRoles(columns, dateColumns);
    const totalRows = totals.map(({ line }) => line);
    this.rowsApart = [...totals, ...rates].map(({ line }) => line).sort((left, right) => left - right);
    const places = amounts.map((column) => columns[column].values);
    this.wrongRates = rates
      .flatMap((rate) => wrongRates(rate, places))
      .map((wrong) => ({ ...wrong, place: amounts[wrong.place], basePlace: amounts[wrong.basePlace] }));
    for (const row of this.rowsApart) {
      this.kept.set(
        row,
        columns.map(({ values }) => values[row]),
      );
      for (const { values } of columns) values[row] = NaN;
    }
    if (totals.length > 0) {
      const [first] = totalRows;
      const isEnd =
        totals.length === 1 && totals[0].kind === "sum" && (first === 0 || first === rowCount - 1);
      const end = isEnd ? (first === 0 ? "first" : "last") : undefined;
      this.remarks.push({ code: "total rows", values: { first, count: totals.length, end } });
    }
    if (rates.length > 0)
      this.remarks.push({ code: "rate rows", values: { first: rates[0].line, count: rates.length } });

    const rows = filledRows(places);
    ({ crossTables: this.crossTables, totals: this.columnTotals } = findColumnRoles(columns, amounts, rows));
    const alike = new Set(this.crossTables.flatMap((table) => table.columns));
    const isTaken = (column: number): boolean =>
      alike.has(column) || this.columnTotals.some(({ line }) => line === column);
    const inSeveral = tally(Float64Array.from(percentRows.flat()));
    for (const column of amounts.filter((each) => !isTaken(each))) {
      const { values } = columns[column];
      const shown = shownAsShares(
        values,
        percentRows[column] ?? [],
        (row) => inSeveral.get(row) === amounts.length,
      );
      this.takeShares(columns[column], shown.length > 0 ? shown : findShares(values));
    }
    const down = audit(totals, amounts, this.valueAt, isTaken);
    const across = audit(
      this.columnTotals,
      this.columnTotals.length > 0 ? [...rows, ...totalRows] : [],
      (column, row) => this.valueAt(row, column),
      () => true,
    );
    this.directions = [
      { ...down, totals, isDown: true, nameOf: (row) => row },
      { ...across, totals: this.columnTotals, isDown: false, nameOf: (column) => columns[column].name },
    ];
    this.across = this.crossTables.map(
      (table) =>
        new Across(
          table.columns,
          table.columns.map((column) => columns[column].values),
          rows,
          READINESS[sensitivity],
        ),
    );
    this.spikes = this.across.flatMap((table, done) =>
      table.cells((share) => onProgress?.((done + share) / this.across.length)),
    );
  }

  /** Lists what needs no model, and takes the columns that need none. */
  begin(listing: Listing): void {
    listing.remarks.push(...this.remarks);
    this.crossTables.forEach(({ columns }, table) => {
      for (const column of columns) {
        listing.takeColumn(column);
        listing.expect(column, (row) =>
          this.across[table].expectedAt(row, column, (other) => listing.has(other, row)),
        );
      }
    });
    for (const total of this.columnTotals) {
      listing.takeColumn(total.line);
      if (!this.columnTotals.some(({ parts }) => parts.includes(total.line))) listing.lendColumn(total.line);
      if (total.kind !== "summary") listing.rules.push(this.describe(total));
    }
    for (const cell of this.spikes) listing.list(cell);
    this.totals = new Totals(this.directions, this.valueAt, listing);
    this.totals.listSure();
  }

  /** Lists the totals and rates that are wrong though none of their parts was found to be. */
  finish(listing: Listing): void {
    this.totals?.listRest();
    for (const { rate, place: column, basePlace, expected, tolerance } of this.wrongRates) {
      const { line: row, first, second = first } = rate;
      if (listing.has(column, first) || listing.has(basePlace, second)) continue;
      const value = this.valueAt(row, column);
      const rows = ascending([first, second]);
      listing.list({
        ...{ row, column, value, expected, low: expected - tolerance, high: expected + tolerance },
        score: Math.min(Math.abs(value - expected) / tolerance, MAX_SCORE),
        finding: { code: "wrong rate", values: { rows, value, expected } },
      });
    }
  }

  /** The roles, with those of the columns that were judged here. */
  rolesFrom(roles: readonly ColumnRole[]): ColumnRole[] {
    const why = new Map([
      ...this.crossTables.flatMap(({ columns }) => columns.map((column) => [column, WHY.across] as const)),
      ...this.columnTotals.map(({ line }) => [line, WHY.total] as const),
    ]);
    return roles.map((role, column) => {
      const own = why.get(column);
      return own ? { name: role.name, role: "checked", why: own } : role;
    });
  }

  private readonly valueAt = (row: number, column: number): number =>
    this.kept.get(row)?.[column] ?? this.columns[column].values[row];

  private takeShares({ name, values }: RawColumn, shares: readonly number[]): void {
    for (const row of shares) values[row] = NaN;
    if (shares.length > 0)
      this.remarks.push({
        code: "shares among counts",
        values: { name, first: shares[0], count: shares.length },
      });
  }

  private describe({ line, parts, signs }: Total): string {
    const terms = parts.map((part, at) => `${signs?.[at] === -1 ? "−" : "+"} ${this.columns[part].name}`);
    const shown = terms.length > 4 ? [terms[0], `${terms[1][0]} …`, terms[terms.length - 1]] : terms;
    return `${this.columns[line].name} = ${shown.join(" ").replace(/^\+ /, "")}`;
  }
}
