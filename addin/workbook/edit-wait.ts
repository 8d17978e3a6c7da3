import { toWorkbookError } from "./workbook-error";

/** A request that is merely slow usually ends before this. */
const PATIENCE_MS = 700;

const waiting = new Set<Promise<unknown>>();
const listeners = new Set<() => void>();

/** Whether Excel is holding a request until the user leaves a cell. Clicking in the pane does not end an edit. */
export const editWait = {
  isWaiting: (): boolean => waiting.size > 0,
  subscribe(listener: () => void): () => void {
    listeners.add(listener);
    return () => listeners.delete(listener);
  },
};

/** Excel gives no sign that it holds a request, but it refuses one that will not wait. */
function isEditing(): Promise<boolean> {
  return Excel.run(async (context) => void context.workbook.protection.load("protected")).then(
    () => false,
    (error: unknown) => toWorkbookError(error).code === "edit-mode",
  );
}

/** Tells `editWait` for as long as a request is held up by a cell that is being edited. */
export function announcingWait<T>(request: Promise<T>): Promise<T> {
  let settled = false;
  const announce = (): void => listeners.forEach((listener) => listener());
  const timer = setTimeout(async () => {
    if (listeners.size === 0 || !(await isEditing()) || settled) return;
    waiting.add(request);
    announce();
  }, PATIENCE_MS);
  return request.finally(() => {
    settled = true;
    clearTimeout(timer);
    if (waiting.delete(request)) announce();
  });
}
