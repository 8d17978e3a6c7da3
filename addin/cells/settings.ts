import { RobustError } from "../../engine/core/errors";
import { fold } from "../../engine/core/options";
import { listOf, quote } from "../../engine/core/wording";
import { type Cell, type Grid, isCellError } from "./cell";

export type Setting = number | string | boolean;

/** Named choices for one analysis. A name given several times, such as column, holds a list. */
export type Settings = Readonly<Record<string, Setting | readonly Setting[]>>;

const invalid = (message: string): RobustError => new RobustError("invalid-option", message);
const isBlank = (cell: Cell | undefined): boolean =>
  cell === null || cell === undefined || String(cell).trim() === "";

/** One setting from its cell; undefined if the cell is blank. */
export function readSetting(name: string, cell: Cell | undefined): Setting | undefined {
  if (isCellError(cell)) throw invalid(`${name} is ${cell.error}. Correct the cell it comes from.`);
  if (isBlank(cell)) return undefined;
  if (typeof cell !== "string") return cell ?? undefined;
  const text = cell.trim();
  if (/^(true|false)$/i.test(text)) return text.length === 4;
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : text;
}

/**
 * One row or column holds names and values in turn. Where arguments are separated by semicolons, {"seed";7} is
 * such a column, and the sign that would make two columns differs from country to country.
 */
function inTwoColumns(grid: Grid): Grid {
  if (grid.length > 1 && grid[0].length > 1) return grid;
  const cells = grid.flat();
  return Array.from({ length: Math.ceil(cells.length / 2) }, (_, pair) =>
    cells.slice(2 * pair, 2 * pair + 2),
  );
}

/** The name and value pairs of an options argument. */
export function readOptionPairs(grid: Grid): [string, Setting][] {
  const rows = inTwoColumns(grid).filter((row) => !row.every(isBlank));
  if (rows.some((row) => row.length !== 2)) {
    throw invalid(
      'options must give each name a value: in two columns of cells, or in turn, such as {"seed",7} or {"seed";7}.',
    );
  }
  return rows.flatMap(([name, cell]): [string, Setting][] => {
    if (typeof name !== "string" || isBlank(name)) {
      const found = isCellError(name) ? name.error : isBlank(name) ? "a blank" : quote(name);
      throw invalid(
        `options must hold names, each followed by its value, but it has ${found} where a name belongs.`,
      );
    }
    const value = readSetting(name, cell);
    return value === undefined ? [] : [[name.trim(), value]];
  });
}

/**
 * Matches names to the `known` ones, ignoring case and spaces.
 * @param lists the names that may be given several times
 */
export function collectSettings(
  pairs: readonly (readonly [string, Setting])[],
  known: readonly string[],
  lists: readonly string[],
): Settings {
  const settings: Record<string, Setting | Setting[]> = {};
  for (const [given, value] of pairs) {
    const name = known.find((candidate) => fold(candidate) === fold(given));
    if (!name) throw invalid(`${quote(given)} is not an option here. Use ${listOf(known, "or")}.`);
    const earlier = settings[name];
    if (lists.includes(name)) settings[name] = [...[earlier ?? []].flat(), value];
    else if (earlier !== undefined && earlier !== value)
      throw invalid(`${name} is given twice. Give it once.`);
    else settings[name] = value;
  }
  return settings;
}

export function toPairs(settings: Settings): [string, Setting][] {
  return Object.entries(settings).flatMap(([name, value]) =>
    [value].flat().map((one): [string, Setting] => [name, one]),
  );
}
