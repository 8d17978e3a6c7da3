import type { Table } from "../grid/sheet";
import { found, type Place } from "./place";
import { ExcelRange } from "./range";

class ExcelTable {
  readonly Id: string;
  readonly Name: string;
  readonly ShowHeaders: boolean;
  readonly ShowTotals: boolean;

  constructor(
    private readonly place: Place,
    private readonly table: Table,
  ) {
    this.Id = this.Name = table.name;
    this.ShowHeaders = table.showHeaders;
    this.ShowTotals = table.showTotals;
  }

  GetRange(): ExcelRange {
    return new ExcelRange(this.place, this.table.area);
  }
}

/** The tables of one sheet or of all. */
export class TableCollection {
  constructor(private readonly places: readonly Place[]) {}

  get items(): ExcelTable[] {
    return this.places.flatMap((place) => place.sheet.tables.map((table) => new ExcelTable(place, table)));
  }

  GetItemOrNullObject(name: string): ExcelTable | null {
    return this.items.find((table) => table.Name.toLowerCase() === name.toLowerCase()) ?? null;
  }

  GetItem(name: string): ExcelTable {
    return found(this.GetItemOrNullObject(name));
  }
}
