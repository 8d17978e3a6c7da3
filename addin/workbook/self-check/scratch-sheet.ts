import { type Cell, isCellError } from "../../cells/cell";
import { absoluteReference } from "../a1";
import { delay } from "../ask-briefly";
import { throwIfAborted } from "../batch";
import type { WritableGrid } from "../cell-input";
import { readCells } from "../read-range";
import type { SheetRange, Size } from "../sheet-range";
import { writeBeside } from "../write-beside";

const POLL_MS = 200;
const CALCULATION_LIMIT_MS = 60_000;
const PENDING = new Set(["#BUSY!", "#GETTING_DATA"]);

/** Hands out fresh columns of the self-check's sheet, through the code that writes real results. */
export class ScratchSheet {
  private nextColumn = 0;

  constructor(
    private readonly sheet: Pick<SheetRange, "sheetId" | "sheetName">,
    private readonly signal?: AbortSignal,
  ) {}

  async write(cells: WritableGrid): Promise<SheetRange> {
    const corner = { ...this.sheet, rowIndex: 0, columnIndex: 0, rowCount: 1, columnCount: 1 };
    const range = await writeBeside(corner, cells, { columnIndex: this.nextColumn, signal: this.signal });
    // The margin leaves room for a result wider than expected.
    this.nextColumn += range.columnCount + 2;
    return range;
  }

  read(range: SheetRange): Promise<Cell[][]> {
    return readCells(range, { maxCells: Infinity, signal: this.signal });
  }

  /** Enters `name(ranges)`, and reads that much of its result. */
  async calculate(name: string, ranges: readonly SheetRange[], spill: Size): Promise<Cell[][]> {
    return this.read(await this.enter(name, ranges, spill));
  }

  /** Enters `name(ranges)`, waits until it has calculated, and gives the place of its result. */
  async enter(name: string, ranges: readonly SheetRange[], spill: Size): Promise<SheetRange> {
    const formula = `=${name}(${ranges.map(absoluteReference).join(",")})`;
    const range = await this.write([[{ formula, spill }]]);
    for (const deadline = Date.now() + CALCULATION_LIMIT_MS; Date.now() < deadline;) {
      const [[first]] = await this.read(range);
      if (first !== null && !(isCellError(first) && PENDING.has(first.error))) return range;
      await delay(POLL_MS);
      throwIfAborted(this.signal);
    }
    throw new Error(`${name} did not finish within ${CALCULATION_LIMIT_MS / 1000} seconds.`);
  }
}
