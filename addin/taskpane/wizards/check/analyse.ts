import type { Examined, TableCheck } from "../../../../engine/check";
import { isNote } from "../../../../engine/layout/stages/laid-out";
import { countOf, formatCount, someOf } from "../../../../engine/core/wording";
import { type TableDataset, typosBeside, uncheckedColumns } from "../../../cells/read-table";
import { hasCode, type Remark, word } from "../../../../engine/findings";
import { PROCEDURES } from "../../../procedures";
import type { Analyser } from "../../analysis/context";
import { cellsHeadline } from "../../analysis/entries";
import { tellsOfShifts } from "../../analysis/series-chart";
import { runsAmong, sharedTrait } from "../../analysis/shared-traits";
import type { SourceTable } from "../../analysis/source-table";
import { outlierClasses } from "../../analysis/verdicts";
import { voiceOf } from "../../analysis/voice";
import type { RowClasses } from "../../charts/chart-spec";
import { leadingSeries, withCharts } from "./chart";
import { suspectsOf } from "./suspects";

/** A longer list is worth summing up. */
const AT_A_GLANCE = 7;
const ROLES = { checked: "Checked", context: "Used for comparison", "passed over": "Passed over" };

function classesOf(rowCount: number, suspects: readonly number[], { groups }: TableCheck): RowClasses {
  const { legend, ofRow } = outlierClasses(rowCount, suspects);
  for (const { rows } of groups) for (const row of rows) ofRow[row] ||= legend.length;
  const worded = legend.map((one) => (one.role === "outlier" ? { ...one, label: "Suspect" } : one));
  return { legend: [...worded, { label: "Separate group", role: "group" }], ofRow };
}

/** A row for each way in which columns were used. */
function usesOf({ columns }: TableCheck): string[][] {
  const names = new Map<string, string[]>();
  for (const { name, role, why } of columns) {
    const use = `${ROLES[role]}. ${why}`;
    names.set(use, [...(names.get(use) ?? []), name]);
  }
  return Array.from(names, ([use, own]) => [own.join(", "), use]);
}

/** "Price (3)" for each column that has suspect cells, the one with most first. */
function countsOf(names: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts]
    .sort((left, right) => right[1] - left[1])
    .map(([name, count]) => `${name} (${formatCount(count)})`);
}

/** Nobody expects a verdict on a column that only counts the rows, or that never changes. */
function uncheckedIn(
  table: SourceTable,
  sourceColumns: readonly number[],
  data: TableDataset,
  { columns, remarks }: TableCheck & Pick<Examined, "remarks">,
): string[] {
  const names = uncheckedColumns(data, columns)
    .filter((column) => !["counter", "constant"].includes(table.profileOf(sourceColumns[column]).kind))
    .map((column) => data.names[column]);
  const parts = remarks.flatMap((remark) =>
    hasCode(remark, "shares among counts") ? `the percentages in ${remark.values.name}` : [],
  );
  return [...names, ...parts];
}

export const check: Analyser = (context, settings) => {
  const { data, result } = context.run(PROCEDURES.cellsWithExpected, settings);
  const table = context.table(data);
  const { groups, identities } = result;
  const sourceColumns = data.codings.map(({ index }) => context.selection.span[index]);
  const listed = suspectsOf(table, sourceColumns, result.listed, typosBeside(data, result.rowsApart));
  const suspects = withCharts({ table, data, sourceColumns, result }, listed);
  const names = suspects.map(({ column }) => table.selection.names[column]);
  const where = countsOf(names);
  // Cells that have a cause need no guess at what they share.
  const rows = [...new Set(suspects.flatMap(({ row, cause }) => (cause ? [] : row)))].sort(
    (left, right) => left - right,
  );
  const checked = result.columns.filter(({ role }) => role === "checked").map(({ name }) => name);
  const usedCount = data.rows.length - result.rowsApart.length;
  const apart = new Set(groups.flatMap((group) => group.rows)).size;
  const clear =
    apart > 0
      ? `No single cell stands out, but ${formatCount(apart)} of ${countOf(usedCount, table.noun)} are unlike the rest.`
      : `No cell looks wrong in these ${countOf(usedCount, table.noun)}.`;
  const nothing = checked.length > 0 ? clear : result.summary;
  const voice = voiceOf(table, sourceColumns);
  const isGroup = (remark: Remark): boolean => hasCode(remark, "separate group");
  const described = result.remarks.filter(isGroup).map((remark) => word(remark, voice));
  // Level with `groups`.
  const kinds = result.remarks.filter((remark) => isGroup(remark) || hasCode(remark, "exceptions"));
  const remarks = result.remarks.filter((remark) => !isGroup(remark));
  return {
    data: { ...data, notes: [...data.notes, ...remarks.filter(isNote).map((remark) => word(remark, voice))] },
    usedCount,
    headline: suspects.length === 0 ? nothing : cellsHeadline(names),
    explanation: [
      ...remarks.filter(tellsOfShifts).map((remark) => word(remark, voice)),
      ...(where.length > 1 && names.length > AT_A_GLANCE ? [`The cells are in ${someOf(where)}.`] : []),
      ...(suspects.length === 0 && checked.length > 0
        ? [`Checked: ${someOf(checked)}. A wrong value that is plausible cannot be seen.`]
        : []),
      ...sharedTrait(table, rows, "suspect rows"),
      ...runsAmong(table, rows),
      ...described,
    ],
    warnings: remarks
      .filter((remark) => !isNote(remark) && !tellsOfShifts(remark))
      .map((remark) => word(remark, voice)),
    classes: classesOf(
      data.rows.length,
      suspects.map(({ row }) => row),
      result,
    ),
    suspects,
    unchecked: checked.length > 0 ? uncheckedIn(table, sourceColumns, data, result) : [],
    isEmpty: checked.length + suspects.length === 0,
    rowSets: groups.map((group, place) => ({
      label: !isGroup(kinds[place])
        ? "Mark the exceptions"
        : described.length > 1
          ? `Mark group ${place + 1}`
          : "Mark the group",
      rows: Int32Array.from(group.rows),
    })),
    leadChart:
      suspects.find(({ chart }) => chart)?.chart ??
      leadingSeries({ table, data, sourceColumns, result }, suspects),
    tables: [
      ...(identities.length > 0
        ? [
            {
              title: "Rules that the table keeps",
              cells: [["Found, and used as a check"], ...identities.map((rule) => [rule])],
              folded: true,
            },
          ]
        : []),
      {
        title: "What was checked",
        cells: [["Columns", "Use"], ...usesOf(result)],
        folded: suspects.length > 0,
      },
    ],
    sections: [],
    settings: result.settings,
    summaryFormulas: [{ id: "ROBUST.CELLS", settings, title: "Suspect cells" }],
    rowFormulas: [],
  };
};
