import { tidy } from "../../cells/column";
import { readSetting, type Setting, type Settings, toPairs } from "../../cells/settings";
import { FORMULAS } from "../../functions/formulas";
import { typedName } from "../../functions/namespaced";
import { positionalSettings } from "../../functions/parameters";
import type { Option } from "../../procedures/option";
import { OPTIONS } from "../../procedures/options";
import { absoluteReference, formulaLiteral, sliceColumns, sliceRows } from "../../workbook";
import type { FormulaUse } from "../analysis/analysis";
import type { Result } from "../data/result";
import { sourceCell } from "./source-cells";

/** Excel's limits on a formula and on a text within one. */
export const MAX_FORMULA_LENGTH = 8192;
const MAX_TEXT_LENGTH = 255;
/** Up to this size a formula takes the whole table, so that a column can be moved anywhere within it. */
const WHOLE_TABLE_CELLS = 200_000;

/** The range for x, and what options call the columns of the source in it. */
interface Variables {
  readonly text: string;
  readonly nameOf: (column: number) => Setting;
  readonly options?: Settings;
}

/** Some adjacent variables of the source, over the records in use. */
export function referenceTo(
  { selection: { across, top, bottom }, source }: Result,
  first: number,
  count = 1,
): string {
  const [records, variables] = across ? [sliceColumns, sliceRows] : [sliceRows, sliceColumns];
  return absoluteReference(variables(records(source.range, top, bottom - top), first, count));
}

/** Without this, a blank that passes through a function comes out as 0. */
export const keepingBlanks = (reference: string): string => `IF(${reference}="","",${reference})`;

/** Lays columns side by side, or rows one above another. HSTACK would need a newer Excel. */
export function joined(parts: readonly string[], across = false): string {
  return `CHOOSE({${parts.map((_, place) => place + 1).join(across ? ";" : ",")}},${parts.join(",")})`;
}

/** For each column of the source, the heading that would find it and no other. */
function headingsOf(result: Result): (string | undefined)[] {
  const { headerRow, firstHeaderRow = headerRow, columns } = result.survey;
  const texts = columns.map(({ name }, column) => {
    if (headerRow === undefined) return "";
    const cell = sourceCell(result, headerRow, column);
    if (firstHeaderRow === headerRow) return typeof cell === "string" ? tidy(cell) : "";
    // A column with no heading is named by its place on the sheet, which a formula does not know.
    return /^(Column [A-Z]+|Row \d+)$/.test(name) ? "" : name;
  });
  const folded = texts.map((text) => text.toLowerCase());
  return texts.map((text, column) => {
    const isAlone = folded.indexOf(folded[column]) === folded.lastIndexOf(folded[column]);
    // An option would read "2024" as a number, and so as a position.
    return isAlone && text.length <= MAX_TEXT_LENGTH && readSetting("column", text) === text
      ? text
      : undefined;
  });
}

/** A position in a range would come to mean another column once one is inserted or moved, so none is used. */
function variablesOf(result: Result, picked: readonly number[], named: readonly number[]): Variables {
  const { selection, survey, choice, wizard } = result;
  const { span, across, top, bottom, response } = selection;
  const used = [...new Set([...picked, ...named])];
  if (used.length === 1) return { text: referenceTo(result, used[0]), nameOf: () => 1 };
  const headings = headingsOf(result);
  const width = survey.columns.length;
  const orientation = (count: number): Settings =>
    response === undefined && count >= bottom - top ? { orientation: across ? "rows" : "columns" } : {};
  // A check of the whole table should take in a column that is added to it.
  const takesAll = wizard.id === "check" && picked.length === width;
  if (takesAll || used.every((column) => headings[column] !== undefined)) {
    // Headings in several rows may span columns that are not used.
    const isWhole = width * (bottom - top) <= WHOLE_TABLE_CELLS || (selection.headingCount ?? 0) > 1;
    const [first, count] = isWhole ? [0, width] : [span[0], span.length];
    const nameOf = (column: number): Setting => headings[column] ?? column + 1;
    const options = {
      ...(!takesAll && { column: picked.map(nameOf) }),
      ...(choice.reading.header && { header: true }),
      ...orientation(count),
    };
    return { text: referenceTo(result, first, count), nameOf, options };
  }
  const parts = used.map((column) => keepingBlanks(referenceTo(result, column)));
  return { text: joined(parts, across), nameOf: (column) => used.indexOf(column) + 1 };
}

/** The call that gives what the wizard computed, in English with commas and without its equals sign. */
export function callText({ id, settings }: FormulaUse, result: Result): string {
  const { response, span, names, options } = result.selection;
  const known: Readonly<Record<string, Option | undefined>> = OPTIONS;
  const given = toPairs({ ...options, ...settings }).map(([name, value]) => {
    const find = () =>
      typeof value === "number" ? span[value - 1] : span.find((column) => names[column] === value);
    return { name, value, column: known[name]?.type.kind === "column" ? find() : undefined };
  });
  const columnsOf = (pairs: typeof given): number[] => pairs.flatMap(({ column }) => column ?? []);
  const picks = columnsOf(given.filter(({ name }) => name === "column"));
  const others = given.filter(({ name }) => name !== "column");
  const variables = variablesOf(result, picks.length > 0 ? picks : span, columnsOf(others));
  const pairs = [
    ...toPairs(variables.options ?? {}).filter(([name]) => !others.some((other) => other.name === name)),
    ...others.map(({ name, value, column }): [string, Setting] => [
      name,
      column === undefined ? value : variables.nameOf(column),
    ]),
  ];

  const { parameters } = FORMULAS[id];
  const positional = positionalSettings(parameters);
  const args = parameters.map(({ role }) => {
    if (role === "options") {
      const rest = pairs.filter(([name]) => !positional.includes(name));
      return rest.length > 0 ? `{${rest.map((pair) => pair.map(formulaLiteral).join(",")).join(";")}}` : "";
    }
    if ("range" in role) {
      if (role.range === "y") return response === undefined ? "" : referenceTo(result, response);
      return role.range === "x" && span.length > 0 ? variables.text : "";
    }
    const value = pairs.find(([name]) => name === role.setting)?.[1];
    return value === undefined ? "" : formulaLiteral(value);
  });
  // The page's query string says whether formulas have their fallback names.
  return `${typedName(id, location.search)}(${args.join(",").replace(/,+$/, "")})`;
}

export function formulaOf(text: string): string {
  if (text.length < MAX_FORMULA_LENGTH) return `=${text}`;
  throw new Error(
    'So many columns make a formula longer than Excel allows. Untick "As live formulas", or use fewer columns.',
  );
}
