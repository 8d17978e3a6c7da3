import type { Design } from "../../model/design";
import { fUpperQuantile } from "../../core/distributions";
import type { SideSearch } from "../regression-search";
import { type Path, replay } from "../search/path";
import { searchSubmodel } from "./submodel";

/** Mallows' Cp by subset size, along a search on the sub-model (Riani and Atkinson 2010, Comput. Stat. Data Anal. 54). */
export function forwardCp(
  full: Design,
  predictors: readonly number[],
  search: SideSearch,
): { cp: Float64Array; path: Path } {
  const { path, table, termCount } = searchSubmodel(full, predictors, search);
  const response = table.columnCount - 1;
  const cp = replay(path, table, (factor) => {
    const { pivots, upper, width, size } = factor;
    if (size <= response || factor.isDependent(response)) return NaN;
    let extra = 0;
    for (let term = termCount; term < response; term++)
      extra += pivots[term] * upper[term * width + response] ** 2;
    return ((size - response) * extra) / pivots[response] + 2 * termCount - response;
  });
  return { cp, path };
}

/** The value that Cp stays below with chance `level`, if the terms left out have no effect. */
export function cpQuantile(level: number, size: number, termCount: number, fullTermCount: number): number {
  const omitted = fullTermCount - termCount;
  return (
    (omitted && omitted * fUpperQuantile(1 - level, omitted, size - fullTermCount)) + termCount - omitted
  );
}
