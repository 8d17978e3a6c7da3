import { type Cell, isCellError } from "../../cells/cell";
import { displayAddress } from "../a1";
import { filledArea, onSheet, rangeAt } from "../batch";
import { findDataAt } from "../find-data";
import { hasHighlights, highlightRows } from "../highlight";
import { workbookLocale } from "../locale";
import { type SheetRange, sliceColumns, sliceRows } from "../sheet-range";
import type { ScratchSheet } from "./scratch-sheet";

export interface Finding {
  /** "note" records a fact about this Excel that is neither right nor wrong. */
  readonly outcome: "passed" | "failed" | "note";
  readonly detail: string;
}

export interface Probes {
  /** Runs something in the worker. Resolves with a sentence for the report; rejects if it does not work. */
  readonly checkWorker: () => Promise<string>;
  /** The arguments of the latest formula call, just as Excel passed them. */
  readonly latestArguments: () => readonly unknown[] | undefined;
}

type Check = (sheet: ScratchSheet, probes: Probes) => Promise<Finding>;

const ROWS = 40;
const OUTLIER_ROW = 7;
const FIT_SIZE = { rowCount: 12, columnCount: 5 };

const verdict = (passed: boolean, detail: string): Finding => ({
  outcome: passed ? "passed" : "failed",
  detail,
});
const show = (cell: Cell | undefined): string =>
  isCellError(cell) ? cell.error : JSON.stringify(cell ?? null);
const showArgument = (cell: unknown): string =>
  cell instanceof CustomFunctions.Error ? "an error" : JSON.stringify(cell);
const labelled = (fit: Cell[][], label: string) => fit.find((row) => row[0] === label)?.[1];
const yAndX = (data: SheetRange) => [sliceColumns(data, 0, 1), sliceColumns(data, 1, 1)];

/** Rows of y and x near y = 3 + 2x, with one gross outlier. */
function line(rowCount: number): Cell[][] {
  return Array.from({ length: rowCount }, (_, i) => [
    3 + 2 * (i + 1) + Math.sin(i * i) / 2 + (i === OUTLIER_ROW ? 500 : 0),
    i + 1,
  ]);
}

const fitLine = async (sheet: ScratchSheet, rows: Cell[][]) =>
  sheet.calculate("ROBUST.LTS", yAndX(await sheet.write(rows)), FIT_SIZE);

const fitSpills: Check = async (sheet) => {
  const fit = await fitLine(sheet, line(ROWS));
  if (fit[0][0] !== "Term") return verdict(false, `The formula gave ${show(fit[0][0])}.`);
  const slope = fit[2][1];
  if (typeof slope !== "number") return verdict(false, "The formula calculated but did not spill.");
  return verdict(Math.abs(slope - 2) < 0.05, `The slope is ${slope.toFixed(3)}; it should be close to 2.`);
};

const flagsLineUp: Check = async (sheet) => {
  const data = await sheet.write(line(ROWS));
  const flags = await sheet.calculate("FSR.OUTLIERS", yAndX(data), { rowCount: ROWS, columnCount: 1 });
  if (isCellError(flags[0][0])) return verdict(false, `The formula gave ${show(flags[0][0])}.`);
  const rows = flags.flatMap(([flag], row) => (flag === true ? [row + 1] : [])).join(", ");
  const expected = String(OUTLIER_ROW + 1);
  return verdict(rows === expected, `Flagged rows: ${rows || "none"}. The outlier is in row ${expected}.`);
};

const blankIsSkipped: Check = async (sheet) => {
  const rows = line(ROWS);
  rows[2][0] = null;
  rows[4][1] = null;
  const skipped = labelled(await fitLine(sheet, rows), "Rows skipped");
  return verdict(skipped === 2, `One row has a blank y and one a blank x; rows skipped: ${show(skipped)}.`);
};

