import { useEffect, useState } from "react";
import { rowsWhere } from "../../../engine/core/select";
import { messageOf } from "../../compute/messages";
import { highlightRows, onSelectionChanged, type SheetSelection } from "../../workbook";
import type { Marks } from "../charts/marks";
import { type Result, toSourceRows } from "../data/result";
import { useSheetMarks } from "../output/sheet-marks";
import { usePaneVisible } from "../output/use-pane-visible";

/** Brushing is quicker than Excel, so only the marks that stand for this long go to the sheet. */
const SETTLE_MS = 120;

/** The rows in use that a selection covers; undefined if it lies wholly outside the data. */
function selectedRows(
  { source: { range }, survey: { across }, analysis: { sourceRows } }: Result,
  { sheetId, areas }: SheetSelection,
): Int32Array | undefined {
  if (sheetId !== range.sheetId) return undefined;
  const covered = new Uint8Array(across ? range.columnCount : range.rowCount);
  for (const area of areas) {
    const [top, left] = [area.rowIndex - range.rowIndex, area.columnIndex - range.columnIndex];
    const rows = [Math.max(0, top), Math.min(range.rowCount, top + area.rowCount)];
    const columns = [Math.max(0, left), Math.min(range.columnCount, left + area.columnCount)];
    if (rows[0] < rows[1] && columns[0] < columns[1]) covered.fill(1, ...(across ? columns : rows));
  }
  return covered.includes(1)
    ? rowsWhere(sourceRows.length, (row) => covered[sourceRows[row]] === 1)
    : undefined;
}

/** Paints the marks in the sheet until it is stopped, and then takes the paint off. */
function paintMarks(result: Result, marks: Marks, report: (problem?: string) => void): () => void {
  const none = new Int32Array(0);
  let timer: ReturnType<typeof setTimeout> | undefined;
  let painted = false;
  const paint = async (rows: Int32Array): Promise<void> => {
    if (rows.length === 0 && !painted) return;
    painted = true;
    await highlightRows(
      result.source.range,
      toSourceRows(result.analysis, rows),
      "brush",
      result.survey.across,
    );
  };
  const paintSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      // What is selected in the sheet already shows there.
      paint(marks.origin === "pane" ? marks.rows : none).then(
        () => report(),
        (error) => {
          report(`The marked rows are not shown in the sheet. ${messageOf(error)}`);
          paint(none).catch(() => undefined);
        },
      );
    }, SETTLE_MS);
  };
  const stopMarks = marks.subscribe(paintSoon);
  if (marks.rows.length > 0) paintSoon();
  return () => {
    clearTimeout(timer);
    stopMarks();
    // The screen may be gone, so there is nobody to tell of a failure.
    paint(none).catch(() => undefined);
  };
}

/**
 * Keeps the marks and the sheet in step, unless the rows may have moved or the pane is closed.
 * @returns why the sheet does not show the marks, if it does not
 */
export function useSheetLink(result: Result, marks: Marks, stale: boolean): string | undefined {
  const [problem, setProblem] = useState<string>();
  const isLinked = usePaneVisible() && !stale;
  const paints = useSheetMarks() && isLinked;
  useEffect(() => (paints ? paintMarks(result, marks, setProblem) : undefined), [result, marks, paints]);
  useEffect(() => {
    if (!isLinked) return;
    const listening = onSelectionChanged((selection) => {
      const rows = selectedRows(result, selection);
      if (rows) marks.set(rows, "sheet");
    });
    listening.catch((error) => setProblem(messageOf(error)));
    return () => void listening.then((stop) => stop()).catch(() => undefined);
  }, [result, marks, isLinked]);
  return problem;
}
