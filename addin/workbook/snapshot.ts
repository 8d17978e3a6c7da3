import { rangeAt } from "./batch";
import { type CellInput, toInput } from "./cell-input";
import { readChunks } from "./read-chunks";
import { hiddenFlags } from "./hidden-rows";
import { type SheetRange, sliceRows } from "./sheet-range";
import { writeChunks } from "./write-chunks";

const RUNS_PER_WRITE = 500;

/** Puts back the contents and number formats of a range. */
export type Restore = () => Promise<void>;

/** Remembers a range, since an add-in cannot ask Excel to undo a write that failed halfway. */
export async function takeSnapshot(range: SheetRange, signal?: AbortSignal): Promise<Restore> {
  const contents: CellInput[][] = [];
  const formats: string[][] = [];
  const keep = ({ formulas, values, valueTypes, numberFormat }: Excel.Range) =>
    formulas.forEach((row, r) => {
      // Text such as "=1+1" reads like a formula, except that it is its own value.
      const isText = (c: number) => valueTypes[r][c] === "String" && row[c] === values[r][c];
      contents.push(row.map((formula, c) => (isText(c) ? toInput(formula) : formula)));
      formats.push(numberFormat[r]);
    });
  await readChunks(range, ["formulas", "values", "valueTypes", "numberFormat"], keep, { signal });
  return async () => {
    await putBack(range, "formulas", contents);
    await putBack(range, "numberFormat", formats);
  };
}

/** A filter may be why the write stopped, so no assignment spans both hidden and visible rows. */
function putBack(
  range: SheetRange,
  property: "formulas" | "numberFormat",
  rows: CellInput[][],
): Promise<void> {
  const assign = async (sheet: Excel.Worksheet, area: SheetRange, inputs: CellInput[][]) => {
    const hidden = await hiddenFlags(sheet, area);
    for (let first = 0, runs = 1; first < hidden.length; runs++) {
      const next = hidden.indexOf(!hidden[first], first);
      const end = next < 0 ? hidden.length : next;
      rangeAt(sheet, sliceRows(area, first, end - first))[property] = inputs.slice(first, end);
      if (runs % RUNS_PER_WRITE === 0) await sheet.context.sync();
      first = end;
    }
  };
  return writeChunks(range, (row) => rows[row], assign, { waitForEdit: true });
}
