import { type Column, Content, contentAt, filledEnd, limitAt, textAt } from "./column";
import { Kind } from "./packed-grid";

/** Headings are looked for in this many rows that hold anything. */
const SEARCH_DEPTH = 50;

const PLACEHOLDER = /^(t\.?b\.?[acd]\.?|pending|unknown|missing|none|nil|void|no data|not known|\?+)$/i;
/** Such as "12o", "1O.5" or "45*". */
const MISTYPED_NUMBER = /^[-+]?\d[\d.,]*[^\d\s]{1,2}[\d.,]*$/;

export interface Header {
  readonly row: number;
  /** Numbers stand in it or above it, so the user should hear how it was read. */
  readonly doubtful: boolean;
}

function holdsMostlyNumbers({ contents }: Column): boolean {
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

/**
 * The row of headings: the fullest row of words above the data, where numbers would otherwise stand.
 * @param known what the user says: that there is such a row, or that there is none
 */
export function findHeader(all: readonly Column[], known?: boolean): Header | undefined {
  if (known === false) return undefined;
  const columns = all.filter((column) => filledEnd([column]) > 0);
  const numeric = columns.filter(holdsMostlyNumbers);
  const count = (among: readonly Column[], row: number, content: number): number =>
    among.filter((column) => contentAt(column, row) === content).length;
  const end = filledEnd(columns);
  const rows: number[] = [];
  for (let row = 0; row < end && rows.length < SEARCH_DEPTH; row++) {
    if (count(columns, row, Content.blank) < columns.length) rows.push(row);
  }
  if (rows.length === 0) return undefined;

  let best: number | undefined;
  let bestFill = 0;
  let dataRows = 0;
  for (const row of rows) {
    if (count(numeric, row, Content.word) === 0 && !standsOutAsText(numeric, row, dataRows)) {
      if (2 * count(numeric, row, Content.number) > numeric.length && ++dataRows === 2) break;
      continue;
    }
    if ((!known || best !== undefined) && isDataWithTypo(columns, numeric, row, best !== undefined)) {
      if (++dataRows === 2) break;
      continue;
    }
    const words = count(columns, row, Content.word);
    // A number can be a heading, such as a year, but a row of words is the better candidate.
    const fill = words + (columns.length - words - count(columns, row, Content.blank)) / 2;
    const allWords = words === columns.length && words > 1;
    if (dataRows === 0 ? fill >= bestFill : allWords && fill > bestFill) [best, bestFill] = [row, fill];
  }
  if (best === undefined) return known ? { row: rows[0], doubtful: false } : undefined;
  const row = best;
  const doubtful = rows.some((above) => above <= row && count(numeric, above, Content.number) > 0);
  return { row, doubtful: doubtful && !known };
}

/** A row of data has words where numbers belong only by mistake, and such words seldom look like headings. */
function isDataWithTypo(
  columns: readonly Column[],
  numeric: readonly Column[],
  row: number,
  hasRival: boolean,
): boolean {
  const worded = numeric.filter((column) => contentAt(column, row) === Content.word);
  if (worded.length === 0) return false;
  const isSlip = (column: Column): boolean =>
    limitAt(column, row) !== undefined ||
    PLACEHOLDER.test(textAt(column, row)) ||
    // Several of these in a row are headings, such as 2023A and 2024F.
    (worded.length === 1 && MISTYPED_NUMBER.test(textAt(column, row)));
  if (worded.every(isSlip)) return true;
  // Below a row that could be the headings, a row whose categories come again further down is data.
  const categories = columns.filter(
    (column) => !numeric.includes(column) && contentAt(column, row) === Content.word,
  );
  const recurs = ({ kinds, values }: Column): boolean =>
    values.some(
      (value, other) =>
        other > row &&
        value === values[row] &&
        kinds[other] === Kind.text &&
        contentAt(worded[0], other) === Content.number,
    );
  return categories.some(recurs) && (hasRival || (worded.length === 1 && categories.every(recurs)));
}

export interface HeaderOptions {
  /** Whether there is a row of headings; left out, it is found from the cells. */
  readonly header?: boolean;
  /** Where that row is, if it has been found among more columns or rows than these. */
  readonly headerRow?: number;
}

export function headerOf(
  columns: readonly Column[],
  { header, headerRow }: HeaderOptions,
): Header | undefined {
  return headerRow === undefined ? findHeader(columns, header) : { row: headerRow, doubtful: false };
}

/** Headings such as "007" or "2023" look like numbers, but are stored as text above cells that are not. */
function standsOutAsText(numeric: readonly Column[], row: number, dataRowsAbove: number): boolean {
  const aloneInText = ({ kinds, contents }: Column): boolean =>
    kinds[row] === Kind.text &&
    contents[row] === Content.number &&
    row + 1 < kinds.length &&
    !kinds.subarray(row + 1, row + 6).includes(Kind.text);
  return dataRowsAbove === 0 && numeric.length > 0 && numeric.every(aloneInText);
}

/** Whether the headings stand again in this row, as they do after a page break. */
export function repeatsHeader(columns: readonly Column[], headerRow: number, row: number): boolean {
  return columns.every(
    (column) => textAt(column, row).toLowerCase() === textAt(column, headerRow).toLowerCase(),
  );
}

/** A different name for each column: its heading, or its fallback if it has none. */
export function nameColumns(
  columns: readonly Column[],
  headerRow: number | undefined,
  fallbacks: readonly string[],
): string[] {
  const taken = new Set<string>();
  return columns.map((column, place) => {
    const heading = (headerRow !== undefined && textAt(column, headerRow)) || fallbacks[place];
    let name = heading;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${heading} (${copy})`;
    taken.add(name.toLowerCase());
    return name;
  });
}
