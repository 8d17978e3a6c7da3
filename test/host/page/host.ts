import { isCellError } from "../../../addin/cells/cell";
import { ExcelWorkbook } from "../excel/workbook";
import { forwardWorkbookEvents } from "../excel/workbook-events";
import { Calls, type WireAnswer } from "../functions/calls";
import { deliverAnswers } from "../functions/register";
import type { Grid } from "../grid/grid";
import type { Sheet } from "../grid/sheet";
import { DEFAULT_SWITCHES, type Switches, THEMES } from "../switches";
import type { Connection } from "../wire/bridge";
import { AddInEvents } from "../wire/events";
import { Interpreter } from "../wire/interpreter";
import { RequestGate } from "../wire/requests";
import { element } from "./element";
import { Pane } from "./pane";

/** Excel's side of the wire: joins the grid, the Excel objects, the function calls and the pane. */
export class Host {
  workbook: ExcelWorkbook;
  gate: RequestGate;
  readonly calls: Calls;
  readonly pane: Pane;
  readonly events = new AddInEvents();
  private readonly documentSettings = new Map<string, string>();

  constructor(
    readonly grid: Grid,
    private readonly switches: Switches,
  ) {
    this.calls = new Calls(this.events);
    this.pane = new Pane(this.events);
    [this.workbook, this.gate] = this.newWorkbook();
    forwardWorkbookEvents(grid, this.events);
    this.setSwitches({});
  }

  /** As a newly loaded page would be, but with no add-in until `pane.load()`. */
  async reset(sheetName: string, changes: Partial<Switches>): Promise<void> {
    await this.pane.unload();
    this.gate.close();
    this.events.reset();
    this.calls.reset();
    this.documentSettings.clear();
    this.grid.clear(sheetName);
    this.pane.setVisible(true);
    this.setSwitches({ ...DEFAULT_SWITCHES, ...changes });
    [this.workbook, this.gate] = this.newWorkbook();
  }

  setSwitches(changes: Partial<Switches>): void {
    Object.assign(this.switches, changes);
    this.pane.setWidth(this.switches.paneWidth);
    for (const name of ["blank", "paneWidth", "theme"] as const) {
      element<HTMLSelectElement>(`select[name=${name}]`).value = JSON.stringify(this.switches[name]);
    }
  }

  /** The message that a function gave with the error in this cell. */
  errorMessageAt(sheet: Sheet, row: number, column: number): string | undefined {
    const isFailedFormula = isCellError(sheet.cellAt(row, column)) && sheet.formulaAt(row, column);
    return isFailedFormula ? this.calls.messageAt({ sheetId: sheet.id, row, column }) : undefined;
  }

  /** Called by each newly loaded pane; what the previous one registered is void. */
  connect(): Connection {
    this.events.reset();
    this.calls.setConnected(false);
    this.pane.isReady = false;
    return {
      switches: this.switches,
      handlers: this.events.handlers,
      documentSettings: this.documentSettings,
      execute: (body, flags) => this.gate.execute(body, flags),
      completeCommand: (id, status) => this.pane.completeCommand(id, status),
      theme: () => {
        const theme = THEMES[this.switches.theme];
        if (!theme) return null;
        return {
          bodyBackgroundColor: theme.background,
          bodyForegroundColor: theme.foreground,
          controlBackgroundColor: theme.background,
          controlForegroundColor: theme.foreground,
        };
      },
    };
  }

  private newWorkbook(): [ExcelWorkbook, RequestGate] {
    const { grid, switches } = this;
    const workbook = new ExcelWorkbook(grid, switches, this.events);
    const interpreter = new Interpreter({ workbook, services: this.services() });
    return [workbook, new RequestGate(interpreter, switches, () => grid.book.isCellEditing())];
  }

  private services(): Record<string, object> {
    return {
      "Microsoft.InternalService.AddinInternalService": { NotifyActionHandlerReady: () => undefined },
      "Microsoft.AppRuntime.AppRuntimeService": {
        SetAppRuntimeState: (state: string) => this.pane.setVisible(state === "Visible"),
      },
      "Microsoft.ExcelServices.CustomFunctions": {
        SetInvocationArrayResults: (answers: WireAnswer[]) => deliverAnswers(this.grid, this.calls, answers),
        _SetOsfControlContainerReadyForCustomFunctions: () => {
          this.pane.isReady = true;
          this.calls.setConnected(true);
        },
      },
    };
  }
}
