import { Checkbox } from "@fluentui/react-components";
import { type ReactElement, useSyncExternalStore } from "react";
import { keepsUndoHistory } from "../../workbook";

const listeners = new Set<() => void>();
/** The user's choice, for as long as the workbook is open. */
let chosen: boolean | undefined;

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function choose(show: boolean): void {
  chosen = show;
  listeners.forEach((listener) => listener());
}

/** Whether rows marked in a chart are painted in the sheet. That is a write, so it may cost the undo history. */
export function useSheetMarks(): boolean {
  return useSyncExternalStore(subscribe, () => chosen ?? keepsUndoHistory());
}

export function SheetMarksSwitch(): ReactElement {
  return (
    <Checkbox
      label={`Show marks in the sheet${keepsUndoHistory() ? "" : " (clears Undo)"}`}
      checked={useSheetMarks()}
      onChange={(_, { checked }) => choose(checked === true)}
    />
  );
}
