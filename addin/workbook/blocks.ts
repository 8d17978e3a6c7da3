/** What goes on a new sheet, and where. */
import { sizeOf, type WritableCell, type WritableGrid } from "./cell-input";
import { chartNumbers, type Illustration, type NativeChart } from "./chart";
import { type Area, lastColumn, lastRow } from "./sheet-range";
import type { ColumnFormat } from "./write-chunks";

interface Placed {
  /** Starts a new stack, right of all before it and outside the printed part, level with that part's last heading. */
  readonly aside?: boolean;
  /** Starts the second printed page. All before it is made to fit the first. */
  readonly newPage?: boolean;
}

export interface TextBlock extends Placed {
  /** A finding, a note and a caption wrap across the width of their stack. */
  readonly kind: "title" | "heading" | "finding" | "note" | "caption";
  readonly text: WritableCell;
}

export interface TableBlock extends Placed {
  readonly kind: "table";
  readonly cells: WritableGrid;
  /** The first row holds headings; defaults to true. */
  readonly header?: boolean;
  /** By column, for the rows below the header. */
  readonly numberFormats?: readonly ColumnFormat[];
  /** What formulas among the cells give now, to choose widths and alignments by. */
  readonly preview?: WritableGrid;
  /** Wraps long text and sets the first column left, for a table that is read rather than worked on. */
  readonly prose?: boolean;
}

export interface ChartBlock extends Placed {
  readonly kind: "chart";
  readonly illustration: Illustration;
}

export type Block = TextBlock | TableBlock | ChartBlock;

/** In points, for Excel's default font. */
export const LINE_HEIGHT = 15;
export const CHARACTER_WIDTH = 5.5;
export const FONT_SIZES = { title: 18, heading: 12, finding: 14, note: 11, caption: 9 } as const;
/** What A4 and US Letter both leave within Excel's normal margins. */
export const PAGE = { width: 490, height: 680 } as const;

const MAX_ROW_HEIGHT = 409;
const MIN_NOTE_COLUMNS = 5;
const MAX_NOTE_COLUMNS = 8;
/** Widths and heights come from this many rows of a table. */
const MEASURED_ROWS = 200;
const CHARACTERS = { least: 9, most: 40, heading: 12 } as const;

export const numbersBlock = (chart: NativeChart): TableBlock => ({
  kind: "table",
  cells: chartNumbers(chart),
});

export const wraps = (block: Block): block is TextBlock =>
  ["finding", "note", "caption"].includes(block.kind);

export function cellsOf(block: Block): WritableGrid {
  if (block.kind === "chart") return [];
  return block.kind === "table" ? block.cells : [[block.text]];
}

export const shownCells = ({ preview, cells }: TableBlock): WritableGrid =>
  (preview ?? cells).slice(0, MEASURED_ROWS);

export interface SheetLayout {
  /** For each block. */
  readonly areas: readonly Area[];
  /** In points, by column. */
  readonly widths: readonly number[];
  /** In points, for the rows that need more than a line. */
  readonly heights: ReadonlyMap<number, number>;
  /** The first stack. */
  readonly printed: Area;
}

/** Stacks blocks from A1 down. A blank row parts them, except under a heading and above running text. */
export function layOut(blocks: readonly Block[]): SheetLayout {
  const starts = blocks.flatMap((block, at) => (at === 0 || block.aside ? [at] : []));
  const areas: Area[] = [];
  const widths: number[] = [];
  let printed: Area = { rowIndex: 0, columnIndex: 0, rowCount: 1, columnCount: 1 };
  let top = 0;
  for (const [place, start] of starts.entries()) {
    const stack = blocks.slice(start, starts[place + 1]);
    if (place > 0) widths.push(2 * LINE_HEIGHT);
    const placed = stackUp(stack, top, widths.length);
    const columnCount = Math.max(...placed.map((area) => area.columnCount));
    areas.push(...placed);
    widths.push(...fittingWidths(stack, columnCount));
    if (place > 0) continue;
    printed = { ...printed, columnCount, rowCount: lastRow(placed[placed.length - 1]) + 1 };
    top = placed[stack.map(({ kind }) => kind).lastIndexOf("heading")]?.rowIndex ?? 0;
  }
  return { areas, widths, heights: fittingHeights(blocks, areas, widths), printed };
}

