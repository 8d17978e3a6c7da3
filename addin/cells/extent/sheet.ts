import { type Grid, isCellError } from "../cell";
import { Content, tidy, understand } from "../column";
import { isUnit } from "../text-marks";

/** Rows and columns of a grid, from 0, both ends included. */
export interface Box {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

export const between = (first: number, last: number): number[] =>
  Array.from({ length: Math.max(0, last + 1 - first) }, (_, place) => first + place);

type Reading = readonly [content: number, value: number];

function readText(text: string): Reading {
  const meaning = understand(text);
  if ("suffix" in meaning && meaning.suffixIs === "unit" && !isUnit(meaning.suffix))
    return [Content.word, NaN];
  if ("readings" in meaning) return [Content.number, meaning.readings.find(Number.isFinite) ?? NaN];
  if ("limit" in meaning || ("mark" in meaning && meaning.mark === "signs")) return [Content.missing, NaN];
  return [Content[meaning.type], NaN];
}

/** Cells read one by one, since it is not yet known which column each belongs to. All beyond them is blank. */
export class Sheet {
  readonly height: number;
  readonly width: number;
  private readonly texts = new Map<string, Reading>();

  constructor(readonly cells: Grid) {
    this.height = cells.length;
    this.width = cells.reduce((widest, { length }) => Math.max(widest, length), 0);
  }

  content(row: number, column: number): number {
    const cell = this.cells[row]?.[column] ?? null;
    if (typeof cell === "string") return this.read(cell)[0];
    return cell === null ? Content.blank : isCellError(cell) ? Content.missing : Content.number;
  }

  /** NaN for a cell that holds no number. */
  value(row: number, column: number): number {
    const cell = this.cells[row]?.[column];
    return typeof cell === "string" ? this.read(cell)[1] : typeof cell === "number" ? cell : NaN;
  }

  text(row: number, column: number): string {
    const cell = this.cells[row]?.[column] ?? "";
    return isCellError(cell) ? cell.error : tidy(String(cell));
  }

  isFilled(row: number, column: number): boolean {
    return this.content(row, column) !== Content.blank;
  }

  /** Those of `columns` that hold such a content in this row. */
  holding(row: number, columns: readonly number[], content: number): number[] {
    return columns.filter((column) => this.content(row, column) === content);
  }

  filledIn(row: number, columns: readonly number[]): number[] {
    return columns.filter((column) => this.isFilled(row, column));
  }

  numbersIn(row: number, columns: readonly number[]): number[] {
    return this.holding(row, columns, Content.number).map((column) => this.value(row, column));
  }

  private read(text: string): Reading {
    let reading = this.texts.get(text);
    if (!reading) this.texts.set(text, (reading = readText(text)));
    return reading;
  }
}
