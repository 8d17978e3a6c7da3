import type { ColumnProfile } from "../../../engine/profile";
import { FEW_LEVELS } from "../../../engine/profile/heaps";
import { type Column, columnsOf, Content, contentAt, textAt } from "../../cells/column";
import { Kind, type PackedGrid } from "../../cells/packed-grid";
import { profileVariables, readOrText } from "../../cells/profile-cells";
import { levelKeys } from "../../cells/variable";
import type { Axis } from "../charts/chart-spec";
import { type CellFormat, formatAs, showsDates } from "../parts/cell-format";
import type { Quantity } from "./expectation-charts";
import { formatOfColumn, nounOf, type Selection } from "./selection";

/** A column with few enough values to sort the rows by. */
export interface Category {
  readonly column: number;
  readonly name: string;
  readonly isText: boolean;
  readonly labels: readonly string[];
  /** A place in `labels` for each row in use; −1 for a blank. */
  readonly ofRow: Int16Array;
}

/** Enough to tell labels and dates by, without a second pass over a long table. */
const PROFILED_ROWS = 5000;
const MOST_TEXTS = 200;

/** The whole range beside the rows in use, so that a finding can speak of columns that the analysis left alone. */
export class SourceTable {
  readonly columns: readonly Column[];
  private known?: Category[];
  private profiled?: { profiles: readonly ColumnProfile[]; isText: boolean[] };

  /** @param records where each row in use stands in `upright` */
  constructor(
    readonly selection: Selection,
    upright: PackedGrid,
    readonly records: Int32Array,
  ) {
    this.columns = columnsOf(upright);
  }

  formatOf(column: number): CellFormat {
    return formatOfColumn(this.selection, column);
  }

  private get profile(): NonNullable<typeof this.profiled> {
    if (this.profiled) return this.profiled;
    const { columns, selection } = this;
    const rows = this.records.subarray(0, PROFILED_ROWS);
    const variables = columns.map((cells) =>
      readOrText(cells, selection.names[cells.index], rows, {
        ...selection.options,
        locale: selection.locale,
      }),
    );
    const dates = [...columns.keys()].filter((column) => showsDates(this.formatOf(column)));
    return (this.profiled = {
      profiles: profileVariables(variables, rows, dates).columns,
      isText: variables.map(({ type }) => type === "category"),
    });
  }

  /** Of the first rows in use. */
  profileOf(column: number): ColumnProfile {
    return this.profile.profiles[column];
  }

  typeOf(column: number): "text" | "date" | "number" {
    if (this.profile.isText[column]) return "text";
    return this.profileOf(column).kind === "dates" || showsDates(this.formatOf(column)) ? "date" : "number";
  }

  axisOf(column: number): Axis {
    const label = this.selection.names[column];
    return { label, formatOf: column, format: this.formatOf(column), date: this.typeOf(column) === "date" };
  }

  /** The sheet's own number for a row in use. */
  numberOf(row: number): number {
    return this.selection.firstNumber + this.records[row];
  }

  get noun(): string {
    return nounOf(this.selection);
  }

  get rowAxis(): Quantity {
    const label = this.selection.across ? "Column number" : "Row";
    return { axis: { label, log: false }, values: this.records.map((_, row) => this.numberOf(row)) };
  }

  /** Every such column but the response. */
  get categories(): readonly Category[] {
    return (this.known ??= this.columns.flatMap((cells) =>
      cells.index === this.selection.response ? [] : (this.asCategory(cells) ?? []),
    ));
  }

  private asCategory(cells: Column): Category | undefined {
    const { records } = this;
    const column = cells.index;
    const isText = this.typeOf(column) === "text";
    const most = Math.min(isText ? MOST_TEXTS : FEW_LEVELS, records.length / 2);
    const keyAt = levelKeys(cells);
    const places = new Map<string, number>();
    const labels: string[] = [];
    const ofRow = new Int16Array(records.length).fill(-1);
    for (let row = 0; row < records.length; row++) {
      const record = records[row];
      if (contentAt(cells, record) < Content.number) continue;
      const key = keyAt(record);
      if (!places.has(key)) {
        if (labels.length + 1 > most) return undefined;
        places.set(key, labels.length);
        const isNumber = cells.kinds[record] === Kind.number;
        labels.push(isNumber ? formatAs(cells.values[record], this.formatOf(column)) : textAt(cells, record));
      }
      ofRow[row] = places.get(key) ?? -1;
    }
    return labels.length > 1
      ? { column, name: this.selection.names[column], isText, labels, ofRow }
      : undefined;
  }
}