function stackUp(stack: readonly Block[], top: number, columnIndex: number): Area[] {
  const sizes = stack.map((block) => sizeOf(cellsOf(block)));
  const widest = Math.max(MIN_NOTE_COLUMNS, ...sizes.map((size) => size.columnCount));
  const areas: Area[] = [];
  stack.forEach((block, at) => {
    const above = stack[at - 1]?.kind;
    const isClose =
      above === "heading" ||
      block.kind === "caption" ||
      (block.kind === "note" && (above === "note" || above === "finding"));
    areas.push({
      rowIndex: at === 0 ? top : lastRow(areas[at - 1]) + (isClose ? 1 : 2),
      columnIndex,
      rowCount: sizes[at].rowCount,
      columnCount:
        wraps(block) || block.kind === "chart" ? Math.min(widest, MAX_NOTE_COLUMNS) : sizes[at].columnCount,
    });
  });
  return areas;
}

/** Roughly, as a number format would show it. */
function lengthOf(cell: WritableCell): number {
  if (typeof cell === "number")
    return Math.min(18, Math.round(Math.abs(cell)).toLocaleString("en-US").length + 3);
  return typeof cell === "string" ? cell.length : 0;
}

function fittingWidths(stack: readonly Block[], columnCount: number): number[] {
  const characters = new Array<number>(columnCount).fill(CHARACTERS.least);
  for (const block of stack) {
    if (block.kind !== "table") continue;
    const { prose = false, header = true } = block;
    shownCells(block).forEach((row, r) =>
      row.forEach((cell, c) => {
        // Prose can wrap, so only a table's body widens a column much, and a list of settings only its first.
        const isBrief = prose && (header ? r === 0 : c > 0);
        characters[c] = Math.max(
          characters[c],
          Math.min(lengthOf(cell), isBrief ? CHARACTERS.heading : CHARACTERS.most),
        );
      }),
    );
  }
  const widths = characters.map((count) => Math.ceil((count + 2) * CHARACTER_WIDTH));
  // Text across a few narrow columns would make a tall, thin page.
  const stretch = stack.some(wraps) ? Math.max(1, PAGE.width / totalOf(widths)) : 1;
  return widths.map((width) => Math.floor(width * stretch));
}

export const totalOf = (lengths: readonly number[]): number =>
  lengths.reduce((sum, length) => sum + length, 0);

export const widthOf = (area: Area, widths: readonly number[]): number =>
  totalOf(widths.slice(area.columnIndex, lastColumn(area) + 1));

/** Lines that text takes when it wraps between words. */
function lineCount(text: string, charactersPerLine: number): number {
  let lines = 0;
  for (const paragraph of text.split("\n")) {
    let used = Infinity;
    for (const { length } of paragraph.split(" ")) {
      if (used + 1 + length <= charactersPerLine) used += 1 + length;
      else
        [lines, used] = [
          lines + Math.max(1, Math.ceil(length / charactersPerLine)),
          length % charactersPerLine,
        ];
    }
  }
  return lines;
}

/** Excel does not fit the height of merged cells itself, and a chart must know its place before it is drawn. */
function fittingHeights(
  blocks: readonly Block[],
  areas: readonly Area[],
  widths: readonly number[],
): Map<number, number> {
  const heights = new Map<number, number>();
  const need = (row: number, points: number): void => {
    if (points > (heights.get(row) ?? LINE_HEIGHT))
      heights.set(row, Math.min(MAX_ROW_HEIGHT, Math.ceil(points)));
  };
  const linesOf = (cell: WritableCell, width: number): number =>
    typeof cell === "string" ? lineCount(cell, Math.floor(width / CHARACTER_WIDTH)) : 1;
  blocks.forEach((block, at) => {
    const area = areas[at];
    if (block.kind === "chart") return need(area.rowIndex, block.illustration.height);
    if (block.kind === "table") {
      if (!block.prose) return;
      return shownCells(block).forEach((row, r) =>
        row.forEach((cell, c) =>
          need(area.rowIndex + r, LINE_HEIGHT * linesOf(cell, widths[area.columnIndex + c])),
        ),
      );
    }
    const scale = FONT_SIZES[block.kind] / FONT_SIZES.note;
    const lines = wraps(block) ? linesOf(block.text, widthOf(area, widths) / scale) : 1;
    need(area.rowIndex, lines * scale * LINE_HEIGHT + 3);
  });
  return heights;
}
