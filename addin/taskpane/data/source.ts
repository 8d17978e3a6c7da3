import type { Position } from "../../cells/extent";
import { MAX_INPUT_CELLS, SHEET_COLUMNS } from "../../cells/limits";
import type { Locale } from "../../cells/numeric-column";
import { type KeyedGrid, packForWorker } from "../../compute/transfer";
import {
  type CellFormats,
  findDataAt,
  findNumbersBeside,
  findRegionAt,
  readCellFormats,
  displayAddress,
  type FoundData,
  readCells,
  readRange,
  refreshRange,
  type SheetRange,
  workbookLocale,
} from "../../workbook";
import type { TaskControls } from "../parts/use-task";

/** A range as it was when the pane read it. */
export interface Source extends FoundData {
  readonly grid: KeyedGrid;
  readonly hiddenRows: readonly number[];
  readonly dateColumns: readonly number[];
  readonly numberFormats: readonly string[];
  readonly cellFormats?: CellFormats;
  readonly locale: Locale;
  /** Cells of the sheet where numbers begin that stand near the range and are not in it. */
  readonly beside: readonly Position[];
}

/** Enough to find a source again and to tell whether it has changed. */
export interface SourceStamp {
  readonly range: SheetRange;
  /** The range was found by growing one cell, so it takes in rows that are added later. */
  readonly grown: boolean;
  /** It was grown over blank rows and columns too. The first release stopped at them, and what it stored still does. */
  readonly spansGaps?: boolean;
  readonly dataKey: string;
}

export function stampOf({ range, grown, stopsAtGaps, grid }: Source): SourceStamp {
  return { range, grown, spansGaps: grown && !stopsAtGaps, dataKey: grid.key };
}

export async function readSource(found: FoundData, controls: Partial<TaskControls> = {}): Promise<Source> {
  const { cells, ...contents } = await readRange(found.range, { ...controls, maxCells: MAX_INPUT_CELLS });
  return {
    ...found,
    ...contents,
    cellFormats: await readCellFormats(found.range, controls.signal),
    beside: await findNumbersBeside(found.range),
    locale: await workbookLocale(),
    grid: await packForWorker(cells, controls.signal),
  };
}

/** The data where it is today. */
export async function findAgain({ range, grown, spansGaps }: SourceStamp): Promise<FoundData> {
  const current = await refreshRange(range);
  if (grown && !spansGaps) return findRegionAt(current);
  return findDataAt(displayAddress(grown ? { ...current, rowCount: 1, columnCount: 1 } : current));
}

/** How many columns someone may have inserted since the last run, and not yet filled. */
const INSERTED_COLUMNS = 5;

/** An inserted column cuts a region in two, or pushes the end of a range out of it. */
export async function widen(found: FoundData, stamp: SourceStamp): Promise<FoundData> {
  const { range } = found;
  const columnCount = Math.min(stamp.range.columnCount + INSERTED_COLUMNS, SHEET_COLUMNS - range.columnIndex);
  const rowCount = Math.max(range.rowCount, stamp.range.rowCount);
  return {
    ...(await findDataAt(displayAddress({ ...range, rowCount, columnCount }))),
    grown: stamp.grown,
    stopsAtGaps: found.stopsAtGaps,
  };
}

/** Whether the cells have changed, moved or, for a grown range, gained rows. Columns added beside them do not count. */
export async function hasChanged(stamp: SourceStamp, signal?: AbortSignal): Promise<boolean> {
  const cells = await readCells(stamp.range, { signal, maxCells: MAX_INPUT_CELLS });
  if ((await packForWorker(cells, signal)).key !== stamp.dataKey) return true;
  if (!stamp.grown) return false;
  const { rowIndex, rowCount } = (await findAgain(stamp)).range;
  return rowIndex + rowCount > stamp.range.rowIndex + stamp.range.rowCount;
}
