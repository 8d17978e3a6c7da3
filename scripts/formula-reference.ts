import { isCellError, type OutputCell, type OutputGrid } from "../addin/cells/cell";
import { FORMULA_IDS, type FormulaId, FORMULAS, signature } from "../addin/functions/formulas";
import { optionsByMethod } from "../addin/functions/option-names";
import { anchorOf } from "../addin/help-links";
import { priceSample } from "../addin/taskpane/samples/prices";
import { calculateText } from "./in-process";

const SHOWN_COLUMNS = 8;

function show(cell: OutputCell): string {
  if (typeof cell === "number")
    return String(Number.isInteger(cell) && cell < 1e9 ? cell : Number(cell.toPrecision(4)));
  if (typeof cell === "boolean") return String(cell).toUpperCase();
  return isCellError(cell) ? cell.error : cell.length > 28 ? `${cell.slice(0, 27)}…` : cell;
}

/** As the cells would look, with the middle of a long result left out. */
function spillText(grid: OutputGrid): string {
  const kept = grid.length > 12 ? [...grid.slice(0, 5), ["…"], ...grid.slice(-4)] : grid;
  const rows = kept.map((row) => [
    ...row.slice(0, SHOWN_COLUMNS).map(show),
    ...(row.length > SHOWN_COLUMNS ? ["…"] : []),
  ]);
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows
    .map((row) =>
      row
        .map((text, column) => text.padEnd(width(column)))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}

function optionsText(id: FormulaId): string {
  const byMethod = optionsByMethod(id);
  const code = (names: readonly string[]): string => names.map((name) => `\`${name}\``).join(", ");
  const common = byMethod[0].names.filter((name) => byMethod.every(({ names }) => names.includes(name)));
  const others = [...new Set(byMethod.flatMap(({ names }) => names))].filter(
    (name) => !common.includes(name),
  );
  return `[Options](options.md): ${code(common)}${others.length > 0 ? `; and, with the methods that have them, ${code(others)}` : ""}.`;
}

function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [headings, headings.map(() => "---"), ...rows].map(line).join("\n");
}

async function entry(id: FormulaId): Promise<string> {
  const { description, parameters, example } = FORMULAS[id];
  const formula = `=${id}(${example})`;
  const rows = parameters.map(({ name, description }) => [`\`${name}\``, description]);
  return [
    `## ${id}`,
    `\`${signature(id)}\``,
    description,
    table(["Argument", "Meaning"], rows),
    optionsText(id),
    "On the [sample](#formula-reference):",
    `\`\`\`text\n${formula}\n\n${spillText(await calculateText(formula, priceSample()))}\n\`\`\``,
  ].join("\n\n");
}

/** The text of docs/formulas.md. */
export async function formulaReference(): Promise<string> {
  const index = FORMULA_IDS.map((id) => [`[${id}](#${anchorOf(id)})`, FORMULAS[id].description]);
  const entries: string[] = [];
  for (const id of FORMULA_IDS) entries.push(await entry(id));
  return `${[
    "<!-- Written by `npm run generate` from addin/functions/formulas.ts. -->",
    "# Formula reference",
    "The examples use the house price sample, which **Try sample data** in the pane puts in A1:C121: Area, Age and Price. " +
      "An argument in square brackets may be left out. Where Excel separates arguments with semicolons, type those instead of commas. " +
      'That holds inside braces too: `options` takes two columns of names and values, or names and values in turn, as in `{"seed";7;"header";TRUE}`. ' +
      "[Options](options.md) explains each option, " +
      "[Reading data](data.md) how cells are read, and [Which method?](which-method.md) where to start.",
    table(["Formula", "Gives"], index),
    ...entries,
  ].join("\n\n")}\n`;
}
