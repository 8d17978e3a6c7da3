import { countOf, formatCount } from "../core/wording";
import type { LaidOut } from "../layout/stages/laid-out";
import type { SeparateGroup } from "../listing/cells";
import { type ColumnRole, MIN_ROWS } from "../listing/columns";
import type { RawColumn } from "../profile/read";

export function summarize(
  rowCount: number,
  roles: readonly ColumnRole[],
  cellCount: number,
  groups: readonly SeparateGroup[],
): string {
  const checked = roles.filter(({ role }) => role === "checked").length;
  if (checked === 0 && cellCount > 0)
    return `${countOf(cellCount, "cell is", "cells are")} worth checking, though no column of numbers could be checked.`;
  if (checked === 0) return `Nothing was checked: no column has ${MIN_ROWS} or more measurements that vary.`;
  const scope = `${countOf(checked, "column")} of numbers and ${countOf(rowCount, "row")}`;
  const cells =
    cellCount === 0
      ? `No cell stands out in ${scope}`
      : `${countOf(cellCount, "cell is", "cells are")} worth checking in ${scope}`;
  if (groups.length === 0) return `${cells}.`;
  const apart =
    groups.length === 1
      ? `${formatCount(groups[0].rows.length)} rows form a separate group`
      : `there are ${groups.length} separate groups of rows`;
  return `${cells}, ${cellCount === 0 ? "but" : "and"} ${apart}.`;
}

/** Below this many rows, only a gross mistake can be told from chance. */
const FEW_ROWS = 10;

/** A row with this many like cells is judged well by itself. */
const LONG_ROW = 6;

export function warningsFor(
  columns: readonly RawColumn[],
  roles: readonly ColumnRole[],
  { rowsApart, crossTables }: Pick<LaidOut, "rowsApart" | "crossTables">,
): string[] {
  const warnings = columns.flatMap(({ name, textCount }, column) =>
    textCount > 0 && roles[column].role === "checked"
      ? [`${name} has text in ${countOf(textCount, "cell")}, which could not be checked.`]
      : [],
  );
  const rowCount = columns[0].values.length - rowsApart.length;
  const hasLongRows = crossTables.some((table) => table.columns.length >= LONG_ROW);
  if (rowCount < FEW_ROWS && !hasLongRows && roles.some(({ role }) => role === "checked"))
    warnings.push(`With only ${rowCount} rows, only a large mistake can be found.`);
  return warnings;
}
