import {
  type BatchOptions,
  ifExcelFails,
  inWorkbook,
  isDeleted,
  onSheet,
  type SheetKey,
  throwIfAborted,
  type TransferOptions,
} from "./batch";
import { setUpPages, styleSheet } from "./block-styles";
import { type Block, cellsOf, layOut, numbersBlock, type SheetLayout } from "./blocks";
import { boxOf } from "./boxes";
import type { WritableCell, WritableGrid } from "./cell-input";
import { confirmDateSystem } from "./date-system";
import { Drawing } from "./drawing";
import { showSheet } from "./navigate";
import { freeSheetName } from "./sheet-name";
import { lastRow, SHEET_COLUMNS, SHEET_ROWS, type SheetRange } from "./sheet-range";
import { asOneStep } from "./undo";
import { refuseUnknownFormulas } from "./unknown-formulas";
import { WorkbookError } from "./workbook-error";
import { writeCells } from "./write-chunks";

export interface NewSheetOptions extends TransferOptions {
  /** Show the sheet when it is complete; defaults to true. */
  readonly activate?: boolean;
  /** Without gridlines, and set up to be printed. */
  readonly document?: boolean;
}

export interface NewSheet extends Pick<SheetRange, "sheetId" | "sheetName"> {
  /** Where each block went. */
  readonly ranges: readonly SheetRange[];
}

/**
 * Adds a sheet and stacks the blocks on it from A1 down. The name is made valid and unique.
 * After a failure or a cancellation the sheet is removed again.
 */
export async function writeNewSheet(
  name: string,
  blocks: readonly Block[],
  options: NewSheetOptions = {},
): Promise<NewSheet> {
  await confirmDateSystem();
  const writer = new SheetWriter(name, blocks, options);
  const left = `Delete the unfinished sheet, the last one named "${name}".`;
  const sheet = await asOneStep(
    (batch) => writer.write(batch),
    () => writer.remove(),
    left,
  );
  const corner = { ...sheet, rowIndex: 0, columnIndex: 0, rowCount: 1, columnCount: 1 };
  await refuseUnknownFormulas(corner, writer.grid, () => writer.remove());
  if (options.activate ?? true) await showSheet(sheet);
  return sheet;
}

/** Writes one new sheet, and can take it away again however far that got. */
export class SheetWriter {
  private readonly blocks: readonly Block[];
  /** For a chart, the block that holds its numbers. */
  private readonly numbersOf = new Map<Block, Block>();
  private readonly layout: SheetLayout;
  private readonly drawings = new Map<Block, Drawing>();
  private added?: Omit<NewSheet, "ranges">;
  readonly grid: WritableGrid;

  constructor(
    private readonly name: string,
    blocks: readonly Block[],
    private readonly options: NewSheetOptions = {},
  ) {
    for (const block of blocks) {
      if (block.kind === "chart" && block.illustration.native)
        this.numbersOf.set(block, numbersBlock(block.illustration.native));
    }
    const heading: Block = { kind: "heading", text: "The numbers behind the chart", aside: true };
    this.blocks = [...blocks, ...[...this.numbersOf.values()].flatMap((numbers) => [heading, numbers])];
    this.layout = layOut(this.blocks);
    this.grid = this.joinBlocks();
  }

  async write(batch: BatchOptions): Promise<NewSheet> {
    const { blocks, layout } = this;
    const { signal, onProgress, document } = this.options;
    const rowCount = Math.max(0, ...layout.areas.map(lastRow)) + 1;
    const columnCount = Math.max(1, layout.widths.length);
    if (rowCount > SHEET_ROWS || columnCount > SHEET_COLUMNS) throw new WorkbookError("no-room");
    throwIfAborted(signal);

    if (this.added && (await isDeleted(this.added.sheetId))) this.forget();
    const added = (this.added ??= await addSheet(this.name, batch));
    const whole = { ...added, rowIndex: 0, columnIndex: 0, rowCount, columnCount };
    await writeCells(whole, this.grid, { signal, onProgress, ...batch });
    await onSheet(added, (sheet) => styleSheet(sheet, blocks, layout), batch);
    if (document) {
      // Neither is worth the report. Excel refuses the first while another workbook has the focus.
      const hideGridlines = (sheet: Excel.Worksheet): void => void (sheet.showGridlines = false);
      for (const polish of [hideGridlines, (sheet: Excel.Worksheet) => setUpPages(sheet, blocks, layout)])
        await onSheet(added, polish, batch).catch(ifExcelFails(() => undefined));
    }
    const ranges = layout.areas.map((area) => ({ ...added, ...area }));
    for (const [at, block] of blocks.entries()) {
      if (block.kind !== "chart") continue;
      const { illustration } = block;
      const box = await onSheet(added, (sheet) => boxOf(sheet, ranges[at]), batch);
      const numbers = this.numbersOf.get(block);
      const drawing = this.drawings.get(block) ?? new Drawing(added, box);
      this.drawings.set(block, drawing);
      await drawing.draw(illustration, numbers && ranges[blocks.indexOf(numbers)], batch);
    }
    return { ...added, ranges };
  }

  async remove(): Promise<void> {
    if (this.added) await deleteSheet(this.added);
    this.forget();
  }

  private forget(): void {
    this.added = undefined;
    this.drawings.clear();
  }

  /** One grid for all blocks keeps a report to a few requests. */
  private joinBlocks(): (readonly WritableCell[])[] {
    const rows: (readonly WritableCell[])[] = [];
    this.blocks.forEach((block, at) => {
      const { rowIndex, columnIndex } = this.layout.areas[at];
      cellsOf(block).forEach((cells, offset) => {
        const before = rows[rowIndex + offset] ?? [];
        rows[rowIndex + offset] =
          columnIndex === 0
            ? cells
            : [...Array.from({ length: columnIndex }, (_, column) => before[column] ?? null), ...cells];
      });
    });
    return rows;
  }
}

function addSheet(name: string, batch: BatchOptions): Promise<Omit<NewSheet, "ranges">> {
  return inWorkbook(async (context) => {
    const { worksheets, protection } = context.workbook;
    worksheets.load("items/name");
    protection.load("protected");
    await context.sync();
    if (protection.protected) throw new WorkbookError("protected-workbook");
    const taken = worksheets.items.map((sheet) => sheet.name);
    const sheet = worksheets.add(freeSheetName(name, taken)).load(["id", "name"]);
    await context.sync();
    return { sheetId: sheet.id, sheetName: sheet.name };
  }, batch);
}

/** Only for sheets that the add-in has just made. It empties the undo history, so it is never part of a step. */
export function deleteSheet(key: SheetKey): Promise<void> {
  return onSheet(key, (sheet) => sheet.delete(), { waitForEdit: true });
}
