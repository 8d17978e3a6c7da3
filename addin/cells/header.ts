import { PLACEHOLDER } from "../../engine/profile/vocabulary";
import { type Column, Content, contentAt, filledEnd, limitAt, roughNumberAt, textAt } from "./column";
import { Kind } from "./packed-grid";
import { isYear, numbersColumns, periodsOf } from "./periods";
import { range } from "./reshape";
import { isUnit, markKind } from "./text-marks";

/** Headings are looked for in this many rows that hold anything. */
const SEARCH_DEPTH = 50;
/** A row of numbers is compared with this many rows below it. */
const ROWS_COMPARED = 30;
/** A longer text in a row with few others is a title. */
const LONGEST_SPANNING = 100;
const FAR_APART = 3;

/** Such as "12o", "1O.5" or "45*". */
const MISTYPED_NUMBER = /^[-+]?\d[\d.,]*[^\d\s]{1,2}[\d.,]*$/;

/** The rows of headings. Any above them are titles. */
export interface Header {
  readonly first: number;
  /** The last of them. */
  readonly row: number;
  /** Numbers stand in it or above it, so the user should hear how it was read. */
  readonly doubtful: boolean;
  /** It is known only by its numbers, which are years, dates or even steps. */
  readonly isPeriods?: boolean;
}

export interface HeaderOptions {
  /** Whether there are headings, or how many rows they take; left out, they are found from the cells. */
  readonly header?: boolean | number;
  /** The last row of headings, if they have been found among more columns or rows than these. */
  readonly headerRow?: number;
  /** The first, if that is another. */
  readonly firstHeaderRow?: number;
}

export function holdsMostlyNumbers({ contents }: Column): boolean {
  // Titles and headings come before the first number, and say nothing about the data.
  const first = contents.indexOf(Content.number);
  if (first < 0) return false;
  let lead = 0;
  for (let row = first; row < contents.length; row++) {
    if (contents[row] === Content.number) lead++;
    else if (contents[row] === Content.word) lead--;
  }
  return (
    lead > 0 &&
    contents.subarray(0, first).filter((content) => content === Content.word).length <= SEARCH_DEPTH
  );
}

/** The top of a range: its columns that hold anything, those of them that hold numbers, and its first filled rows. */
interface Top {
  readonly columns: readonly Column[];
  readonly numeric: readonly Column[];
  readonly rows: readonly number[];
}

const holding = (among: readonly Column[], row: number, content: number): Column[] =>
  among.filter((column) => contentAt(column, row) === content);
const filledIn = (among: readonly Column[], row: number): Column[] =>
  among.filter((column) => contentAt(column, row) !== Content.blank);
const numbersIn = (among: readonly Column[], row: number): number[] =>
  holding(among, row, Content.number).map((column) => roughNumberAt(column, row));

function topOf(all: readonly Column[]): Top {
  const columns = all.filter((column) => filledEnd([column]) > 0);
  const end = filledEnd(columns);
  const rows: number[] = [];
  for (let row = 0; row < end && rows.length < SEARCH_DEPTH; row++)
    if (filledIn(columns, row).length > 0) rows.push(row);
  return { columns, numeric: columns.filter(holdsMostlyNumbers), rows };
}

/** @param known what the user says: that there are headings, that there are none, or how many rows they take */
export function findHeader(all: readonly Column[], known?: boolean | number): Header | undefined {
  if (known === false || known === 0) return undefined;
  const top = topOf(all);
  if (top.rows.length === 0) return undefined;
  const main = findMainRow(top, known !== undefined);
  const found = main === undefined ? undefined : blockAround(top, main);
  if (known === undefined) return found;
  if (known === true) return { ...(found ?? { first: top.rows[0], row: top.rows[0] }), doubtful: false };
  // The count starts at the top of the range, unless that would leave headings among the data.
  const { first, row } = found ?? { first: top.rows[0], row: known === 1 ? top.rows[0] : 0 };
  const start = known > row ? 0 : Math.min(first, row + 1 - known);
  return { first: start, row: start + known - 1, doubtful: false };
}

export function headerOf(columns: readonly Column[], options: HeaderOptions): Header | undefined {
  const { header, headerRow: row, firstHeaderRow } = options;
  return row === undefined
    ? findHeader(columns, header)
    : { first: firstHeaderRow ?? row, row, doubtful: false };
}

/** The fullest row of words above the data, where numbers would otherwise stand. */
function findMainRow(top: Top, known: boolean): number | undefined {
  const { columns, numeric, rows } = top;
  if (numeric.length === 0) return headsWords(top) ? rows[0] : undefined;
  let best: number | undefined;
  let bestFill = 0;
  let dataRows = 0;
  for (const row of rows) {
    const isPeriods = dataRows === 0 && holdsPeriods(top, row, best);
    const worded = holding(numeric, row, Content.word).length > 0;
    if (!isPeriods && !worded && !standsOutAsText(numeric, row, dataRows)) {
      if (2 * holding(numeric, row, Content.number).length > numeric.length && ++dataRows === 2) break;
      continue;
    }
    if (!isPeriods && (!known || best !== undefined) && isDataWithTypo(top, row, best)) {
      if (++dataRows === 2) break;
      continue;
    }
    const words = holding(columns, row, Content.word).length;
    const filled = filledIn(columns, row).length;
    // Any number can be a heading, but a row of words is the better candidate.
    const fill = isPeriods ? filled : (words + filled) / 2;
    const allWords = words === columns.length && words > 1;
    if (dataRows === 0 ? fill >= bestFill : allWords && fill > bestFill) [best, bestFill] = [row, fill];
  }
  return best;
}

