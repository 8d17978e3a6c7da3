import { isCellError } from "../../../addin/cells/cell";
import { ExcelWorkbook } from "../excel/workbook";
import { forwardWorkbookEvents } from "../excel/workbook-events";
import { Calls, type WireAnswer } from "../functions/calls";
import { deliverAnswers } from "../functions/register";
import type { Grid } from "../grid/grid";
import type { Sheet } from "../grid/sheet";
import { type Switches, THEMES } from "../switches";
import type { Connection } from "../wire/bridge";
import { AddInEvents } from "../wire/events";
import { Interpreter } from "../wire/interpreter";
import { RequestGate } from "../wire/requests";
import { element } from "./element";
import { Pane } from "./pane";

/** Excel's side of the wire: joins the grid, the Excel objects, the function calls and the pane. */
export class Host {
  readonly workbook: ExcelWorkbook;
  readonly calls: Calls;
  readonly pane: Pane;
  readonly gate: RequestGate;
  readonly events = new AddInEvents();
  private readonly documentSettings = new Map<string, string>();

  constructor(
    readonly grid: Grid,
    private readonly switches: Switches,
    paneUrl: string,
  ) {
    this.workbook = new ExcelWorkbook(grid, switches, this.events);
    this.calls = new Calls(this.events);
    this.pane = new Pane(paneUrl, this.events);
    const interpreter = new Interpreter({ workbook: this.workbook, services: this.services() });
    this.gate = new RequestGate(interpreter, switches, () => grid.book.isCellEditing());
    forwardWorkbookEvents(grid, this.events);
    this.setSwitches({});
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
