// Several rows of headings become one name for each column, such as "2024 Sales ($m)".
import { type Column, textAt } from "./column";
import type { Header } from "./header";
import { cellAt, type PackedGrid } from "./packed-grid";
import { numbersColumns, periodsOf, periodWriter } from "./periods";
import { range } from "./reshape";
import { isUnit } from "./text-marks";

/** Beyond this many rows, headings describe the columns or repeat them in another language. */
const MOST_NAMING_ROWS = 4;

/** Beside other units: kelvin, newton and their like, or a dash for none. */
const LIKE_A_UNIT = /^[KNVAWJ-]$/;

type Line = readonly string[];

function lineAt(grid: PackedGrid, row: number, date1904?: boolean): Line {
  const cells = range(grid.columnCount).map((index) => cellAt(grid, row, index));
  const write = periodWriter(
    cells.filter((cell) => typeof cell === "number"),
    date1904,
  );
  return cells.map((cell, index) => (typeof cell === "number" ? write(cell) : textAt({ grid, index }, row)));
}

function holdsUnits(line: Line): boolean {
  const texts = line.filter(Boolean);
  const own = line[0] && texts.length > 1 && !isUnit(line[0]) ? texts.slice(1) : texts;
  return (
    own.some(isUnit) && 2 * own.filter((text) => isUnit(text) || LIKE_A_UNIT.test(text)).length > own.length
  );
}

/** A merged heading is stored in its first cell, and a centred one in any. This writes it over all its columns. */
function spread(line: Line, below: Line, above: readonly Line[]): Line {
  const counts = new Map<string, number>();
  for (const text of below) counts.set(text, (counts.get(text) ?? 0) + 1);
  const needsMore = (at: number): boolean => (counts.get(below[at]) ?? 0) > 1 || isUnit(below[at]);
  const repeats = range(below.length).filter((at) => below[at] !== "" && needsMore(at));
  const groups: number[][] = [];
  for (const at of repeats) {
    if (below[at] === below[repeats[0]]) groups.push([]);
    groups[groups.length - 1].push(at);
  }
  const result = [...line];
  const heads = groups.map((group) => group.filter((at) => line[at] !== ""));
  const isCycle = groups.every((group, at) => group.length === groups[0].length && heads[at].length === 1);
  if (groups.length > 1 && groups[0].length > 1 && isCycle) {
    groups.forEach((group, place) => group.forEach((at) => (result[at] = line[heads[place][0]])));
    return result;
  }
  const anchors = range(line.length).filter((at) => line[at] !== "" && (at > 0 || needsMore(0)));
  // Where every heading has room beside it, none is the first half of a heading that goes on below.
  // A heading with nothing below it is merged down, in a table whose other headings are merged across.
  const isMerged = line.some((text, at) => text !== "" && below[at] === "");
  const allSpan =
    isMerged ||
    anchors.filter((at) => line[at + 1] === "" && below[at] !== "").length >= Math.max(2, anchors.length - 1);
  for (const anchor of anchors) {
    for (let at = anchor + 1; line[at] === "" && above.every((upper) => upper[at] === ""); at++) {
      if (below[at] === "") continue;
      if (!needsMore(at) && !(allSpan && below[anchor] !== "")) break;
      result[at] = line[anchor];
    }
  }
  return result;
}

function join(upper: string, lower: string): string {
  if (upper === "" || lower === "" || upper === lower) return upper || lower;
  return /\p{L}-$/u.test(upper) && /^\p{Ll}/u.test(lower) ? upper.slice(0, -1) + lower : `${upper} ${lower}`;
}

