/** What the report of values and the live report share. */
import { countOf, formatCount } from "../../../engine/core/wording";
import type { OutputCell } from "../../cells/cell";
import { VERSION } from "../../version";
import { type Block, displayAddress } from "../../workbook";
import { usedCountOf } from "../analysis/analysis";
import { headingPlace } from "../analysis/coverage";
import { recordNamer } from "../data/choice";
import type { Result } from "../data/result";

/** Excel takes 32,767 characters in a cell, but shows far fewer. */
const MAX_TEXT_LENGTH = 8_300;

const TITLES: Readonly<Record<string, string | undefined>> = {
  check: "Suspect cells in",
  outliers: "Outliers in",
  multivariate: "Unusual rows in",
  fit: "A model of",
  monitor: "Fits of varying robustness for",
  transform: "The best scale for",
  predictors: "The predictors of",
  groups: "Groups in",
};

export const heading = (text: string): Block => ({ kind: "heading", text });
export const note = (text: string): Block => ({ kind: "note", text: text.slice(0, MAX_TEXT_LENGTH) });
export const caption = (text: string): Block => ({ kind: "caption", text: text.slice(0, MAX_TEXT_LENGTH) });

export const today = (): string => new Date().toLocaleDateString("en-GB", { dateStyle: "long" });

export const nounOf = ({ source, survey }: Result): string => recordNamer(source.range, survey.across).noun;

export function titleBlock({ wizard, choice: { response }, survey, source }: Result): Block {
  const subject =
    response === undefined ? (source.table?.name ?? source.range.sheetName) : survey.columns[response].name;
  return { kind: "title", text: `${TITLES[wizard.id] ?? `${wizard.title}:`} ${subject}` };
}

export function sourceLine(result: Result): string {
  const { skippedCount, coverage } = result.analysis;
  const skipped = skippedCount > 0 ? `, ${formatCount(skippedCount)} skipped` : "";
  return `${displayAddress(result.source.range)}, with ${coverage.headings}; ${countOf(usedCountOf(result.analysis), nounOf(result).toLowerCase())} used${skipped}. ${today()}.`;
}

/** Under the names that formulas take as options, so that the result can be repeated. */
export function settingsOf({
  source,
  survey,
  choice,
  selection,
  analysis,
  wizard,
}: Result): [string, OutputCell][] {
  const nameOf = (column: number): string => survey.columns[column].name;
  // The readers of these two have no use for defaults that the formula below implies.
  const isByDefault = wizard.wholeTable || choice.settings.method === "AUTO";
  const all: [string, unknown][] = [
    ["Analysis", wizard.title],
    ["Data", displayAddress(source.range)],
    ["Headings", survey.headerRow === undefined ? "none" : headingPlace(source.range, survey)],
    ["Response", choice.response === undefined ? undefined : nameOf(choice.response)],
    [choice.response === undefined ? "Variables" : "Predictors", choice.predictors.map(nameOf)],
    ...Object.entries(selection.leaveOut).map(([reason, rows]): [string, number] => [
      `Left out: ${reason}`,
      rows.length,
    ]),
    ...Object.entries({
      ...(isByDefault ? {} : analysis.settings),
      ...choice.settings,
      ...choice.reading,
    }).filter(([name]) => !(isByDefault && name === "method")),
    ["Add-in version", VERSION],
  ];
  return all.flatMap(([name, value]): [string, OutputCell][] => {
    if (Array.isArray(value))
      return value.length > 0 ? [[name, value.join("; ").slice(0, MAX_TEXT_LENGTH)]] : [];
    return typeof value === "number" || typeof value === "string" || typeof value === "boolean"
      ? [[name, value]]
      : [];
  });
}
