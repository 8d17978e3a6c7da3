import { columnsOf, limitAt } from "./column";
import { headerOf } from "./header";
import type { PackedGrid } from "./packed-grid";
import { pickColumns } from "./pick-columns";
import { type DataOptions, type Dataset, readVariables } from "./read-data";
import { range, slice, stack } from "./reshape";
import { uprightTable } from "./shapes";
import type { Limit } from "./text-limit";

export interface ValuesDataset extends Dataset {
  /** Values such as "<5", which are not among `x`. */
  readonly limits: readonly Limit[];
}

/** Reads one variable from a range of any shape. */
export function readValues(grid: PackedGrid, options: DataOptions = {}): ValuesDataset {
  const [cells, reading] = asOneLine(grid, options);
  const limits = columnsOf(cells).flatMap((column) =>
    column.meanings.some((meaning) => "limit" in meaning)
      ? range(cells.rowCount).flatMap((row) => limitAt(column, row) ?? [])
      : [],
  );
  return { ...readVariables(cells, reading), limits };
}

function asOneLine(grid: PackedGrid, options: DataOptions): [PackedGrid, DataOptions] {
  const picks = options.column !== undefined || options.setAside !== undefined;
  if (!picks && (grid.height === 1 || grid.columnCount === 1)) return [grid, options];
  const { columns, located } = pickColumns(
    picks ? uprightTable(grid, options.orientation).x : grid,
    [],
    options,
  );
  const [{ grid: upright } = { grid }] = columns;
  const indices = columns.map(({ index }) => index);
  const { decimal, dates, locale, sourceRows } = options;
  const { row: headerRow, first: firstHeaderRow } = headerOf(columns, located) ?? {};
  if (indices.length === 1) {
    const reading = {
      decimal,
      dates,
      locale,
      sourceRows,
      headerRow,
      firstHeaderRow,
      header: false,
      orientation: "columns",
    } as const;
    return [slice(upright, indices), reading];
  }
  const cells = stack(slice(upright, indices, 1 + (headerRow ?? -1), upright.rowCount));
  return [cells, { decimal, dates, locale, header: false }];
}
