import { progressStage, type RunOptions } from "../../core/options";
import type { Model } from "../search/model";
import { type Path, rowsAt } from "../search/path";
import { runSearch } from "../search/search";

/** One search, which from `path.lastSize` on is the same as that of `into`. */
export interface Branch {
  readonly start: number[];
  readonly path: Path;
  readonly into?: Branch;
  /** By subset size, to the end: its own steps, then those of `into`. */
  readonly curve: Float64Array;
  /** The starts that gave this same curve. */
  searches: number;
}

/**
 * Runs a search from each start, and stops it once it reaches, at one of `sizes`, a subset that another has had.
 * Yields its branch, or nothing if it repeats an earlier one from end to end.
 */
export function* runBranches(
  model: Model,
  starts: readonly number[][],
  sizes: readonly number[],
  { batch, onProgress }: { readonly batch: number } & Pick<RunOptions, "onProgress">,
): Generator<Branch | undefined> {
  const branches: Branch[] = [];
  const owners = new Map<number, number>();
  for (const [index, start] of starts.entries()) {
    let into: Branch | undefined;
    let step = 0;
    const path = runSearch(model, start, {
      batch,
      readFrom: sizes[0],
      withMaximum: false,
      onProgress: progressStage(onProgress, index / starts.length, (index + 1) / starts.length),
      onStep: (size, _, { fingerprint }) => {
        if (size !== sizes[step]) return false;
        step++;
        // A singular subset goes on from an earlier fit, so the same rows need not have the same future.
        if (model.state === "singular") return false;
        into = branches[owners.get(fingerprint) ?? -1];
        if (!into) owners.set(fingerprint, branches.length);
        return into !== undefined;
      },
    });
    onProgress?.((index + 1) / starts.length);
    if (into && path.lastSize === sizes[0]) {
      into.searches++;
      yield undefined;
    } else {
      if (into) path.statistic.set(into.curve.subarray(path.lastSize), path.lastSize);
      const branch = { start, path, into, curve: path.statistic, searches: 1 };
      branches.push(branch);
      yield branch;
    }
  }
}

/** The branch whose own steps include this size. */
export function ownerAt(branch: Branch, size: number): Branch {
  return branch.into && size >= branch.path.lastSize ? ownerAt(branch.into, size) : branch;
}

export function branchRows(branch: Branch, size: number): Int32Array {
  return rowsAt(ownerAt(branch, size).path, size);
}
