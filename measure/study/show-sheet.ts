// Prints what "Check this table" says on the marked sheets, to see why a figure of the study is as it is.
import { parseArgs } from "node:util";
import { RobustError } from "../../engine/core/errors";
import { localAddress } from "../../addin/workbook/a1";
import { areaBetween, lastColumn, lastRow } from "../../addin/workbook/sheet-range";
import { areaAt, entriesOf } from "../../test/support/open-sheet";
import {
  checkSheet,
  isRangeRight,
  type MarkedSheet,
  markedSheets,
  rankOfSlip,
  withSlip,
} from "./sheet-measures";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    /** Takes the marked body and its headings as the range, in place of the click. */
    body: { type: "boolean" },
    /** Also gives the place in the list of each planted slip. */
    slips: { type: "boolean" },
    /** Multiplies this cell by 10 first. */
    plant: { type: "string" },
    names: { type: "boolean" },
    entries: { type: "string", default: "6" },
  },
});

function markedRange({ body, headingRows }: MarkedSheet): string {
  const area = areaAt(body);
  const top = Math.min(area.rowIndex + 1, ...headingRows) - 1;
  return localAddress(areaBetween(top, area.columnIndex, lastRow(area), lastColumn(area)));
}

async function show(sheet: MarkedSheet): Promise<void> {
  const address = values.body ? markedRange(sheet) : sheet.click;
  const result = await checkSheet(values.plant ? withSlip(sheet, values.plant) : sheet, address);
  if (result instanceof RobustError) return console.log(`${sheet.name}: refused. ${result.message}`);
  const { source, selection, analysis } = result;
  const entries = entriesOf(result);
  const verdict = isRangeRight(sheet, source.range) ? "right" : `wrong, for ${sheet.body}`;
  console.log(`${sheet.name}: ${localAddress(source.range)} (${verdict}), ${entries.length} entries`);
  console.log(`  ${analysis.headline}`);
  if (values.names)
    console.log(`  Names${selection.across ? ", across" : ""}: ${selection.names.join(" | ")}`);
  for (const { addresses, column, row, reason } of entries.slice(0, Number(values.entries)))
    console.log(`  ${addresses.slice(0, 4).join(" ")} [${column}; ${row}] ${reason}`);
  for (const plant of values.slips ? sheet.plants : [])
    console.log(`  Slip in ${plant}: ${(await rankOfSlip(sheet, plant, address)) || "missed"}`);
}

async function main(): Promise<void> {
  for (const sheet of markedSheets()) {
    const wanted = positionals.length === 0 || positionals.includes(sheet.name);
    if (wanted && (!sheet.heldOut || process.env.HELD_OUT)) await show(sheet);
  }
}

void main();
