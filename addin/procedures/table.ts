import { CHECK_OPTIONS, examineTable } from "../../engine/check";
import type { TableDataset } from "../cells/read-table";
import { TABLE } from "./inputs";
import { type Call, procedure } from "./procedure";

const ON_TABLE = { input: TABLE, options: () => CHECK_OPTIONS };

function examine({
  data: { x, names, levels, dateColumns, percentRows },
  options,
  reading: { locale },
}: Call<TableDataset, "seed" | "sensitivity" | "period">): ReturnType<typeof examineTable> {
  return examineTable(x, { ...options, names, levels, dateColumns, date1904: locale?.date1904 }, percentRows);
}

export const cells = procedure({
  ...ON_TABLE,
  name: "cells",
  run(call) {
    const { check, listed, remarks, rowsApart } = examine(call);
    return { ...check, listed, remarks, rowsApart };
  },
});

/** For charts: also what was expected in every row of each column that has a suspect cell, by its place. */
export const cellsWithExpected = procedure({
  ...ON_TABLE,
  name: "cells with expected values",
  run(call) {
    const { check, listed, remarks, expectedIn, crossTables, rowsApart, series } = examine(call);
    const suspect = new Set(check.cells.map(({ column }) => column));
    const shifted = [...series].find(([, { shifts }]) => shifts.length > 0)?.[0];
    // A cell of a cross table is drawn with its whole row.
    for (const { columns } of crossTables)
      if (columns.some((column) => suspect.has(column))) for (const column of columns) suspect.add(column);
    return {
      ...check,
      listed,
      remarks,
      crossTables,
      rowsApart,
      series: new Map(
        [...series].filter(([column], place) => suspect.has(column) || place === 0 || column === shifted),
      ),
      expected: call.data.names.map((_, column) => (suspect.has(column) ? expectedIn(column) : undefined)),
    };
  },
});
