/** Opens a CSV file much as Excel would. Unlike Excel it runs no formula, and leaves as text what reads two ways. */
import { basename, extname } from "node:path";
import { parse } from "papaparse";
import type { Cell } from "../../addin/cells/cell";
import { parseDate } from "../../addin/cells/text-date";
import { parseNumber, type Readings } from "../../addin/cells/text-number";
import type { OpenedTable } from "./page/config";
import { readFile } from "./read-file";

const DELIMITERS = ["\t", ";", "|", ","];
const SAMPLED_ROWS = 200;
const ERROR = /^#(N\/A|NAME\?|(VALUE|NUM|DIV\/0|REF|NULL)!)$/;

function decode(bytes: Buffer, notes: string[]): string {
  if (
    bytes.subarray(0, 4).equals(Buffer.from("PK\x03\x04")) ||
    bytes.subarray(0, 2).toString("hex") === "d0cf"
  )
    throw new Error("it is a workbook or an archive. Save the sheet as CSV");
  const zerosAt = (parity: number): number =>
    bytes.subarray(0, 1000).filter((byte, place) => byte === 0 && place % 2 === parity).length;
  const mark = bytes.subarray(0, 2).toString("hex");
  if (mark === "fffe" || (mark !== "feff" && zerosAt(1) > zerosAt(0) + 2))
    return new TextDecoder("utf-16le").decode(bytes);
  if (mark === "feff" || zerosAt(0) > zerosAt(1) + 2) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    notes.push(
      "The file is not Unicode, and was read as Windows-1252. If letters look wrong, save it as UTF-8.",
    );
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** The one that splits the most rows into the same number of fields. Papa's own guess fails under a title. */
function delimiterOf(text: string): string {
  const agreement = DELIMITERS.map((delimiter) => {
    const rows = parse<string[]>(text, { delimiter, preview: SAMPLED_ROWS, skipEmptyLines: true }).data;
    const counts = new Map<number, number>();
    for (const { length } of rows) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
    const most = Math.max(0, ...counts.values());
    // Decimal commas in a single column split every row but the heading.
    const isOneColumn =
      rows[0]?.length === 1 && rows.slice(1).every((row) => /^-?[\d.]+(,\d+)?$/.test(row.join()));
    return isOneColumn || most < rows.length / 2 ? 0 : most;
  });
  return DELIMITERS[agreement.indexOf(Math.max(...agreement))];
}

function fieldsOf(text: string): { rows: string[][]; delimiter: string } {
  const [declaration = "", declared] = /^"?sep=(.)"?\n/i.exec(text) ?? [];
  const body = text.slice(declaration.length);
  const delimiter = declared ?? delimiterOf(body);
  const { data, errors } = parse<string[]>(body, { delimiter });
  const unclosed = errors.find(({ code }) => code === "MissingQuotes");
  if (unclosed) throw new Error(`a quotation mark in row ${(unclosed.row ?? 0) + 1} is never closed`);
  while (data.at(-1)?.every((field) => field.trim() === "")) data.pop();
  if (data.length === 0) throw new Error("it is empty");
  return { rows: data, delimiter };
}

/** Which of two conventions these texts follow, if some show it and none contradicts them. */
function sideOf(all: readonly (Readings | undefined)[]): number | undefined {
  const shown = [0, 1].filter((side) => all.some((readings) => readings && Number.isNaN(readings[1 - side])));
  return shown.length === 1 ? shown[0] : undefined;
}

/** NaN if the text is no value, or could be two. */
function settle(readings: Readings | undefined, side: number | undefined): number {
  if (!readings) return NaN;
  if (side !== undefined) return readings[side];
  const possible = new Set(readings.filter((value) => !Number.isNaN(value)));
  return possible.size === 1 ? [...possible][0] : NaN;
}

function dateFormat(serial: number): string {
  return Number.isInteger(serial) ? "yyyy-mm-dd" : serial < 1 ? "h:mm" : "yyyy-mm-dd h:mm";
}

function numberFormat(text: string, currency: string | undefined): string | null {
  return text.includes("%") ? "0.00%" : currency ? `"${currency}"#,##0.00` : null;
}

function sheetNameOf(path: string): string {
  const name = basename(path, extname(path)).replace(/[\\/?*:[\]']/g, "_");
  return name.slice(0, 31) || "Sheet1";
}

function toTable(bytes: Buffer): Omit<OpenedTable, "name"> {
  const notes: string[] = [];
  const { rows, delimiter } = fieldsOf(decode(bytes, notes).replace(/\r\n?/g, "\n"));
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  const columns = Array.from({ length: width }, (_, column) => {
    const texts = rows.map((row) => (row[column] ?? "").replace(/\s+/g, " ").trim());
    const numbers = texts.map(parseNumber);
    return { texts, numbers, dates: texts.map((text, row) => (numbers[row] ? undefined : parseDate(text))) };
  });
  const readingsOf = ({ numbers }: (typeof columns)[number]) => numbers.map((number) => number?.readings);
  const fileSide = sideOf(columns.flatMap(readingsOf)) ?? (delimiter === "," ? 0 : undefined);
  const cells = rows.map((): Cell[] => []);
  const formats = rows.map((): (string | null)[] => []);
  columns.forEach((column, place) => {
    const [numberSide, dateSide] = [sideOf(readingsOf(column)) ?? fileSide, sideOf(column.dates)];
    let doubt: string | undefined;
    const entryAt = (text: string, row: number): [Cell, (string | null)?] => {
      const number = settle(column.numbers[row]?.readings, numberSide);
      if (!Number.isNaN(number)) return [number, numberFormat(text, column.numbers[row]?.currency)];
      const date = settle(column.dates[row], dateSide);
      if (!Number.isNaN(date)) return [date, dateFormat(date)];
      if (column.numbers[row] || column.dates[row])
        doubt ??= `"${text}" in row ${row + 1}, column ${place + 1}`;
      if (/^(true|false)$/i.test(text)) return [text.toLowerCase() === "true"];
      return [ERROR.test(text) ? { error: text } : rows[row][place] || null];
    };
    column.texts.forEach((text, row) => {
      [cells[row][place], formats[row][place] = null] = entryAt(text, row);
    });
    if (doubt) notes.push(`${doubt} can be read two ways, so it and its like stay text.`);
  });
  return { cells, formats, notes };
}

export function readCsv(path: string): OpenedTable {
  return { name: sheetNameOf(path), ...readFile(path, toTable) };
}
