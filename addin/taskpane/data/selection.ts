import { shownAsShares } from "../../../engine/layout";
import { cellAt } from "../../cells/packed-grid";
import type { Settings } from "../../cells/settings";
import { percentRowsOf, type Reading, type Selection, type TableSurvey } from "../analysis/selection";
import { type Choice, columnsSetAside } from "./choice";
import type { Source } from "./source";

/** The totals to leave out. The check of a whole table is given those that add up, since it checks them too. */
export function totalRowsOf({ table, range }: Source, survey: TableSurvey, wholeTable = false): number[] {
  const own = table?.hasTotalsRow && !survey.across ? [range.rowCount - 1] : [];
  if (wholeTable) return own.filter((row) => !survey.totalRows.includes(row));
  return [...new Set([...survey.totalRows, ...own])];
}

function sharesAmongAmounts(block: Parameters<typeof percentRowsOf>[0], column: number): number[] {
  const { grid, across, top, bottom } = block;
  const shown = percentRowsOf(block, column);
  if (shown.length === 0) return [];
  const values = Float64Array.from({ length: bottom - top }, (_, row) => {
    const cell = across ? cellAt(grid, column, top + row) : cellAt(grid, top + row, column);
    return typeof cell === "number" ? cell : NaN;
  });
  return shownAsShares(values, shown, () => false);
}

/** What a formula must be told, if some of the columns alone might not show it. */
function headerOption(count: number, chosen: Reading["header"], areWeak: boolean): Reading["header"] {
  if (count === 0) return chosen === false ? false : undefined;
  return count > 1 || typeof chosen === "number" ? count : areWeak || undefined;
}

export function selectionOf(
  source: Source,
  survey: TableSurvey,
  choice: Choice,
  wholeTable = false,
): Selection {
  const { grid, range } = source;
  const { across, headerRow, columns } = survey;
  const { response, predictors, reading } = choice;
  const top = survey.firstHeaderRow ?? 0;
  const headingCount = headerRow === undefined ? 0 : headerRow + 1 - top;
  const totals = choice.keepTotals ? [] : totalRowsOf(source, survey, wholeTable);
  let bottom = across ? range.columnCount : range.rowCount;
  // Totals at the foot are cut off, with any blank rows between them, so that a formula can say the same.
  if (!wholeTable && totals.some((row) => row >= survey.dataEnd)) bottom = survey.dataEnd;
  if (totals.includes(bottom - 1)) bottom--;
  const within = (rows: readonly number[]): number[] =>
    rows.filter((row) => row > (headerRow ?? -1) && row < bottom).map((row) => row - top);
  const hidden = choice.leaveOutHidden && !across ? source.hiddenRows : [];
  const block = { grid, cellFormats: source.cellFormats, across, top, bottom };
  // The check of a whole table sets such cells apart one by one.
  const shares = wholeTable
    ? []
    : [response ?? [], predictors].flat().flatMap((column) => sharesAmongAmounts(block, column));
  const rates = new Set(survey.rateRows);
  const leaveOut = Object.entries({
    "a total": within(totals.filter((row) => !rates.has(row))),
    "a rate of other rows": within(totals.filter((row) => rates.has(row))),
    "a percentage among amounts": [...new Set(shares)].sort((left, right) => left - right),
    "hidden or filtered out": within(hidden),
  });

  const used = [...predictors, ...columnsSetAside(choice.settings, survey)];
  const first = Math.min(...used);
  const span = Array.from(
    { length: used.length > 0 ? Math.max(...used) - first + 1 : 0 },
    (_, at) => first + at,
  );
  // A column that is set aside is no predictor even if it is listed, and an empty list would mean all.
  const listed = predictors.length > 0 ? predictors : used;
  const weakHeadings = [response ?? first, ...predictors].some((at) => columns[at]?.weakHeading);
  const options = {
    column: span.length > listed.length ? listed.map((at) => at - first + 1) : undefined,
    header: headerOption(headingCount, reading.header, weakHeadings),
    orientation:
      response === undefined && (across || span.length >= bottom - top)
        ? across
          ? "rows"
          : "columns"
        : undefined,
    decimal: reading.decimal,
    dates: reading.dates,
  };
  return {
    grid,
    across,
    top,
    bottom,
    response,
    span,
    options: Object.fromEntries(
      Object.entries(options).filter(([, value]) => value !== undefined),
    ) as Settings,
    leaveOut: Object.fromEntries(leaveOut.filter(([, rows]) => rows.length > 0)),
    totalRows: totals,
    names: columns.map(({ name }) => name),
    numberFormats: across ? undefined : source.numberFormats,
    cellFormats: source.cellFormats,
    headingCount,
    rowContext: { sections: survey.sections, blockColumns: survey.blockColumns },
    beside: source.beside,
    locale: source.locale,
    firstNumber: 1 + (across ? range.columnIndex : range.rowIndex),
    origin: { rowIndex: range.rowIndex, columnIndex: range.columnIndex },
  };
}