/** In a list of words alone, a heading is the one word of its column that does not come again. */
function headsWords({ columns, rows }: Top): boolean {
  const [first, ...rest] = rows;
  const textsOf = (column: Column): string[] => rest.map((row) => textAt(column, row));
  const isApart = (column: Column): boolean =>
    contentAt(column, first) === Content.word && !textsOf(column).includes(textAt(column, first));
  return columns.every(isApart) && columns.some((column) => 2 * new Set(textsOf(column)).size < rest.length);
}

function blockAround(top: Top, main: number): Header {
  const { numeric, rows } = top;
  let [first, last] = [main, main];
  for (const row of rows.filter((below) => below > main)) {
    if (!goesOnBelow(top, row, last)) break;
    last = row;
  }
  for (let row = first - 1; row >= 0; row--) {
    if (goesOnAbove(top, row, last)) first = row;
    // A title may stand in the corner, level with the headings.
    else if (namesAll(top, main) || first - row > 2 || filledIn(top.columns, row).length !== 1) break;
  }
  const values = numbersIn(numeric, main);
  const periods = periodsOf(values) ?? (values[0] === 1 && numbersColumns(values) ? "counts" : undefined);
  const explained = (row: number): boolean =>
    row === main ? periods !== undefined && periods !== "steps" : row >= first;
  const doubtful = rows.some(
    (row) => row <= main && !explained(row) && holding(numeric, row, Content.number).length > 0,
  );
  return { first, row: last, doubtful, isPeriods: periods !== undefined };
}

/** Whether a row gives each column of numbers a name of its own, so that no more headings are needed. */
function namesAll({ numeric }: Top, row: number): boolean {
  const names = new Set(filledIn(numeric, row).map((column) => textAt(column, row)));
  return names.size === numeric.length;
}

/** Years, dates or even steps along a row, unlike anything below them. */
function holdsPeriods(top: Top, row: number, above: number | undefined): boolean {
  const { columns, numeric, rows } = top;
  const own = holding(numeric, row, Content.number);
  const values = numbersIn(own, row);
  const periods = periodsOf(values);
  const below = rows.filter((other) => other > row && numbersIn(own, other).length > 0);
  if (below.length === 0) return false;
  const compared = below.slice(0, ROWS_COMPARED).flatMap((other) => numbersIn(own, other));
  const isStub = (column: Column): boolean => column === columns[0];
  // Quarters, ages or doses, over amounts of another size.
  if (!periods) {
    const rise = values.length > 2 && values.every((value, at) => at === 0 || value > values[at - 1]);
    const [least, most] = [values[0] / FAR_APART, values[values.length - 1] * FAR_APART];
    const isApart = compared.every((value) => value > most) || compared.every((value) => value < least);
    const isNamed = above !== undefined && 2 * filledIn(numeric, above).length > numeric.length;
    return rise && least >= 0 && isApart && below.length > 3 && !isNamed && !own.some(isStub);
  }
  if (below.slice(0, 2).some((other) => periodsOf(numbersIn(own, other)) === periods)) return false;
  const hasLabel = contentAt(columns[0], row) !== Content.blank;
  // Under headings, a line that grows evenly is data, and so is a rent of 2,000 that rises to 2,020.
  if (above !== undefined && 2 * filledIn(numeric, above).length > numeric.length) {
    if (periods === "steps" || (hasLabel && namesAll(top, above))) return false;
  }
  if (periods === "dates") return true;
  if (periods !== "years") return !compared.every((value) => values.includes(value));
  const years = [...new Set(values)];
  const isRun = years.every((year, at) => Math.abs(year - years[0]) === at);
  const apart = own.filter((column, at) => {
    const others = below.slice(0, ROWS_COMPARED).flatMap((other) => numbersIn([column], other));
    return others.every((value) => value < values[at]) || others.every((value) => value > values[at]);
  });
  const underYears = below.slice(0, 2).some((other) => numbersIn(own, other).every(isYear));
  if (isRun && years.length > 2) return true;
  return !underYears && (apart.length === own.length || (isRun && own[0] !== columns[0]));
}

