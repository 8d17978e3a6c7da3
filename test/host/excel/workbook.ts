import { parseAddress } from "../../../addin/workbook/a1";
import type { Grid } from "../grid/grid";
import type { Switches } from "../switches";
import type { AddInEvents } from "../wire/events";
import { Application, WorksheetFunctions } from "./application";
import { found, Place } from "./place";
import { ExcelRange, RangeAreas } from "./range";
import { TableCollection } from "./tables";
import { WorksheetCollection } from "./worksheets";

interface Setting {
  readonly Key: string;
  readonly Value: unknown;
}

class SettingCollection {
  readonly values = new Map<string, unknown>();

  Add(key: string, value: unknown): Setting {
    this.values.set(key, value);
    return this.GetItem(key);
  }
  GetItemOrNullObject(key: string): Setting | null {
    return this.values.has(key) ? { Key: key, Value: this.values.get(key) } : null;
  }
  GetItem(key: string): Setting {
    return found(this.GetItemOrNullObject(key));
  }
}

class NamedItem {
  constructor(
    private readonly grid: Grid,
    private readonly reference: string,
  ) {}

  GetRangeOrNullObject(): ExcelRange | null {
    const { sheetName = "", areas = [] } = parseAddress(this.reference) ?? {};
    const sheet = this.grid.findSheet(sheetName);
    return sheet && areas.length === 1 ? new ExcelRange(new Place(this.grid, sheet.id), areas[0]) : null;
  }
}

class NamedItemCollection {
  constructor(private readonly grid: Grid) {}

  GetItemOrNullObject(name: string): NamedItem | null {
    const defined = this.grid.book.getDefinedName(name);
    return defined && new NamedItem(this.grid, defined.getFormulaOrRefString());
  }
}

/** The root of the objects that office.js talks to. Each has only the members that the add-in uses. */
export class ExcelWorkbook {
  readonly Worksheets: WorksheetCollection;
  readonly Names: NamedItemCollection;
  readonly Settings = new SettingCollection();

  constructor(
    private readonly grid: Grid,
    private readonly switches: Switches,
    events: AddInEvents,
  ) {
    this.Worksheets = new WorksheetCollection(grid, switches, events);
    this.Names = new NamedItemCollection(grid);
  }

  get Tables(): TableCollection {
    return new TableCollection(this.grid.sheets.map(({ id }) => new Place(this.grid, id)));
  }
  get Application(): Application {
    return new Application(this.switches);
  }
  get Functions(): WorksheetFunctions {
    return new WorksheetFunctions(this.switches);
  }
  get Protection(): { Protected: boolean } {
    return { Protected: this.switches.workbookProtected };
  }

  GetSelectedRanges(): RangeAreas {
    return new RangeAreas(new Place(this.grid, this.grid.activeSheet.id), this.grid.selection);
  }
}
