import { namesPeriod } from "../../../engine/profile/vocabulary";
import type { ColumnSurvey } from "../../cells/survey";

/** Columns that this add-in writes beside data; they must not become part of the next analysis unasked. */
const OWN_HEADINGS =
  /^(outlier|fitted|residual|scaled residual|robust weight|robust distance|kind of row|group number)( \(\d+\))?$/i;
/** Ours only in this company: a table may well have a Low, a High or a Score of its own. */
const OWN_RUN = ["outlier", "expected", "low", "high", "score", "reason"];

/** What a column is to an analysis. Only a measure makes a good response. */
export type ColumnKind =
  "measure" | "few values" | "calendar" | "date" | "code" | "category" | "own" | "unusable";

export const isNumeric = ({ type }: ColumnSurvey): boolean =>
  !["category", "empty", "unusable"].includes(type);

export function canPredict(column: ColumnSurvey, hasResponse: boolean): boolean {
  return isNumeric(column) || (hasResponse && column.type === "category");
}

function ownColumns(columns: readonly ColumnSurvey[]): boolean[] {
  const plain = columns.map(({ name }) => name.toLowerCase().replace(/ \(\d+\)$/, ""));
  const own = columns.map(({ name }) => OWN_HEADINGS.test(name));
  plain.forEach((_, first) => {
    if (OWN_RUN.every((name, place) => plain[first + place] === name))
      own.fill(true, first, first + OWN_RUN.length);
  });
  return own;
}

function kindOfNumbers({ name, kind, sample }: ColumnSurvey): ColumnKind {
  if (kind === "dates") return "date";
  if (kind === "counter" || kind === "identifier" || kind === "category") return "code";
  if (kind === "years" || kind === "steps") return "calendar";
  // Days of the month are small whole numbers like any others, so only the heading can tell.
  if (namesPeriod(name) && sample.every((value) => !(value % 1))) return "calendar";
  return kind === "measure" || kind === "sparse" ? "measure" : "few values";
}

export function kindsOf(columns: readonly ColumnSurvey[]): ColumnKind[] {
  const own = ownColumns(columns);
  return columns.map((column, at) => {
    if (own[at]) return "own";
    if (isNumeric(column)) return kindOfNumbers(column);
    return column.type === "category" ? "category" : "unusable";
  });
}
