import { RobustError } from "../core/errors";
import { checkInteger, checkOptionNames, checkSeed, progressStage, type RunOptions } from "../core/options";
import { ascending } from "../core/select";
import { type Remark, word } from "../findings";
import type { CrossTable } from "../layout";
import { LaidOut } from "../layout/stages/laid-out";
import type { ListedCell } from "../listing/cells";
import { sortColumns } from "../listing/columns";
import { checkSensitivity, type Sensitivity } from "../listing/sensitivity";
import { type Levels, type MixedTable, readColumns } from "../profile/read";
import { readPeriods } from "../series";
import { examine } from "./examine";
import type { ColumnInTime } from "./in-time";
import type { TableCheck } from "./result";
import { summarize, warningsFor } from "./wording";

export type { ColumnRole } from "../listing/columns";
export type { MixedTable } from "../profile/read";
export type { CheckedCell, ListedCell, SeparateGroup } from "../listing/cells";
export type { TableCheck } from "./result";

export interface CheckOptions extends RunOptions {
  /** The headings, for the reasons and to tell identifiers by. Defaults to x1, x2, … */
  readonly names?: readonly string[];
  /** For each column of a flat table: nothing, or the texts that its values 0, 1, … stand for. */
  readonly levels?: Levels;
  /** The columns that hold dates as Excel's serial numbers, from 0. */
  readonly dateColumns?: readonly number[];
  /** How readily a model lists a cell; "usual" by default. Exact rules are not affected. */
  readonly sensitivity?: Sensitivity;
  /** The rows in a season, a list of them, or 0 for none. Left out, the dates decide. */
  readonly period?: number | readonly number[];
  /** Serial days count from 1904, as in some workbooks. */
  readonly date1904?: boolean;
}

/** The options that a formula may set. */
export const CHECK_OPTIONS = ["seed", "sensitivity", "period"] as const;

const LISTS = ["names", "levels", "dateColumns"] as const;

/** A check, with what only the add-in needs. */
export interface Examined {
  readonly check: TableCheck;
  /** `check.cells` as data. */
  readonly listed: readonly ListedCell[];
  /** `check.warnings` as data. */
  readonly remarks: readonly Remark[];
  /** For charts: every row's expected value in a checked column. */
  readonly expectedIn: (column: number) => Float64Array | undefined;
  /** The blocks of like columns whose cells were judged along their rows. */
  readonly crossTables: readonly CrossTable[];
  /** The rows of totals and rates, which no model saw. */
  readonly rowsApart: readonly number[];
  /** The columns that were judged as series, by their place. */
  readonly series: ReadonlyMap<number, ColumnInTime>;
}

export function examineTable(
  x: MixedTable,
  options: CheckOptions = {},
  percentRows?: readonly (readonly number[])[],
): Examined {
  checkOptionNames("checkTable", options, [...CHECK_OPTIONS, ...LISTS, "date1904"]);
  for (const name of LISTS) {
    if (options[name] !== undefined && !Array.isArray(options[name]))
      throw new RobustError("invalid-option", `${name} must be an array.`);
  }
  const { names, levels, dateColumns = [], onProgress } = options;
  const seed = checkSeed(options.seed);
  const sensitivity = checkSensitivity(options.sensitivity);
  const periods = readPeriods(options.period);
  const raw = readColumns(x, names, levels, progressStage(onProgress, 0, 0.1));
  for (const column of dateColumns) checkInteger("Each of dateColumns", column, 0, raw.length - 1);
  const laidOut = new LaidOut(raw, {
    dateColumns,
    sensitivity,
    percentRows,
    onProgress: progressStage(onProgress, 0.1, 0.15),
  });
  const columns = sortColumns(raw, dateColumns, progressStage(onProgress, 0.15, 0.2));
  const roles = laidOut.rolesFrom(columns.roles);
  const { listing, expectedIn, series } = examine(
    columns,
    laidOut,
    { seed, sensitivity, periods, dateColumns, date1904: options.date1904 },
    progressStage(onProgress, 0.2, 1),
  );
  const listed = listing.cells();
  const cells = listed.map(({ row, column, value, expected, low, high, score, finding }) => {
    return { row, column, value, expected, low, high, score, reason: word(finding) };
  });
  const groups = listing.groups.map(({ finding, ...group }) => ({ ...group, description: word(finding) }));
  const remarks = [
    ...listing.groups.map(({ finding }) => finding),
    ...warningsFor(raw, roles, laidOut),
    ...listing.remarks,
  ];
  const check = {
    cells,
    outliers: ascending(cells.map(({ row }) => row)),
    groups,
    columns: roles,
    identities: listing.rules,
    summary: summarize(raw[0].values.length - laidOut.rowsApart.length, roles, cells.length, groups),
    warnings: remarks.map((remark) => word(remark)),
    settings: { seed, ...(options.sensitivity !== undefined && { sensitivity }) },
  };
  onProgress?.(1);
  return {
    check,
    listed,
    remarks,
    expectedIn,
    series,
    crossTables: laidOut.crossTables,
    rowsApart: laidOut.rowsApart,
  };
}

/**
 * Lists the cells of a table that are worth checking, with what was expected and why. It needs no response, and takes
 * labels, categories and blanks as they come. Each column is predicted from the others, as in Rousseeuw and Van den
 * Bossche (2018), "Detecting deviating data cells", Technometrics 60, 135-145; the models and the rule are our own.
 */
export function checkTable(x: MixedTable, options: CheckOptions = {}): TableCheck {
  return examineTable(x, options).check;
}
