import { useEffect, useRef, useState } from "react";
import { mayAffect, onDataChanged, WorkbookError } from "../../workbook";
import { hasChanged, type Source, stampOf } from "../data/source";
import { usePaneVisible } from "../output/use-pane-visible";

const SETTLE_MS = 300;
/** Up to this size the data is checked after any edit anywhere, as its formulas may have recalculated. */
const SMALL_CELLS = 100_000;

/** Whether the data has changed since it was read, and a way to say that it has. */
export function useStaleness(source: Source): [boolean, () => void] {
  const [staleSource, setStaleSource] = useState<Source>();
  const visible = usePaneVisible();
  const missedEdits = useRef(false);
  useEffect(() => {
    if (!visible) return void (missedEdits.current = true);
    const { range } = source;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let controller: AbortController | undefined;
    const check = (): void => {
      controller?.abort();
      controller = new AbortController();
      hasChanged(stampOf(source), controller.signal).then(
        (changed) => setStaleSource(changed ? source : undefined),
        (error) => {
          if (!(error instanceof WorkbookError)) return;
          if (error.code === "edit-mode") timer = setTimeout(check, 1000);
          else setStaleSource(source);
        },
      );
    };
    if (missedEdits.current) check();
    missedEdits.current = false;
    const listening = onDataChanged((change) => {
      const small = range.rowCount * range.columnCount <= SMALL_CELLS;
      if (!small && !mayAffect(change, { ...range, rowCount: range.rowCount + 1 })) return;
      clearTimeout(timer);
      timer = setTimeout(check, SETTLE_MS);
    });
    // Without the listener nothing is lost: the data is checked again before anything is written.
    listening.catch(() => undefined);
    return () => {
      clearTimeout(timer);
      controller?.abort();
      listening.then((stop) => stop()).catch(() => undefined);
    };
  }, [source, visible]);
  return [staleSource === source, () => setStaleSource(source)];
}