const errorStaysInItsCell: Check = async (sheet) => {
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
const spillIsInUse: Check = async (sheet) => {
  const data = await sheet.write(line(ROWS));
  const spill = await sheet.enter("FSR.OUTLIERS", yAndX(data), { rowCount: ROWS, columnCount: 1 });
  const count = (await onSheet(spill, (scratch) => filledArea(rangeAt(scratch, spill))))?.rowCount ?? 0;
  return verdict(count === ROWS, `Excel counts ${count} of ${ROWS} spilled cells as in use.`);
};

const protectedTableIsFound: Check = async (sheet) => {
  const data = await sheet.write(line(ROWS));
  await onSheet(data, ({ protection }) => protection.protect());
  const found = await findDataAt(displayAddress({ ...data, rowCount: 1, columnCount: 1 })).catch(
    () => undefined,
  );
  await onSheet(data, ({ protection }) => protection.unprotect());
  return found?.range.rowCount === ROWS
    ? verdict(true, "One cell was enough to find the table.")
    : { outcome: "note", detail: "One cell was not enough. On a protected sheet, select the whole table." };
};

const formatsAreKept: Check = async (sheet) => {
  const formats = ["#,##0.00", "0.0%", "0.00E+00", "yyyy-mm-dd"];
  const cells = await sheet.write([formats.map(() => 45_000)]);
  const kept = await onSheet(cells, async (scratch, context) => {
    rangeAt(scratch, cells).numberFormat = [formats];
    const range = rangeAt(scratch, cells).load("numberFormat");
    await context.sync();
    return range.numberFormat[0].map((format) => String(format).replaceAll("\\", ""));
  });
  const changed = formats.flatMap((format, i) => (kept[i] === format ? [] : `${format} became ${kept[i]}`));
  return verdict(changed.length === 0, `${changed.join("; ") || `Unchanged: ${formats.join("  ")}`}.`);
};

const regionalSettings: Check = async () => {
  const { decimal = "not known", dates = "not known", date1904 } = await workbookLocale();
  const system = date1904 === undefined ? "not known" : date1904 ? "1904" : "1900";
  return {
    outcome: "note",
    detail: `Decimal mark: ${decimal}. Date order: ${dates}. Date system: ${system}.`,
  };
};

function latestVersion(set: string): string {
  let minor = 0;
  while (minor < 99 && Office.context.requirements.isSetSupported(set, `1.${minor + 1}`)) minor++;
  return `${set} ${minor > 0 ? `1.${minor}` : "none"}`;
}

const argumentKinds: Check = async (sheet, { latestArguments }) => {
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
const largeRange =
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

const textStaysText: Check = async (sheet) => {
  const labels = ["=x", "=1+1", "+A1", "-x", "@x", "1-2", "007", "5%", "'x", "TRUE", "#N/A"];
  const cells = await sheet.read(await sheet.write(labels.map((label) => [label])));
  const changed = labels.flatMap((label, i) =>
    cells[i][0] === label ? [] : [`${label} became ${show(cells[i][0])}`],
  );
  return verdict(changed.length === 0, `${changed.join("; ") || `Unchanged: ${labels.join("  ")}`}.`);
};

const highlightsComeAndGo: Check = async (sheet) => {
  const data = await sheet.write(line(ROWS));
  await highlightRows(data, [1, 2, OUTLIER_ROW], "outliers");
  if (!(await hasHighlights(data, "outliers"))) return verdict(false, "The rule was not found again.");
  await highlightRows(data, [], "outliers");
  const removed = !(await hasHighlights(data, "outliers"));
  return verdict(removed, `The rule was added and ${removed ? "removed" : "could not be removed"}.`);
};

export const CHECKS: Readonly<Record<string, Check>> = {
  "ROBUST.LTS calculates and spills": fitSpills,
  "FSR.OUTLIERS lines up with the data": flagsLineUp,
  "A blank is skipped, not read as 0": blankIsSkipped,
  "An error inside a result stays in its cell": errorStaysInItsCell,
  "Spilled cells count as in use": spillIsInUse,
  "How cells reach a formula": argumentKinds,
  "A formula takes 9,000 cells": largeRange(9_000, "failed"),
  "A formula takes 11,000 cells": largeRange(11_000, "note"),
  "Fits run in the background": async (_, { checkWorker }) => verdict(true, await checkWorker()),
  "Labels stay text": textStaysText,
  "Number formats are kept": formatsAreKept,
  "Highlights can be added and removed": highlightsComeAndGo,
  "A table is found on a protected sheet": protectedTableIsFound,
  "Regional settings": regionalSettings,
  "API sets": async () => ({
    outcome: "note",
    detail: `${["ExcelApi", "CustomFunctionsRuntime"].map(latestVersion).join(", ")}.`,
  }),
  "To check by hand": async () => ({
    outcome: "note",
    detail:
      "Typing =ROBUST. or =FSR. should list the formulas, also after saving and reopening the workbook. " +
      "The right-click menu of a cell should offer Robust Analysis. " +
      "After you sort a highlighted table, no other row should be highlighted. " +
      "A formula should skip a cell that holds a stock or a picture, not count it as 0.",
  }),
};