function joinLines(lines: readonly Line[], units: Line): string[] {
  let names = units.map(() => "");
  for (let place = lines.length - 1; place >= 0; place--) {
    const below = names.map((name, at) => join(name, units[at]));
    const line = below.some(Boolean) ? spread(lines[place], below, lines.slice(0, place)) : lines[place];
    names = names.map((name, at) => join(line[at], name));
  }
  return names.map((name, at) => {
    const unit = units[at];
    if (name === "" || unit === "") return name || unit;
    return /^[([]/.test(unit) ? `${name} ${unit}` : `${name} (${unit})`;
  });
}

/** The first rows that tell the columns apart about as well as any do, and that end no word halfway. */
function joinFewest(lines: readonly Line[], units: Line): string[] {
  const telling = lines.filter((line) => !isMetadata(line));
  const tries = range(telling.length, 1).map((count) => joinLines(telling.slice(0, count), units));
  const distinct = (names: Line): number => new Set(names.slice(1).filter(Boolean)).size;
  const most = Math.max(...tries.slice(0, MOST_NAMING_ROWS).map(distinct));
  const enough = tries.filter((names) => distinct(names) >= 0.9 * most);
  return (
    enough.find((names) => !names.some((name) => name.endsWith("-"))) ?? enough[0] ?? joinLines(lines, units)
  );
}

/** The joined headings of every column of a grid; "" for a column that has none. */
export function headingsOf(grid: PackedGrid, header: Header | undefined, date1904?: boolean): string[] {
  if (!header) return range(grid.columnCount).map(() => "");
  const all = range(header.row + 1 - header.first, header.first).map((row) => lineAt(grid, row, date1904));
  if (all.length === 1) return [...all[0]];
  // A title that was counted among the headings names no column.
  const isTitle = (line: Line): boolean => line.length > 2 && line.slice(1).every((text) => text === "");
  const written = all.filter((line, at) => line.some(Boolean) && !(at === 0 && isTitle(line)));
  // Under headings that are complete, the numbers of the columns add nothing.
  const isNumbering = (line: Line, at: number): boolean =>
    numbersColumns(line.flatMap((text) => /^[-(]?(\d+)\)?$/.exec(text)?.[1] ?? []).map(Number)) &&
    line.every(
      (text, column) =>
        column === 0 || text === "" || written.slice(0, at).some((upper) => upper[column] !== ""),
    ) &&
    new Set(written[at - 1]).size > 2;
  const filled = written.filter((line, at) => !isNumbering(line, at));
  const unitLine = filled.find((line, at) => at > 0 && holdsUnits(line));
  // At the left, a row of units may have a label of its own, or the heading of the rows' names.
  const stub = unitLine && !isUnit(unitLine[0]) && !LIKE_A_UNIT.test(unitLine[0]) ? unitLine[0] : "";
  const units = (unitLine ?? all[0].map(() => "")).map((unit, at) =>
    (at === 0 && stub) || unit === "-" ? "" : unit,
  );
  const lines = filled.filter((line) => line !== unitLine);
  const names = lines.length > MOST_NAMING_ROWS ? joinFewest(lines, units) : joinLines(lines, units);
  const describesRows =
    lines.length > 1 && lines.slice(1).every((line) => line[0] !== "") && lines[0][0] === "";
  return names.map((name, at) => (at === 0 && name === "" && !describesRows ? stub : name));
}

/** The same text over every column, or figures such as a count of observations. */
function isMetadata(line: Line): boolean {
  const texts = line.slice(1).filter(Boolean);
  const numbers = texts.map(Number);
  return (
    (texts.length > 1 && new Set(texts).size === 1) || (!numbers.some(Number.isNaN) && !periodsOf(numbers))
  );
}

/** Its heading or else its fallback for each column, numbered where two would be the same. */
export function distinctNames(headings: readonly string[], fallbacks: readonly string[]): string[] {
  const taken = new Set<string>();
  return headings.map((own, place) => {
    const heading = own || fallbacks[place];
    let name = heading;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${heading} (${copy})`;
    taken.add(name.toLowerCase());
    return name;
  });
}

/** A heading is read with its neighbours, which may span it, even if they are not among `columns`. */
export function headingsOfColumns(
  columns: readonly Column[],
  header: Header | undefined,
  date1904?: boolean,
): string[] {
  const grids = [...new Set(columns.map(({ grid }) => grid))];
  const headings = grids.map((grid) => headingsOf(grid, header, date1904));
  return columns.map(({ grid, index }) => headings[grids.indexOf(grid)][index]);
}