function goesOnBelow(top: Top, row: number, last: number): boolean {
  const { columns, numeric } = top;
  if (holdsPeriods(top, row, last) || isNumbering(top, row)) return true;
  if (standsOutAsText(numeric, row, 0) && !namesAll(top, last)) return true;
  const words = holding(numeric, row, Content.word);
  // A lone word at the left edge is the label of a section.
  if (words.every((column) => column === columns[0]) && !isUnit(textAt(columns[0], row))) return false;
  return words.length > 2 * holding(numeric, row, Content.number).length && !isDataWithTypo(top, row, last);
}

/** The numbers of the columns, which give themselves away over a column of names. */
function isNumbering({ columns, numeric }: Top, row: number): boolean {
  const [stub] = columns;
  const isMarked = contentAt(stub, row) === Content.number || textAt(stub, row).length < 2;
  return (
    !numeric.includes(stub) &&
    isMarked &&
    numbersColumns(numbersIn(columns, row)) &&
    textAt(stub, row + 1).length > 1
  );
}

function goesOnAbove({ columns, numeric }: Top, row: number, last: number): boolean {
  const filled = filledIn(columns, row);
  if (filled.length === 0 || numeric.length === 0) return false;
  const below = (column: Column): string =>
    range(last - row, row + 1)
      .map((lower) => textAt(column, lower))
      .join(" ")
      .trim();
  if (columns.length === 1) return isUnit(below(columns[0])) && contentAt(columns[0], row) === Content.word;
  const over = filled.filter((column) => column !== columns[0]);
  // Statistical offices describe each series in rows of their own, labelled where the dates will stand.
  const isLabelled = numeric[0] === columns[0] && contentAt(columns[0], row) === Content.word;
  if (isLabelled && over.length > 1 && filled.length === columns.length) return true;
  const numbers = numbersIn(over, row);
  if (over.length === 0 || !(numbers.every(isYear) || periodsOf(numbers))) return false;
  const texts = filled.map((column) => textAt(column, row));
  if (texts.some((text) => text.endsWith(":") || (text.length > LONGEST_SPANNING && over.length < 3)))
    return false;
  const lower = numeric.map(below);
  const lacksNames = lower.includes("") || lower.every(isUnit);
  if (over.length > 1) return over.some((column) => columns.indexOf(column) >= columns.indexOf(numeric[0]));
  // One cell is a title, unless the headings below it need it.
  const isAmongNumbers = numeric.includes(over[0]) && over[0] !== numeric[0];
  return numeric.includes(over[0]) && (lacksNames || (isAmongNumbers && new Set(lower).size < lower.length));
}

/** A row of data has words where numbers belong only by mistake, and such words seldom look like headings. */
function isDataWithTypo(top: Top, row: number, above: number | undefined): boolean {
  const { columns, numeric } = top;
  const worded = holding(numeric, row, Content.word);
  if (worded.length === 0) return false;
  const texts = worded.map((column) => textAt(column, row));
  const isSlip = (column: Column, at: number): boolean =>
    limitAt(column, row) !== undefined ||
    PLACEHOLDER.test(texts[at]) ||
    // Several of these in a row are headings, such as 2023A and 2024F.
    (worded.length === 1 && MISTYPED_NUMBER.test(texts[at]));
  if (worded.every(isSlip)) return true;
  const categories = holding(columns, row, Content.word).filter((column) => !numeric.includes(column));
  if (above !== undefined && namesAll(top, above)) {
    // The headings are complete, so a named row with numbers, or with one remark throughout, is data.
    const numberCount = holding(numeric, row, Content.number).length;
    const isRemark = new Set(texts).size === 1 && !isUnit(texts[0]);
    if (numberCount >= worded.length && texts.every((text) => markKind(text))) return true;
    if (categories.length > 0 && (isRemark || numberCount >= worded.length)) return true;
  }
  // Below a row that could be the headings, a row whose categories come again further down is data.
  const recurs = ({ kinds, values }: Column): boolean =>
    values.some(
      (value, other) =>
        other > row &&
        value === values[row] &&
        kinds[other] === Kind.text &&
        contentAt(worded[0], other) === Content.number,
    );
  const hasRival = above !== undefined && 2 * filledIn(numeric, above).length > numeric.length;
  return categories.some(recurs) && (hasRival || (worded.length === 1 && categories.every(recurs)));
}

/** Headings such as "007" or "Jan 2023" look like numbers, but are stored as text above cells that are not. */
function standsOutAsText(numeric: readonly Column[], row: number, dataRowsAbove: number): boolean {
  const isTextNumber = ({ kinds, contents }: Column, at: number): boolean =>
    kinds[at] === Kind.text && contents[at] === Content.number;
  const aloneInText = (column: Column): boolean =>
    isTextNumber(column, row) &&
    row + 1 < column.kinds.length &&
    !range(5, row + 1).some((below) => isTextNumber(column, below));
  return dataRowsAbove === 0 && numeric.length > 0 && numeric.every(aloneInText);
}

/** Whether a row of the headings stands again in this row, as it does after a page break. */
export function repeatsHeader(columns: readonly Column[], headerRow: number, row: number): boolean {
  return columns.every(
    (column) => textAt(column, row).toLowerCase() === textAt(column, headerRow).toLowerCase(),
  );
}
