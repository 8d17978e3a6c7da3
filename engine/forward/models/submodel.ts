import { buildDesign, type Design } from "../../model/design";
import { allRows } from "../../core/random";
import { toWorkingInPlace } from "../../model/prior-weights";
import { columnOf, type FlatTable, pickColumns } from "../../core/table";
import type { Remark } from "../../findings";
import { type SideSearch, sideSearch } from "../regression-search";
import type { Path } from "../search/path";
import { joinColumns } from "../search/running-qr";

/** A search on some of the predictors, and the full model's columns arranged to follow it. */
export interface SubmodelSearch {
  readonly path: Path;
  readonly termCount: number;
  /** The sub-model's terms, then the other predictors, then the response. */
  readonly table: FlatTable;
}

/** The columns of `x` that the full model can estimate. */
export function usablePredictors({ source, droppedColumns }: Design): number[] {
  return Array.from(allRows(source.x.columnCount)).filter((column) => !droppedColumns.includes(column));
}

export function droppedWarnings({ source, droppedColumns }: Design): Remark[] {
  return droppedColumns.map((column) => ({
    code: "dropped column",
    values: { names: [source.names[column]], from: "search" },
  }));
}

export function searchSubmodel(
  full: Design,
  predictors: readonly number[],
  search: SideSearch,
): SubmodelSearch {
  const { source, intercept, rowCount } = full;
  const design = buildDesign(
    { x: pickColumns(source.x, predictors), y: source.y, weights: source.weights },
    { intercept },
  );
  const others = usablePredictors(full)
    .filter((column) => !predictors.includes(column))
    .map((column) => {
      const values = columnOf(source.x, column);
      toWorkingInPlace(full, values);
      return values;
    });
  return {
    path: sideSearch(design, search),
    termCount: design.termCount,
    table: joinColumns(rowCount, [design.x, ...others, design.y]),
  };
}
