import { useEffect, useState } from "react";
import { findSelectedData, onDataChanged, onSelectionChanged, type SheetRange } from "../../workbook";
import { hasCode } from "../../workbook/workbook-error";
import { usePaneVisible } from "../output/use-pane-visible";

/** Someone who moves about with the arrow keys has not yet chosen a table. */
const SETTLE_MS = 250;

/** What a wizard would read now: "none" where there is no data, and undefined until that is known. */
export function useTableAtHand(): SheetRange | "none" | undefined {
  const [table, setTable] = useState<SheetRange | "none">();
  const visible = usePaneVisible();
  useEffect(() => {
    if (!visible) return;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let latest = 0;
    const look = async (): Promise<void> => {
      const turn = ++latest;
      try {
        const { range } = await findSelectedData();
        if (turn === latest) setTable(range);
      } catch (error) {
        // Whatever is wrong, a wizard will say so. Typing in a cell leaves the table what it was.
        if (turn === latest) setTable((last) => (hasCode(error, "edit-mode") && last) || "none");
      }
    };
    const lookSoon = (): void => {
      clearTimeout(timer);
      timer = setTimeout(look, SETTLE_MS);
    };
    void look();
    const listening = [onSelectionChanged(lookSoon), onDataChanged(lookSoon)].map((started) =>
      started.catch(() => undefined),
    );
    return () => {
      latest++;
      clearTimeout(timer);
      for (const started of listening) started.then((stop) => stop?.()).catch(() => undefined);
    };
  }, [visible]);
  return table;
}
