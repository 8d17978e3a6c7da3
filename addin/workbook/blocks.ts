/** What goes on a new sheet, and where. */
import { format as formatNumber } from "numfmt";
import { sizeOf, type WritableCell, type WritableGrid } from "./cell-input";
import { chartNumbers, type Illustration, type NativeChart } from "./chart";
import { type Area, lastColumn, lastRow, sliceColumns } from "./sheet-range";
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
  /** What a formula gives now, to choose the height by. */
  readonly preview?: string;
}

export interface TableBlock extends Placed {
  readonly kind: "table";
  readonly cells: WritableGrid;
  /** The first row holds headings; defaults to true. */
  readonly header?: boolean;
  /** How many rows the header has, if more than one. */
  readonly headingRows?: number;
  readonly boldRows?: readonly number[];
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
/** A column's width. A formula's text cannot wrap, as its row would not grow with it. */
const CHARACTERS = { least: 6, most: 38, heading: 12, liveText: 80 } as const;
/** A page of text is laid out this wide and printed smaller, which leaves room for a chart below it. */
const TEXT_WIDTH = PAGE.width / 0.82;
const BOLD_WIDTH = 1.1;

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

export const holdsNumbers = (block: TableBlock, column: number): boolean =>
  shownCells(block).some((row) => typeof row[column] === "number");

const lastOf = ({ cells }: TableBlock): number => cells[0].length - 1;

/** Whether a table ends in text that may run on across further columns, rather than widen its own. */
function canRunOn(block: Block): block is TableBlock {
  if (block.kind !== "table" || !block.prose || block.cells.length > MEASURED_ROWS) return false;
  return block.header === false || !holdsNumbers(block, lastOf(block));
}

/** The cells that a table's last column runs across, if it does. */
export function runOnPart(block: TableBlock, area: Area): Area | undefined {
  return block.prose && area.columnCount > lastOf(block) + 1
    ? sliceColumns(area, lastOf(block), Infinity)
    : undefined;
}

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
    widths.push(...fittingWidths(stack, placed, columnCount));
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
    const spans = wraps(block) || block.kind === "chart" || canRunOn(block);
    areas.push({
      rowIndex: at === 0 ? top : lastRow(areas[at - 1]) + (isClose ? 1 : 2),
      columnIndex,
      rowCount: sizes[at].rowCount,
      columnCount: Math.max(sizes[at].columnCount, spans ? Math.min(widest, MAX_NOTE_COLUMNS) : 0),
    });
  });
  return areas;
}

/** A number too wide for its column would show as ####, so it is measured in its format. */
function lengthOf(cell: WritableCell, format: ColumnFormat, row: number): number {
  if (typeof cell !== "number") return typeof cell === "string" ? cell.length : 0;
  const code = (typeof format === "string" ? format : format?.[row]) ?? "General";
  return formatNumber(code, cell, { throws: false }).length;
}

function fittingWidths(stack: readonly Block[], areas: readonly Area[], columnCount: number): number[] {
  const characters = new Array<number>(columnCount).fill(CHARACTERS.least);
  stack.forEach((block, at) => {
    if (block.kind !== "table") return;
    const { prose = false, header = true, numberFormats = [], preview } = block;
    const runsOn = runOnPart(block, areas[at]) !== undefined;
    // Numbers further down may be longer, and a formula's may grow. Headings are bold.
    const spare = prose ? 0 : 2;
    shownCells(block).forEach((row, r) =>
      row.forEach((cell, c) => {
        const isLast = c === row.length - 1;
        if (isLast && runsOn) return;
        const length = lengthOf(cell, numberFormats[c], r - Number(header)) + (header && r === 0 ? 2 : spare);
        // Headings can wrap, so only a table's body widens a column much.
        const most =
          prose && header && r === 0
            ? CHARACTERS.heading
            : preview && isLast
              ? CHARACTERS.liveText
              : CHARACTERS.most;
        characters[c] = Math.max(characters[c], Math.min(length, most));
      }),
    );
  });
  const widths = characters.map((count) => Math.ceil((count + 2) * CHARACTER_WIDTH));
  const last = Math.min(columnCount, MAX_NOTE_COLUMNS) - 1;
  if (stack.some(wraps))
    widths[last] += Math.max(0, Math.floor(TEXT_WIDTH - totalOf(widths.slice(0, last + 1))));
  return widths;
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
      const runOn = runOnPart(block, area);
      const room = (r: number, c: number): number =>
        widthOf(runOn && c === lastOf(block) ? runOn : sliceColumns(area, c, 1), widths) /
        (r === 0 ? BOLD_WIDTH : 1);
      return shownCells(block).forEach((row, r) =>
        row.forEach((cell, c) => need(area.rowIndex + r, LINE_HEIGHT * linesOf(cell, room(r, c)))),
      );
    }
    const scale = FONT_SIZES[block.kind] / FONT_SIZES.note;
    const lines = wraps(block) ? linesOf(block.preview ?? block.text, widthOf(area, widths) / scale) : 1;
    need(area.rowIndex, lines * scale * LINE_HEIGHT + 3);
  });
  return heights;
}
