import { type BatchOptions, onSheet, refuseIfProtected } from "./batch";
import { numbersBlock } from "./blocks";
import { freeBox } from "./boxes";
import type { Illustration } from "./chart";
import { confirmDateSystem } from "./date-system";
import { Drawing } from "./drawing";
import { showSheet } from "./navigate";
import type { SheetRange } from "./sheet-range";
import { asOneStep } from "./undo";
import { SheetWriter } from "./write-sheet";

export interface InsertedChart {
  readonly drawn: "chart" | "picture";
  readonly numbersSheet?: string;
}

/**
 * Puts a chart level with the data, right of every filled cell and below the drawings already there.
 * One of Excel's own charts gets a new sheet for its numbers.
 */
export async function insertChart(data: SheetRange, illustration: Illustration): Promise<InsertedChart> {
  await confirmDateSystem();
  const box = await onSheet(data, async (sheet) => {
    await refuseIfProtected(sheet, "The sheet is protected. Unprotect it (Review > Unprotect Sheet).");
    return freeBox(sheet, data, illustration);
  });
  const { native } = illustration;
  const drawing = new Drawing(data, box);
  const writer = native && new SheetWriter("Chart numbers", [numbersBlock(native)]);
  const insert = async (batch: BatchOptions): Promise<InsertedChart> => {
    const numbers = await writer?.write(batch);
    return {
      drawn: await drawing.draw(illustration, numbers?.ranges[0], batch),
      numbersSheet: numbers?.sheetName,
    };
  };
  const revert = async (): Promise<void> => {
    await drawing.remove({ waitForEdit: true });
    await writer?.remove();
  };
  const inserted = await asOneStep(insert, revert, "Delete the unfinished chart.");
  await showSheet(data);
  return inserted;
}
