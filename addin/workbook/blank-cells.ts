import { parseAddress } from "./a1";
import { askBriefly, delay } from "./ask-briefly";
import { filledArea, inWorkbook, rangeAt, type TransferOptions } from "./batch";
import { readChunks } from "./read-chunks";
import type { Size } from "./sheet-range";

/** The calls of one recalculation come in a burst, and share a read of each address. */
const GATHER_MS = 20;
/** Those that come during a read share the next, which waits this long at most. */
const QUEUE_MS = 1000;

/** The size is that of the address: trust `isBlank` only if the argument has the same. */
export interface BlankCells extends Size {
  /** Offsets from the top left cell of the address. */
  isBlank(row: number, column: number): boolean;
}

interface SharedRead {
  readonly callers: (AbortSignal | undefined)[];
  readonly answer: Promise<BlankCells | "unknown">;
  /** A read under way may have missed the edit that caused a later call, so that call cannot share it. */
  hasStarted: boolean;
}

const latestReads = new Map<string, SharedRead>();

function planRead(address: string, previous: SharedRead | undefined): SharedRead {
  const run = async (): Promise<BlankCells | "unknown"> => {
    await Promise.all([delay(GATHER_MS), previous && Promise.race([previous.answer, delay(QUEUE_MS)])]);
    read.hasStarted = true;
    const isWanted = (): boolean => read.callers.some((signal) => !signal?.aborted);
    const blanks = await askBriefly((options) => readBlankCells(address, options), isWanted);
    if (latestReads.get(address) === read) latestReads.delete(address);
    return blanks ?? "unknown";
  };
  const read: SharedRead = { callers: [], answer: run(), hasStarted: false };
  latestReads.set(address, read);
  return read;
}

/**
 * Which cells of a formula's argument are really empty; some builds of Excel pass those as 0.
 * Never rejects: gives "unknown" without a usable address, when cancelled, and when Excel does not say.
 */
export async function findBlankCells(
  address: string | null | undefined,
  signal?: AbortSignal,
): Promise<BlankCells | "unknown"> {
  if (!address) return "unknown";
  const latest = latestReads.get(address);
  const read = latest && !latest.hasStarted ? latest : planRead(address, latest);
  read.callers.push(signal);
  return read.answer;
}

async function readBlankCells(address: string, options: TransferOptions): Promise<BlankCells | "unknown"> {
  const { sheetName, areas = [] } = parseAddress(address) ?? {};
  if (!sheetName || areas.length !== 1) return "unknown";
  const [area] = areas;
  const filled = await inWorkbook(async (context) => {
    const sheet = context.workbook.worksheets.getItem(sheetName).load("id");
    const used = await filledArea(rangeAt(sheet, area));
    return used && { ...used, sheetId: sheet.id };
  });
  options.onProgress?.(0);
  const size = { rowCount: area.rowCount, columnCount: area.columnCount };
  if (!filled) return { ...size, isBlank: () => true };

  const { rowCount, columnCount } = filled;
  const blank = new Uint8Array(rowCount * columnCount);
  const mark = ({ valueTypes }: Excel.Range, offset: number) =>
    blank.set(
      valueTypes.flat().map((type) => Number(type === "Empty")),
      offset * columnCount,
    );
  await readChunks(filled, ["valueTypes"], mark, options);
  return {
    ...size,
    isBlank(row, column) {
      const r = area.rowIndex + row - filled.rowIndex;
      const c = area.columnIndex + column - filled.columnIndex;
      return r < 0 || r >= rowCount || c < 0 || c >= columnCount || blank[r * columnCount + c] === 1;
    },
  };
}
