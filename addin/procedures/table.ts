import { CHECK_OPTIONS, examineTable } from "../../engine/check";
import type { TableDataset } from "../cells/read-table";
import { TABLE } from "./inputs";
import { type Call, procedure } from "./procedure";

const ON_TABLE = { input: TABLE, options: () => CHECK_OPTIONS };

function examine({
  data: { x, names, levels, dateColumns, percentRows },
  options,
}: Call<TableDataset, "seed" | "sensitivity">): ReturnType<typeof examineTable> {
  return examineTable(x, { ...options, names, levels, dateColumns }, percentRows);
}

export const cells = procedure({
  ...ON_TABLE,
  name: "cells",
  run(call) {
    const { check, listed } = examine(call);
    return { ...check, listed };
  },
});

/** For charts: also what was expected in every row of each column that has a suspect cell, by its place. */
export const cellsWithExpected = procedure({
  ...ON_TABLE,
  name: "cells with expected values",
  run(call) {
    const { check, listed, remarks, expectedIn, crossTables, rowsApart } = examine(call);
    const suspect = new Set(check.cells.map(({ column }) => column));
    // A cell of a cross table is drawn with its whole row.
    for (const { columns } of crossTables)
      if (columns.some((column) => suspect.has(column))) for (const column of columns) suspect.add(column);
    return {
      ...check,
      listed,
      remarks,
      crossTables,
      rowsApart,
      expected: call.data.names.map((_, column) => (suspect.has(column) ? expectedIn(column) : undefined)),
    };
  },
});
