import { type ReactElement, useSyncExternalStore } from "react";
import { keepsUndoHistory } from "../../workbook";
import { storeWaitingChecks, waitingChecks } from "../decisions/decision-store";
import { Hint, HintLink } from "../parts/parts";
import type { Task } from "../parts/use-task";

/** Where storing the list would clear Undo, it waits for the user's next write, or for this. */
export function KeepCheck({ start }: Pick<Task, "start">): ReactElement | null {
  const isWaiting = useSyncExternalStore(waitingChecks.subscribe, waitingChecks.any);
  if (!isWaiting || keepsUndoHistory()) return null;
  const keep = async (): Promise<string> => {
    await storeWaitingChecks();
    return "The next check will tell what is new.";
  };
  return (
    <Hint>
      <HintLink onClick={() => start("Storing…", keep)}>Remember this list</HintLink>
      {" to see next time what is new. In this Excel, that clears Undo, as any decision does."}
    </Hint>
  );
}
