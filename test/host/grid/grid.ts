import {
  type Injector,
  IUndoRedoService,
  LocaleType,
  mergeLocales,
  mergeWorksheetSnapshotWithDefault,
  RANGE_TYPE,
  Univer,
} from "@univerjs/core";
import { FUniver } from "@univerjs/core/facade";
import { FormulaDataModel } from "@univerjs/engine-formula";
import {
  type FWorkbook,
  InsertSheetMutation,
  RemoveSheetMutation,
  SelectionMoveType,
  SetSelectionsOperation,
  UniverSheetsCorePreset,
} from "@univerjs/preset-sheets-core";
import "@univerjs/preset-sheets-core/lib/index.css";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import {
  type Area,
  areaBetween,
  intersection,
  SHEET_COLUMNS,
  SHEET_ROWS,
} from "../../../addin/workbook/sheet-range";
import type { Switches } from "../switches";
import { Sheet, toUniverRange } from "./sheet";

const NEW_SHEET = { rowCount: 1000, columnCount: 26, defaultColumnWidth: 80, defaultRowHeight: 22 };

/** The visible workbook. */
export class Grid {
  readonly api: FUniver;
  readonly book: FWorkbook;
  readonly injector: Injector;
  /** Resolves when the grid is drawn and takes input. */
  readonly ready: Promise<void>;
  private readonly known = new Map<string, Sheet>();
  private redrawTimer?: number;

  constructor(
    container: string,
    firstSheetName: string,
    readonly switches: Readonly<Switches>,
  ) {
    const univer = new Univer({
      locale: LocaleType.EN_US,
      locales: { [LocaleType.EN_US]: mergeLocales(english) },
    });
    const { plugins } = UniverSheetsCorePreset({
      container,
      toolbar: false,
      sheets: { disableForceStringAlert: true },
    });
    for (const entry of plugins) {
      const [plugin, options] = Array.isArray(entry) ? entry : [entry];
      univer.registerPlugin(plugin, options);
    }
    const api = (this.api = FUniver.newAPI(univer));
    this.injector = univer.__getInjector();
    this.ready = new Promise((resolve) =>
      api.addEvent(
        api.Event.LifeCycleChanged,
        ({ stage }) => stage === api.Enum.LifecycleStages.Rendered && resolve(),
      ),
    );
    const first = { id: "first", name: firstSheetName, ...NEW_SHEET };
    this.book = api.createWorkbook({ sheetOrder: [first.id], sheets: { first } });
  }

  get sheets(): Sheet[] {
    return this.book
      .getWorkbook()
      .getSheets()
      .flatMap((sheet) => this.sheetById(sheet.getSheetId()) ?? []);
  }

  get activeSheet(): Sheet {
    return this.sheetById(this.book.getWorkbook().getActiveSheet().getSheetId()) as Sheet;
  }

  sheetById(id: string): Sheet | undefined {
    if (!this.book.getWorkbook().getSheetBySheetId(id)) return undefined;
    const view = this.known.has(id) ? undefined : this.book.getSheetBySheetId(id);
    if (view) this.known.set(id, new Sheet(view, this.api, this.injector.get(FormulaDataModel)));
    return this.known.get(id);
  }

  /** By id or, ignoring case, by name. */
  findSheet(key: string): Sheet | undefined {
    return this.sheetById(key) ?? this.sheets.find(({ name }) => name.toLowerCase() === key.toLowerCase());
  }

  /** Excel's `worksheets.add` does not switch sheets. Univer does, unless a co-author added the sheet. */
  addSheet(name: string): Sheet {
    const sheet = mergeWorksheetSnapshotWithDefault({ id: crypto.randomUUID(), name, ...NEW_SHEET });
    const parameters = { unitId: this.book.getId(), index: this.sheets.length, sheet };
    this.api.syncExecuteCommand(InsertSheetMutation.id, parameters, { fromCollab: true });
    return this.sheetById(sheet.id) as Sheet;
  }

  deleteSheet(sheet: Sheet): void {
    this.book.deleteSheet(sheet.id);
    this.known.delete(sheet.id);
  }

  /** Leaves one new, empty sheet. */
  clear(sheetName: string): void {
    const old = this.sheets;
    const fresh = this.addSheet(crypto.randomUUID().slice(0, 8));
    this.select(fresh, [areaBetween(0, 0, 0, 0)]);
    for (const name of this.book.getDefinedNames()) name.delete();
    for (const { id } of old) {
      // The command would also prepare to undo it, and rewrite every formula that refers to it.
      this.api.syncExecuteCommand(RemoveSheetMutation.id, { unitId: this.book.getId(), subUnitId: id });
      this.known.delete(id);
    }
    fresh.view.setName(sheetName);
    this.injector.get(IUndoRedoService).clearUndoRedo(this.book.getId());
  }

  /** On the active sheet. Whole rows and columns have Excel's size, not the sheet's present one. */
  get selection(): Area[] {
    const ranges = this.activeSheet.view.getSelection()?.getActiveRangeList() ?? [];
    const areas = ranges.map((range) => {
      const { startRow, startColumn, endRow, endColumn, rangeType } = range.getRange();
      const allRows = rangeType === RANGE_TYPE.COLUMN || rangeType === RANGE_TYPE.ALL;
      const allColumns = rangeType === RANGE_TYPE.ROW || rangeType === RANGE_TYPE.ALL;
      return areaBetween(
        startRow,
        startColumn,
        allRows ? SHEET_ROWS - 1 : endRow,
        allColumns ? SHEET_COLUMNS - 1 : endColumn,
      );
    });
    return areas.length > 0 ? areas : [areaBetween(0, 0, 0, 0)];
  }

  select(sheet: Sheet, areas: readonly Area[]): void {
    if (sheet !== this.activeSheet) sheet.view.activate();
    const selections = areas.map((area, i) => {
      const [allRows, allColumns] = [area.rowCount === SHEET_ROWS, area.columnCount === SHEET_COLUMNS];
      sheet.growToHold({
        ...area,
        rowCount: allRows ? 1 : area.rowCount,
        columnCount: allColumns ? 1 : area.columnCount,
      });
      const tall = allColumns ? RANGE_TYPE.ALL : RANGE_TYPE.COLUMN;
      const rangeType = allRows ? tall : allColumns ? RANGE_TYPE.ROW : RANGE_TYPE.NORMAL;
      const range = { ...toUniverRange(intersection(area, sheet.extent) as Area), rangeType };
      const corner = sheet.view.getSheet().getCellInfoInMergeData(area.rowIndex, area.columnIndex);
      return { range, primary: i === areas.length - 1 ? corner : null, style: null };
    });
    const where = { unitId: this.book.getId(), subUnitId: sheet.id };
    this.api.syncExecuteCommand(SetSelectionsOperation.id, {
      ...where,
      selections,
      type: SelectionMoveType.MOVE_END,
      reveal: true,
    });
  }

  /** For changes that Univer does not know of: rules, tables and pictures. */
  redrawSoon(): void {
    clearTimeout(this.redrawTimer);
    this.redrawTimer = window.setTimeout(() => {
      this.activeSheet.view.refreshCanvas();
      dispatchEvent(new Event("grid-redrawn"));
    }, 20);
  }
}
