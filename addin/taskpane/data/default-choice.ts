import { range } from "../../cells/reshape";
import type { TableSurvey } from "../analysis/selection";
import type { Wizard } from "../wizards/wizard";
import { carryOver, type Choice, namesOf, withPredictors } from "./choice";
import { type ColumnKind, isNumeric, kindsOf } from "./column-kinds";
import type { Source } from "./source";
import { type Suggestion, suggestPredictors } from "./suggest-predictors";
import { objectionAsResponse, suggestResponse } from "./suggest-response";

type Table = Pick<Source, "range" | "pickedColumns" | "clickedColumn" | "clickedRow">;

const clickedIn = (table: Table, { across }: TableSurvey): number | undefined =>
  across ? table.clickedRow : table.clickedColumn;

/** What the user last chose on each table, while the pane stays open. */
const chosen = new Map<string, { choice: Choice; names: string[]; clicked?: number }>();
const keyOf = ({ range: { sheetId, rowIndex, columnIndex } }: Table): string =>
  `${sheetId} ${rowIndex} ${columnIndex}`;

function candidates(table: Table, { columns, across }: TableSurvey): [ColumnKind[], readonly number[]] {
  return [kindsOf(columns), across ? range(columns.length) : table.pickedColumns];
}

export function suggestionFor(table: Table, survey: TableSurvey, response: number | undefined): Suggestion {
  return suggestPredictors(survey.columns, ...candidates(table, survey), response);
}

/** With the columns that make the rows a series. A key with too many levels for a predictor gives the groups. */
function withSeries(choice: Choice, among: readonly number[], { columns }: TableSurvey): Choice {
  const needed = among.filter((at) => columns[at].inSeries && at !== choice.response);
  const by = needed.filter((at) => columns[at].type === "unusable");
  const predictors = among.filter(
    (at) => !by.includes(at) && (needed.includes(at) || choice.predictors.includes(at)),
  );
  return { ...choice, predictors, settings: by.length > 0 ? { by: by.map((at) => columns[at].name) } : {} };
}

export function defaultChoice(
  wizard: Pick<Wizard, "response" | "wholeTable" | "knowsTime">,
  table: Table,
  survey: TableSurvey,
): Choice {
  const { columns } = survey;
  const [kinds, among] = candidates(table, survey);
  const response =
    wizard.response === "none" ? undefined : suggestResponse(columns, kinds, among, clickedIn(table, survey));
  const predictors = wizard.wholeTable
    ? among.filter((at) => kinds[at] !== "own" && (columns[at].type !== "empty" || columns[at].hasErrors))
    : suggestPredictors(columns, kinds, among, response).predictors;
  const choice = {
    reading: {},
    response,
    predictors,
    leaveOutHidden: false,
    keepTotals: false,
    settings: {},
  };
  if (wizard.knowsTime) return withSeries(choice, among, survey);
  return wizard.wholeTable
    ? choice
    : { ...choice, predictors: predictors.filter((at) => !columns[at].holdsPeriods) };
}

/** Why the column that was clicked is not the response, if another has been taken in its place. */
export function whyNotClicked(
  table: Table,
  survey: TableSurvey,
  response: number | undefined,
): string | undefined {
  const { columns } = survey;
  const clicked = clickedIn(table, survey);
  if (clicked === undefined || !columns[clicked] || response === undefined || response === clicked)
    return undefined;
  const objection = objectionAsResponse(columns[clicked], kindsOf(columns)[clicked]);
  return (
    objection &&
    `You clicked in ${columns[clicked].name}, which ${objection}, so the response is ${columns[response].name}.`
  );
}

export function rememberChoice(table: Table, survey: TableSurvey, choice: Choice): void {
  chosen.set(keyOf(table), { choice, names: namesOf(survey), clicked: clickedIn(table, survey) });
}

/** The choice last made on this table in any wizard, unless the user has since pointed at other columns. */
export function startingChoice(wizard: Wizard, table: Table, survey: TableSurvey): Choice {
  const fresh = defaultChoice(wizard, table, survey);
  const earlier = chosen.get(keyOf(table));
  const clicked = clickedIn(table, survey);
  const pointsElsewhere =
    table.pickedColumns.length < table.range.columnCount ||
    (clicked !== earlier?.clicked && clicked === fresh.response && fresh.response !== undefined);
  const carried =
    earlier && !wizard.wholeTable && !pointsElsewhere && carryOver(earlier.choice, earlier.names, survey);
  if (!carried || (wizard.response === "required" && carried.response === undefined)) return fresh;
  const { by, weights, log } = carried.settings;
  const settings = Object.fromEntries(
    Object.entries({ by, weights, log }).filter(([, value]) => value !== undefined),
  );
  const choice = { ...carried, reading: {}, settings };
  return wizard.response === "none" ? withoutResponse(choice, survey) : choice;
}

/** The response joins the predictors that hold numbers, as one more variable. */
export function withoutResponse(choice: Choice, { columns }: TableSurvey): Choice {
  const variables = [...choice.predictors, ...(choice.response === undefined ? [] : [choice.response])];
  return {
    ...withPredictors(
      choice,
      variables.filter((at) => isNumeric(columns[at])),
    ),
    response: undefined,
  };
}
