import type { CheckedCell, TableCheck } from "../../../../engine/check";
import { countOf, formatCount, quote, someOf } from "../../../../engine/core/wording";
import type { TableDataset } from "../../../cells/read-table";
import { PROCEDURES } from "../../../procedures";
import type { RowList } from "../../analysis/analysis";
import type { Analyser } from "../../analysis/context";
import { inCellFormat } from "../../analysis/judgement";
import { runsAmong, sharedTrait } from "../../analysis/shared-traits";
import type { SourceTable } from "../../analysis/source-table";
import { outlierClasses } from "../../analysis/verdicts";
import type { RowClasses } from "../../charts/chart-spec";
import { columnChart } from "./chart";

const MOST_CHARTS = 6;
const MOST_RULES = 3;
const ROLES = { checked: "Checked", context: "Used for comparison", "passed over": "Passed over" };

/** Text among numbers has no score, and follows the cells that have one, as in ROBUST.CELLS. */
function suspectCells({ typos }: TableDataset, { cells }: TableCheck): CheckedCell[] {
  const unknown = { value: NaN, expected: NaN, low: NaN, high: NaN, score: NaN };
  return [
    ...cells,
    ...typos.map(({ row, column, text }) => ({
      row,
      column,
      ...unknown,
      reason: `${quote(text)} is not a number.`,
    })),
  ];
}

function cellList(
  table: SourceTable,
  cells: readonly CheckedCell[],
  sourceColumns: readonly number[],
): RowList {
  const figures = (title: string, name: "value" | "expected" | "low" | "high") =>
    ({ title, values: Float64Array.from(cells, (cell) => cell[name]), formatOf: "cell" }) as const;
  return {
    title: "Suspect cells",
    rows: Int32Array.from(cells, ({ row }) => row),
    cellColumns: Int32Array.from(cells, ({ column }) => sourceColumns[column]),
    columns: [
      figures("Value", "value"),
      figures("Expected", "expected"),
      { ...figures("Low", "low"), wide: true },
      { ...figures("High", "high"), wide: true },
    ],
    reasons: cells.map(({ reason, value, expected, column }) =>
      inCellFormat(reason, value, expected, table.formatOf(sourceColumns[column])),
    ),
    note: "The worst come first. A suspect cell may be right: check it against its source before you change it.",
  };
}

function classesOf(rowCount: number, suspects: readonly number[], { groups }: TableCheck): RowClasses {
  const { legend, ofRow } = outlierClasses(rowCount, suspects);
  for (const { rows } of groups) for (const row of rows) ofRow[row] ||= legend.length;
  const worded = legend.map((one) => (one.role === "outlier" ? { ...one, label: "Suspect" } : one));
  return { legend: [...worded, { label: "Separate group", role: "group" }], ofRow };
}

/** The columns that have suspect cells, with how many, the one with the worst cell first. */
function countByColumn(cells: readonly CheckedCell[]): [column: number, count: number][] {
  const counts = new Map<number, number>();
  for (const { column } of cells) counts.set(column, (counts.get(column) ?? 0) + 1);
  return [...counts];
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

export const check: Analyser = (context, settings) => {
  const { data, result } = context.run(PROCEDURES.cellsWithExpected, settings);
  const table = context.table(data);
  const { names } = data;
  const { groups, identities } = result;
  const sourceColumns = data.codings.map(({ index }) => context.selection.span[index]);
  const cells = suspectCells(data, result);
  const rows = [...new Set(cells.map(({ row }) => row))].sort((left, right) => left - right);
  const counts = countByColumn(cells);
  const checked = result.columns.filter(({ role }) => role === "checked").map(({ name }) => name);
  const [lead, ...charts] = counts.slice(0, MOST_CHARTS).flatMap(([column]) => {
    const expected = result.expected[column];
    return expected
      ? columnChart(table, data, { column, sourceColumn: sourceColumns[column], expected }, cells)
      : [];
  });
  const where = [...counts]
    .sort((left, right) => right[1] - left[1])
    .map(([column, count]) => `${names[column]} (${formatCount(count)})`);
  const nothing =
    checked.length > 0 ? `No cell looks wrong in these ${countOf(data.rows.length, "row")}.` : result.summary;
  const described = groups.map(({ description }) => description);
  return {
    data,
    headline:
      cells.length === 0
        ? nothing
        : `${countOf(cells.length, "cell is", "cells are")} worth checking, in ${counts.length === 1 ? names[counts[0][0]] : countOf(counts.length, "column")}.`,
    explanation: [
      ...(counts.length > 1 ? [`They are in ${someOf(where)}.`] : []),
      ...(cells.length === 0 && checked.length > 0
        ? [`Checked: ${someOf(checked)}. A wrong value that is plausible cannot be seen.`]
        : []),
      ...sharedTrait(table, rows, "suspect rows"),
      ...runsAmong(table, rows),
      ...described,
      ...(identities.length > 0
        ? [
            `Found and used as a check: ${identities.slice(0, MOST_RULES).join("; ")}${identities.length > MOST_RULES ? "; and more" : ""}.`,
          ]
        : []),
    ],
    warnings: result.warnings.filter((warning) => !described.includes(warning)),
    classes: classesOf(data.rows.length, rows, result),
    rowLists: cells.length > 0 ? [cellList(table, cells, sourceColumns)] : [],
    rowSets: groups.map((group, place) => ({
      label: groups.length > 1 ? `Mark group ${place + 1}` : "Mark the group",
      rows: Int32Array.from(group.rows),
    })),
    leadChart: lead,
    tables: [
      {
        title: "What was checked",
        cells: [["Columns", "Use"], ...usesOf(result)],
        folded: cells.length > 0,
      },
    ],
    sections: charts.length > 0 ? [{ title: "The other columns", charts }] : [],
    settings: result.settings,
    summaryFormulas: [{ id: "ROBUST.CELLS", settings, title: "Suspect cells" }],
    rowFormulas: [],
  };
};
