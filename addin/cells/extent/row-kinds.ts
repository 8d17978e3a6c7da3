// What each row of a sheet is to a table that takes up some of its columns.
import { NOTE_WORDS, PLACEHOLDER } from "../../../engine/profile/vocabulary";
import { Content } from "../column";
import { periodsOf } from "../periods";
import { isUnit } from "../text-marks";
import { between, type Sheet } from "./sheet";

/** "words" stand where numbers belong, but could be a remark in a row of data. "headings" could not. */
export type RowKind = "blank" | "data" | "label" | "note" | "words" | "headings";

/** The rows on each side of the starting cell that show which columns hold numbers. */
const SAMPLE_REACH = 25;
/** A longer text that stands alone in its row is a title or a note. */
const LONGEST_LABEL = 70;
/** So many different words over columns of numbers head a narrower table. Fewer may be remarks. */
const FEWEST_HEADINGS = 3;
const FOOTNOTE = /^([*†‡§©#¹²³]|\(\w{1,2}\)|\[\w{1,2}\]|\.{2,} )/u;

export class RowKinds {
  readonly columns: readonly number[];
  /** The columns of numbers, without one at the left that names the rows by a date or a serial number. */
  readonly measures: readonly number[];
  private readonly labels: readonly number[];
  private readonly sample: readonly number[];
  readonly hasNumberedRows: boolean;
  private readonly known = new Map<number, RowKind>();

  /** @param seed a cell of the table that holds a number */
  constructor(
    readonly sheet: Sheet,
    seed: { row: number; column: number },
    left: number,
    right: number,
  ) {
    const columns = (this.columns = between(left, right));
    const seeded = sheet
      .holding(seed.row, columns, Content.number)
      .filter((column) => column > left || column === seed.column);
    const reach = (step: number): number[] => {
      const rows: number[] = [];
      for (let row = seed.row + step; Math.abs(row - seed.row) <= SAMPLE_REACH; row += step) {
        const count = sheet.holding(row, columns, Content.number).length;
        if (count === 0 && sheet.holding(row, seeded, Content.word).length > 0) break;
        if (count > 0) rows.push(row);
      }
      return rows;
    };
    this.sample = [...reach(-1), seed.row, ...reach(1)];
    const count = (column: number, content: number): number =>
      this.sample.filter((row) => sheet.content(row, column) === content).length;
    const numeric = columns.filter(
      (column) => column === seed.column || count(column, Content.number) > count(column, Content.word),
    );
    this.hasNumberedRows = numeric.length > 1 && numeric[0] === left;
    this.measures = numeric.slice(Number(this.hasNumberedRows));
    this.labels = columns.filter((column) => 2 * count(column, Content.word) > this.sample.length);
  }

  of(row: number): RowKind {
    let kind = this.known.get(row);
    if (!kind) this.known.set(row, (kind = this.classify(row)));
    return kind;
  }

  /** Whether a row's numbers are years, dates or a count along it, where the table's own rows have none such. */
  holdsPeriods(row: number): boolean {
    const { sheet, measures, sample } = this;
    const own = sheet.holding(row, measures, Content.number);
    const periods = periodsOf(sheet.numbersIn(row, own));
    if (periods === undefined || periods === "steps") return false;
    const isNear = (other: number): boolean =>
      2 *
        own.filter((column) => Math.abs(sheet.value(other, column) / sheet.value(row, column) - 1) < 0.3)
          .length >
      own.length;
    const others = sample.filter((other) => other !== row);
    const years = new Set(sheet.numbersIn(row, own));
    const isRun = periods === "years" && Math.max(...years) - Math.min(...years) < years.size;
    // A line of a budget may rise from 2,000 to 2,020.
    if (periods === "years" && !isRun && sheet.content(row, this.columns[0]) === Content.word) return false;
    const isLike =
      isRun && years.size > 2
        ? (other: number) => periodsOf(sheet.numbersIn(other, own)) === periods
        : isNear;
    return 3 * others.filter(isLike).length <= others.length;
  }

  private classify(row: number): RowKind {
    const { sheet, columns, measures, labels } = this;
    const filled = sheet.filledIn(row, columns);
    if (filled.length === 0) {
      // The label of a section may stand left of the labels of its items.
      const margin = between(columns[0] - 3, columns[0] - 1);
      const isAlone =
        sheet.filledIn(row, margin).length === 1 && sheet.holding(row, margin, Content.word).length === 1;
      return isAlone && sheet.filledIn(row + 1, margin).length === 0 ? "label" : "blank";
    }
    const words = sheet.holding(row, measures, Content.word).map((column) => sheet.text(row, column));
    const numbers = sheet.numbersIn(row, measures);
    if (numbers.length > 1 && this.holdsPeriods(row))
      return numbers.length > 2 && numbers[0] > 1 ? "headings" : "words";
    const [first] = filled;
    const text = sheet.text(row, first);
    const isLong = filled.some((column) => sheet.text(row, column).length > LONGEST_LABEL);
    const isNote = isLong || FOOTNOTE.test(text) || NOTE_WORDS.test(text);
    // A footnote's mark may have a cell of its own.
    const isAlone = filled.length === 1 || (filled.length === 2 && text.length < 4);
    if (
      isNote &&
      isAlone &&
      numbers.length === 0 &&
      sheet.content(row, filled[filled.length - 1]) === Content.word
    )
      return "note";
    const isLone = filled.length === 1 && words.length === 1 && measures.length > 1;
    const areUnits = words.length > 0 && numbers.length === 0 && words.every(isUnit);
    // These head some of the table's rows, where the table's own headings still hold.
    if (isLone || (areUnits && measures.length > 1 && filled.length <= words.length + 1)) return "label";
    const isNumbered = this.hasNumberedRows && sheet.content(row, columns[0]) === Content.number;
    if (words.length > numbers.length && !isNumbered && !words.every((word) => PLACEHOLDER.test(word))) {
      const differ = new Set(words).size > 1;
      const covers = 2 * words.length >= measures.length;
      if (covers && differ) return numbers.length === 0 ? "headings" : "words";
      if (covers && words.length === 1) return "words";
      if (!covers && numbers.length === 0) return new Set(words).size >= FEWEST_HEADINGS ? "words" : "label";
      if (covers && first === measures[0]) return "words";
    }
    if (sheet.filledIn(row, measures).length > 0) return "data";
    // A record of a list may lack every number.
    const texts = sheet.filledIn(row, labels).length + Number(isNumbered);
    return texts > 1 && 2 * texts > labels.length && !isNote ? "data" : isNote ? "note" : "label";
  }
}
