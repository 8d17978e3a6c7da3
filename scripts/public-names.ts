import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { COMMANDS } from "../addin/commands";
import { FORMULA_IDS, type FormulaId, FORMULAS } from "../addin/functions/formulas";
import { optionsByMethod } from "../addin/functions/option-names";
import { priceSample } from "../addin/taskpane/samples/prices";
import { DECISIONS_KEY, DECISIONS_VERSION } from "../addin/taskpane/decisions/decision-format";
import { FORMAT_VERSION, SETTING_KEY } from "../addin/taskpane/saved/saved-format";
import { ANALYSERS } from "../addin/taskpane/wizards/analysers";
import { HIGHLIGHT_LAYERS } from "../addin/workbook/highlight";
import { NAMESPACED, STANDARD } from "../cli/manifest";
import * as engine from "../engine";
import { calculateText } from "./in-process";

export const RELEASED_FILE = join(__dirname, "released-names.txt");

/** A sentence in the first row is a result, not a heading. */
const isHeading = (cell: unknown): boolean => typeof cell === "string" && /[^.]$/.test(cell);

async function formulaNames(id: FormulaId): Promise<string[]> {
  const { parameters, example } = FORMULAS[id];
  const result = await calculateText(`=${id}(${example})`, priceSample());
  // Where the first column names rows of data, such as ranked models, only the labels after them are fixed.
  const labels = result
    .slice(1)
    .flatMap(([first]) =>
      typeof first === "string" && !/Area|Age|^Warning$|^Note$|^None$/.test(first) ? first : [],
    );
  return [
    `needs ${parameters.filter(({ optional }) => !optional).length} arguments`,
    ...parameters.map(({ name }, place) => `argument ${place + 1} ${name}`),
    ...result[0].flatMap((cell, place) => (isHeading(cell) ? `heading ${place + 1} ${cell}` : [])),
    ...labels.map((label, place) => `label ${place + 1} ${label}`),
    ...optionsByMethod(id).flatMap(({ method }) => (method ? `method ${method}` : [])),
    ...optionsByMethod(id).flatMap(({ names }) => names.map((name) => `option ${name}`)),
  ].map((fact) => `${id}: ${fact}`);
}

const ON_MODEL = [
  "fitAuto",
  "fitLts",
  "fitMM",
  "forwardSearch",
  "monitorRegression",
  "fanPlot",
  "addedVariableT",
  "selectModels",
  "findGroups",
] as const;
const ON_VARIABLES = [
  "checkTable",
  "fitMcd",
  "multivariateForwardSearch",
  "monitorMultivariate",
  "multivariateFanPlot",
] as const;

/** Fields that only the add-in reads. The package's types leave them out. */
const INTERNAL = ["remarks", "findings", "series"];

function engineNames(): string[] {
  const rows = priceSample().slice(1) as number[][];
  const data = { x: rows.map((row) => row.slice(0, 2)), y: rows.map((row) => row[2]) };
  const results = [
    ...ON_MODEL.map((name) => [name, engine[name](data)] as const),
    ...ON_VARIABLES.map((name) => [name, engine[name](rows)] as const),
  ];
  const fields = (value: object): string[] =>
    Object.entries(value)
      .filter(([key]) => !INTERNAL.includes(key))
      .flatMap(([key, inner]) =>
        ["raw", "trace", "settings"].includes(key) ? Object.keys(inner).map((part) => `${key}.${part}`) : key,
      );
  const types =
    readFileSync(join(__dirname, "../engine/index.ts"), "utf8").match(
      /(?<=[{,]\s+(type )?)[A-Z]\w+(?=,|\s+})/g,
    ) ?? [];
  return [
    ...[...Object.keys(engine), ...types].map((name) => `engine: exports ${name}`),
    ...results.flatMap(([name, result]) => fields(result).map((field) => `engine: ${name} gives ${field}`)),
  ];
}

/** A line for each name or position that a workbook, a program or an installed manifest may depend on. */
export async function publicNames(): Promise<string[]> {
  const names = [
    ...engineNames(),
    ...[STANDARD, ...NAMESPACED].map(({ file, id }) => `add-in: ${file} has id ${id}`),
    ...COMMANDS.map(({ id }) => `add-in: command ${id}`),
    ...Object.keys(ANALYSERS).map((id) => `saved: wizard ${id}`),
    ...Object.values(HIGHLIGHT_LAYERS).map(({ formula }) => `saved: highlight ${formula}`),
    ...Array.from({ length: FORMAT_VERSION }, (_, earlier) => `saved: ${SETTING_KEY} version ${earlier + 1}`),
    ...Array.from(
      { length: DECISIONS_VERSION },
      (_, earlier) => `saved: ${DECISIONS_KEY} version ${earlier + 1}`,
    ),
  ];
  for (const id of FORMULA_IDS) names.push(...(await formulaNames(id)));
  return [...new Set(names)];
}

export function releasedNames(): string[] {
  return existsSync(RELEASED_FILE) ? readFileSync(RELEASED_FILE, "utf8").trim().split(/\r?\n/) : [];
}
