import { useSyncExternalStore } from "react";
import { onPaneVisibilityChanged } from "../../workbook";

const listeners = new Set<() => void>();
let isVisible = true;
let watching: Promise<void> | undefined;

function subscribe(listener: () => void): () => void {
  // It is never stopped, or the reopening of the pane would go unheard. If it fails, the pane counts as open.
  watching ??= onPaneVisibilityChanged((visible) => {
    isVisible = visible;
    listeners.forEach((each) => each());
  }).catch(() => undefined);
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Closing the pane only hides it, so whatever listens to the workbook or marks it must stop by itself. */
export function usePaneVisible(): boolean {
  return useSyncExternalStore(subscribe, () => isVisible);
}
