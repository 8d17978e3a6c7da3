import type { Grid } from "../grid/grid";
import type { Switches } from "../switches";
import type { AddInEvents } from "../wire/events";
import { fail } from "../wire/host-error";
import { Message } from "../wire/protocol";
import { areasAt } from "./address";
import { ChartCollection } from "./charts";
import { found, Place } from "./place";
import { ExcelRange, RangeAreas, WHOLE_SHEET } from "./range";
import { ShapeCollection } from "./shapes";
import { TableCollection } from "./tables";

const INVALID_NAME = /^$|^.{32}|[\\/?*:[\]]|^'|'$|^history$/is;

function refuseIfProtected({ workbookProtected }: Switches): void {
  if (workbookProtected) fail("AccessDenied", "The structure of the workbook is protected.");
}

function refuseIfInBackground({ otherWorkbookActive }: Switches): void {
  if (otherWorkbookActive)
    fail("InactiveWorkbook", "The operation failed because another workbook is active.");
}

class ExcelWorksheet {
  constructor(
    private readonly place: Place,
    private readonly switches: Switches,
  ) {}

  get Id(): string {
    return this.place.sheetId;
  }
  get Name(): string {
    return this.place.sheet.name;
  }
  get Protection(): object {
    const { sheet } = this.place;
    return {
      Protected: sheet.isProtected,
      Protect: () => void (sheet.isProtected = true),
      Unprotect: () => void (sheet.isProtected = false),
    };
  }
  get Tables(): TableCollection {
    return new TableCollection([this.place]);
  }
  get Shapes(): ShapeCollection {
    return new ShapeCollection(this.place);
  }

  get Charts(): ChartCollection {
    return new ChartCollection(this.place, this.switches);
  }
  set Gridlines(show: boolean) {
    refuseIfInBackground(this.switches);
    this.place.sheet.view.setHiddenGridlines(!show);
  }
  get PageLayout(): object {
    const { printSetup } = this.place.writableSheet;
    return {
      SetPrintArea: (range: ExcelRange) => void (printSetup.area = range.Address),
      set Zoom({ scale }: { scale: number }) {
        printSetup.scale =
          scale >= 10 && scale <= 400 ? scale : fail("InvalidArgument", "A scale is from 10 to 400.");
      },
    };
  }
  get HorizontalPageBreaks(): object {
    const { breaks } = this.place.writableSheet.printSetup;
    return {
      Add({ RowIndex }: ExcelRange) {
        breaks.push(RowIndex + 1);
        return { RowIndex };
      },
    };
  }

  GetRange(address?: string | null): ExcelRange {
    const areas = address ? areasAt(address) : [WHOLE_SHEET];
    if (areas.length > 1) fail("InvalidArgument", "A range has one area.");
    return new ExcelRange(this.place, areas[0]);
  }
  GetRanges(address: string): RangeAreas {
    const foreign = this.switches.listSeparator === "," ? ";" : ",";
    if (address.includes(foreign))
      fail("InvalidArgument", `"${address.slice(0, 50)}" is not a valid address.`);
    return new RangeAreas(this.place, areasAt(address));
  }
  GetRangeByIndexes(
    rowIndex: number,
    columnIndex: number,
    rowCount: number,
    columnCount: number,
  ): ExcelRange {
    return new ExcelRange(this.place, { rowIndex, columnIndex, rowCount, columnCount });
  }
  GetCell(row: number, column: number): ExcelRange {
    return this.GetRangeByIndexes(row, column, 1, 1);
  }

  Activate(): void {
    refuseIfInBackground(this.switches);
    this.place.sheet.view.activate();
  }
  Delete(): void {
    refuseIfInBackground(this.switches);
    refuseIfProtected(this.switches);
    if (this.place.grid.sheets.length === 1) fail("InvalidOperation", "A workbook needs a sheet.");
    this.place.grid.deleteSheet(this.place.sheet);
  }
}

export class WorksheetCollection {
  constructor(
    private readonly grid: Grid,
    private readonly switches: Switches,
    private readonly events: AddInEvents,
  ) {}

  get items(): ExcelWorksheet[] {
    return this.grid.sheets.map(({ id }) => this.GetItem(id));
  }

  GetItemOrNullObject(key: string): ExcelWorksheet | null {
    const sheet = this.grid.findSheet(key);
    return sheet ? new ExcelWorksheet(new Place(this.grid, sheet.id), this.switches) : null;
  }
  GetItem(key: string): ExcelWorksheet {
    return found(this.GetItemOrNullObject(key));
  }
  GetActiveWorksheet(): ExcelWorksheet {
    return this.GetItem(this.grid.activeSheet.id);
  }

  Add(name: string): ExcelWorksheet {
    refuseIfProtected(this.switches);
    if (INVALID_NAME.test(name)) fail("InvalidArgument", `"${name}" is not a valid sheet name.`);
    if (this.grid.findSheet(name)) fail("ItemAlreadyExists", `There is already a sheet "${name}".`);
    return this.GetItem(this.grid.addSheet(name).id);
  }

  _RegisterDataChangedEvent(): void {
    this.events.subscriptions.add(Message.dataChanged);
  }
  _UnregisterDataChangedEvent(): void {
    this.events.subscriptions.delete(Message.dataChanged);
  }
}
