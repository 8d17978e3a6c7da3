import { checkInteger, progressStage } from "../core/options";
import { ascending } from "../core/select";
import { type Remark, word } from "../findings";
import type { CrossTable } from "../layout";
import { LaidOut } from "../layout/stages/laid-out";
import type { ListedCell } from "../listing/cells";
import { sortColumns } from "../listing/columns";
import { type MixedTable, readColumns } from "../profile/read";
import { type Examination, examine } from "./examine";
import type { TableCheck } from "./result";
import { type CheckOptions, settingsOf } from "./settings";
import { summarize, warningsFor } from "./wording";

export type { ColumnRole } from "../listing/columns";
export type { MixedTable } from "../profile/read";
export type { CheckedCell, ListedCell, SeparateGroup } from "../listing/cells";
export type { TableCheck } from "./result";
export { CHECK_OPTIONS, type CheckOptions } from "./settings";

/** A check, with what only the add-in needs. */
export interface Examined extends Examination {
  readonly check: TableCheck;
  /** `check.cells` as data. */
  readonly listed: readonly ListedCell[];
  /** `check.warnings` as data. */
  readonly remarks: readonly Remark[];
  /** The blocks of like columns whose cells were judged along their rows. */
  readonly crossTables: readonly CrossTable[];
  /** The rows of totals and rates, which no model saw. */
  readonly rowsApart: readonly number[];
}

export function examineTable(
  x: MixedTable,
  options: CheckOptions = {},
  percentRows?: readonly (readonly number[])[],
): Examined {
  const settings = settingsOf(options);
  const { seed, sensitivity, dateColumns } = settings;
  const { names, levels, onProgress } = options;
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
    settings,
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
