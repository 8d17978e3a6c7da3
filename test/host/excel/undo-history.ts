import type { Switches } from "../switches";
import { HostError } from "../wire/host-error";
import {
  type Action,
  ActionType,
  type BatchRequest,
  PathType,
  UNDO_GROUP_SHIFT,
  WRITES,
} from "../wire/protocol";

const CHANGING_METHOD = /^(Add|Delete|Merge|Set)/;

/** Counts what Ctrl+Z could take back, by the rules that Microsoft documents. It takes nothing back itself. */
export class UndoHistory {
  /** It starts with one step of the user's own. */
  steps = 1;
  private openGroup = 0;

  constructor(private readonly switches: Switches) {}

  /** Notes a request to the workbook, or gives the reason why Excel would refuse it. */
  admit({ Actions, ObjectPaths }: BatchRequest, flags: number): HostError | undefined {
    const pathOf = (action: Action) => ObjectPaths[action.ObjectPathId];
    const nameOf = (action: Action): string =>
      action.ActionType === ActionType.instantiate && pathOf(action).ObjectPathType === PathType.method
        ? pathOf(action).Name
        : action.Name;
    const changes = Actions.filter(
      (action) => action.ActionType === ActionType.set || CHANGING_METHOD.test(nameOf(action)),
    );
    const { accessDenied, excelApi, notUndoable, undoGroupsFail } = this.switches;
    const hasUndo = Number(excelApi.split(".")[1]) >= 20;
    if (changes.length === 0) {
      if (flags & WRITES && !hasUndo) this.steps = 0;
      return undefined;
    }
    if (accessDenied) return new HostError("AccessDenied", "You cannot perform the requested operation.");

    const group = hasUndo ? flags >> UNDO_GROUP_SHIFT : 0;
    if (group && undoGroupsFail) return new HostError("GeneralException", "An internal error has occurred.");
    const deletesSheet = (action: Action): boolean =>
      action.Name === "Delete" && ObjectPaths[pathOf(action).ParentObjectPathId]?.Name === "Worksheets";
    const isUndoable =
      hasUndo && !changes.some((action) => deletesSheet(action) || nameOf(action) === notUndoable);
    if (group && !isUndoable)
      return new HostError("UndoNotSupported", "This cannot be part of an undo group.");
    if (!isUndoable) this.steps = 0;
    else if (!group || group !== this.openGroup) this.steps++;
    this.openGroup = group;
    return undefined;
  }
}
