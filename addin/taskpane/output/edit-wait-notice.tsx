import { type ReactElement, useSyncExternalStore } from "react";
import { editWait } from "../../workbook";
import { Notice } from "../parts/parts";

/** Says why the pane seems stuck while Excel holds one of its requests. */
export function EditWaitNotice(): ReactElement | null {
  if (!useSyncExternalStore(editWait.subscribe, editWait.isWaiting)) return null;
  return (
    <Notice intent="info">Waiting for the cell that is being edited. Press Enter or Esc in the sheet.</Notice>
  );
}
