import { type Cell, isCellError } from "../../cells/cell";
import { filledArea, onSheet, rangeAt } from "../batch";
import { type SheetRange, sliceColumns, sliceRows } from "../sheet-range";
import { type Check, type Finding, line, OUTLIER_ROW, ROWS, show, verdict } from "./check";
import type { ScratchSheet } from "./scratch-sheet";

const FIT_SIZE = { rowCount: 12, columnCount: 5 };

const showArgument = (cell: unknown): string =>
  cell instanceof CustomFunctions.Error ? "an error" : JSON.stringify(cell);
const labelled = (fit: Cell[][], label: string) => fit.find((row) => row[0] === label)?.[1];
const yAndX = (data: SheetRange) => [sliceColumns(data, 0, 1), sliceColumns(data, 1, 1)];

const fitLine = async (sheet: ScratchSheet, rows: Cell[][]) =>
  sheet.calculate("ROBUST.LTS", yAndX(await sheet.write(rows)), FIT_SIZE);

export const fitSpills: Check = async (sheet) => {
  const fit = await fitLine(sheet, line(ROWS));
  if (fit[0][0] !== "Term") return verdict(false, `The formula gave ${show(fit[0][0])}.`);
  const slope = fit[2][1];
  if (typeof slope !== "number") return verdict(false, "The formula calculated but did not spill.");
  return verdict(Math.abs(slope - 2) < 0.05, `The slope is ${slope.toFixed(3)}; it should be close to 2.`);
};

export const flagsLineUp: Check = async (sheet) => {
  const data = await sheet.write(line(ROWS));
  const flags = await sheet.calculate("FSR.OUTLIERS", yAndX(data), { rowCount: ROWS, columnCount: 1 });
  if (isCellError(flags[0][0])) return verdict(false, `The formula gave ${show(flags[0][0])}.`);
  const rows = flags.flatMap(([flag], row) => (flag === true ? [row + 1] : [])).join(", ");
  const expected = String(OUTLIER_ROW + 1);
  return verdict(rows === expected, `Flagged rows: ${rows || "none"}. The outlier is in row ${expected}.`);
};

export const blankIsSkipped: Check = async (sheet) => {
  const rows = line(ROWS);
  rows[2][0] = null;
  rows[4][1] = null;
  const skipped = labelled(await fitLine(sheet, rows), "Rows skipped");
  return verdict(skipped === 2, `One row has a blank y and one a blank x; rows skipped: ${show(skipped)}.`);
};

export const errorStaysInItsCell: Check = async (sheet) => {
  const data = await sheet.write(line(ROWS).map((row, i) => [...row, Math.cos(i)]));
  const yes = await sheet.write([[true]]);
  const ranges = [sliceColumns(data, 0, 1), sliceColumns(data, 1, 2), yes, yes];
  const result = await sheet.calculate("ROBUST.LINEST", ranges, { rowCount: 5, columnCount: 3 });
  const [first, unused] = [result[0][0], result[4][2]];
  return verdict(
    typeof first === "number" && show(unused) === "#N/A",
    `ROBUST.LINEST with statistics should start with a number and end with #N/A: ${show(first)}, ${show(unused)}.`,
  );
};

/** Tables and blank cells are found through the used range. */
export const spillIsInUse: Check = async (sheet) => {
  const data = await sheet.write(line(ROWS));
  const spill = await sheet.enter("FSR.OUTLIERS", yAndX(data), { rowCount: ROWS, columnCount: 1 });
  const count = (await onSheet(spill, (scratch) => filledArea(rangeAt(scratch, spill))))?.rowCount ?? 0;
  return verdict(count === ROWS, `Excel counts ${count} of ${ROWS} spilled cells as in use.`);
};

export const argumentKinds: Check = async (sheet, { latestArguments }) => {
  const kinds = { "a blank": null, text: "text", TRUE: true, "#N/A": { error: "#N/A" } };
  const marker = 271828;
  const column = await sheet.write([marker, ...Object.values(kinds), marker].map((cell) => [cell]));
  await sheet.calculate("ROBUST.LTS", [column, column, sliceRows(column, 1, 1)], FIT_SIZE);
  const [cells, optional, single] = latestArguments() ?? [];
  if (!Array.isArray(cells) || cells[0]?.[0] !== marker) {
    return verdict(false, "A range with a blank, text, TRUE and #N/A did not reach the formula.");
  }
  const seen = Object.keys(kinds).map((kind, i) => `${kind} as ${showArgument(cells[i + 1]?.[0])}`);
  return {
    outcome: "note",
    detail:
      `Excel passes ${seen.join(", ")}. A blank is ${showArgument(Object(optional)[1]?.[0])} ` +
      `in an optional range, and ${showArgument(single)} as a single value.`,
  };
};

/** Excel on the web may limit the cells that a formula refers to; only the smaller size has to work. */
export const largeRange =
  (cellCount: number, ifRefused: Finding["outcome"]): Check =>
  async (sheet) => {
    const fit = await fitLine(sheet, line(cellCount / 2));
    const used = labelled(fit, "Rows used");
    if (used === cellCount / 2) return verdict(true, `All ${used} rows were used.`);
    return {
      outcome: ifRefused,
      detail: `The formula gave ${show(used ?? fit[0][0])}. Use the pane instead.`,
    };
  };
