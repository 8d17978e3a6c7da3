/**
 * Everything the pane does to the workbook. Calls reject with a WorkbookError, or with the reason of an
 * aborted signal. Formulas import the files they need directly, to stay small.
 */
export { absoluteReference, columnLetters, displayAddress, localAddress, parseAddress } from "./a1";
export type { TransferOptions } from "./batch";
export type { Block, TableBlock, TextBlock } from "./blocks";
export type { ChartAxis, ChartSeries, Illustration, NativeChart } from "./chart";
export { type FormulaCell, formulaLiteral, type WritableCell, type WritableGrid } from "./cell-input";
export { editWait } from "./edit-wait";
export { findDataAt, findRegionAt, findSelectedData, type FoundData, refreshRange } from "./find-data";
export {
  clearHighlights,
  hasHighlights,
  type HighlightedFindings,
  highlightFindings,
  type HighlightLayer,
  highlightRows,
  refreshHighlights,
  unreadRules,
} from "./highlight";
export { followsSorting, type Mark } from "./highlight-rules";
export {
  mayAffect,
  onDataChanged,
  onPaneVisibilityChanged,
  onSelectionChanged,
  type SheetChange,
  type SheetSelection,
  type StopListening,
} from "./listeners";
export { workbookLocale } from "./locale";
export { areTyped, mendCell } from "./mend-cell";
export { goToRow, selectRange } from "./navigate";
export { insertChart } from "./insert-drawing";
export type { Picture } from "./picture";
export { type RangeContents, readCells, type ReadOptions, readRange } from "./read-range";
export { type CheckResult, runSelfCheck, type SelfCheckReport } from "./self-check/run-self-check";
export { loadSetting, saveSetting } from "./settings";
export {
  type Area,
  type RowInterval,
  type SheetRange,
  type Size,
  sliceColumns,
  sliceRows,
} from "./sheet-range";
export { type CellFormats, findNumbersBeside, readCellFormats } from "./sheet-reader";
export { keepsUndoHistory, onOutputWritten } from "./undo";
export { WorkbookError, type WorkbookErrorCode } from "./workbook-error";
export { type BesideOptions, findFreeColumns, writeBeside } from "./write-beside";
export type { ColumnFormat } from "./write-chunks";
export { type NewSheet, type NewSheetOptions, writeNewSheet } from "./write-sheet";
