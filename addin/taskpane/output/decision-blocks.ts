// The part of a report that serves as a record: what is open, what was mended and what was accepted.
import { formatCount } from "../../../engine/core/wording";
import type { OutputCell } from "../../cells/cell";
import type { Block, ColumnFormat } from "../../workbook";
import { cellOf, type EntryCell, type PlacedCell } from "../analysis/entries";
import { formatOfCell } from "../analysis/selection";
import type { Result } from "../data/result";
import { cellsOf, type Review } from "../decisions/review";
import { formatDay } from "../parts/format";
import { formatFor } from "./number-formats";
import { caption, heading } from "./report-parts";

type Part<Cell> = readonly [title: string, cellAt: (cell: Cell) => OutputCell, format?: ColumnFormat];

/** For each cell its own number format, or one that shows both its value and the `other` figure beside it. */
function formatsOf<Cell extends PlacedCell>(
  { selection }: Result,
  cells: readonly Cell[],
  other: (cell: Cell) => OutputCell = () => "",
): ColumnFormat {
  return cells.map((cell) => {
    const { code = "General" } = formatOfCell(selection, cell.record, cell.column);
    if (code !== "General" && code !== "@") return code;
    const held = cellOf(selection, cell.record, cell.column);
    const [own, beside] = [held, other(cell)].map((figure) => (typeof figure === "number" ? [figure] : []));
    return formatFor([...own, ...beside], 2, own);
  });
}

/** A table that leads with each cell's address and names. */
function cellTable<Cell extends PlacedCell>(
  { selection, analysis }: Result,
  title: string,
  cells: readonly Cell[],
  own: readonly Part<Cell>[],
): Block[] {
  if (cells.length === 0) return [];
  const rowTitle = analysis.labelColumns.map((column) => selection.names[column]).join(", ");
  const parts: Part<Cell>[] = [["Cell", ({ address }) => address]];
  if (selection.response === undefined)
    parts.push([selection.across ? "Variable" : "Column", ({ columnName }) => columnName]);
  if (cells.some(({ rowName }) => rowName)) parts.push([rowTitle || "Row", ({ rowName }) => rowName]);
  parts.push(...own);
  const body = cells.map((cell) => parts.map(([, cellAt]) => cellAt(cell)));
  const numberFormats = parts.map(([, , format]) => format);
  return [
    heading(title),
    { kind: "table", cells: [parts.map(([name]) => name), ...body], numberFormats, prose: true },
  ];
}

/** An error's name goes in as text, lest the report seem to have failed. */
function valueOf({ selection }: Result, { record, column, shown }: PlacedCell): OutputCell {
  const held = cellOf(selection, record, column);
  return typeof held === "object" ? shown : held;
}

const expectedOf = ({ expected }: EntryCell): OutputCell => (Number.isFinite(expected) ? expected : "");

export function suspectBlocks(result: Result, review: Review, most: number, whereTheRestIs: string): Block[] {
  const { entries = [] } = result.analysis;
  const all = cellsOf(entries);
  // While some must be left out, each entry's first cell stands for it.
  const isBrief = all.length > most;
  const reasons = new Map(entries.map(({ cells, reason }) => [cells[0], reason]));
  const cells = (isBrief ? [...reasons.keys()] : all).slice(0, most);
  const formats = formatsOf(result, cells, expectedOf);
  const title = result.selection.response === undefined ? "Suspect cells" : "Outliers";
  return [
    ...cellTable(result, title, cells, [
      ["Value", (cell) => valueOf(result, cell), formats],
      ["Expected", expectedOf, formats],
      ["Decision", (cell) => (review.fresh.has(cell) ? "Open, new" : "Open")],
      ["Reason", (cell) => reasons.get(cell) ?? cell.reason],
    ]),
    ...(isBrief
      ? [caption(`These are ${formatCount(cells.length)} of ${formatCount(all.length)}. ${whereTheRestIs}`)]
      : []),
  ];
}

export function decisionBlocks(result: Result, { accepted, mended }: Review): Block[] {
  const fine = accepted.flatMap(({ decision, cells }) => cells.map((cell) => ({ ...cell, decision })));
  const formats = formatsOf(result, mended, ({ decision }) => decision.was);
  return [
    ...cellTable(result, "Mended", mended, [
      ["Was", ({ decision }) => decision.was, formats],
      ["Now", ({ decision }) => decision.now, formats],
      ["Mended on", ({ decision }) => formatDay(decision.at)],
    ]),
    ...cellTable(result, "Accepted", fine, [
      ["Value", (cell) => valueOf(result, cell), formatsOf(result, fine, expectedOf)],
      ["Expected", expectedOf, formatsOf(result, fine, expectedOf)],
      ["Accepted on", ({ decision }) => formatDay(decision.at)],
      ["Reason", ({ reason }) => reason],
    ]),
  ];
}
