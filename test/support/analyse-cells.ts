import type { Grid } from "../../addin/cells/cell";
import { range } from "../../addin/cells/reshape";
import type { Settings } from "../../addin/cells/settings";
import { packForWorker } from "../../addin/compute/transfer";
import type { Analysis } from "../../addin/taskpane/analysis/analysis";
import { Context } from "../../addin/taskpane/analysis/context";
import { analyse } from "../../addin/taskpane/wizards/analyse";

interface Choices {
  readonly response?: number;
  /** All the other columns by default. */
  readonly predictors?: readonly number[];
  readonly settings?: Settings;
  readonly numberFormats?: readonly string[];
}

/** What a wizard finds in cells that start at A1, without a browser. */
export async function analyseCells(wizard: string, cells: Grid, choices: Choices = {}): Promise<Analysis> {
  const { response, predictors, settings = {}, numberFormats } = choices;
  const span = range(cells[0].length).filter((column) => column !== response);
  const hasHeadings = cells[0].every((cell) => typeof cell === "string");
  const context = new Context({
    ...{ grid: await packForWorker(cells), across: false, top: 0, bottom: cells.length, firstNumber: 1 },
    ...{ response, span, numberFormats, leaveOut: {}, origin: { rowIndex: 0, columnIndex: 0 } },
    options: predictors ? { column: predictors.map((column) => span.indexOf(column) + 1) } : {},
    names: cells[0].map((cell, column) => (hasHeadings ? String(cell) : `Column ${column}`)),
  });
  return analyse(wizard, context, settings);
}
