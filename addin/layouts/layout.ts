import { RobustError } from "../../engine/core/errors";
import type { RunOptions } from "../../engine/core/options";
import type { FitStatus } from "../../engine/model/fit";
import type { OutputGrid } from "../cells/cell";
import type { Dataset } from "../cells/read-data";
import type { OptionName } from "../procedures/options";
import { prepare } from "../procedures/perform";
import type { Offer, Outcome, Procedure, Request } from "../procedures/procedure";
import { readOptions } from "../procedures/read-options";

/** A pure way from a procedure's result to cells. */
export interface Shape<Data, Result> {
  /** Options that change only what is shown. */
  readonly options?: readonly OptionName[];
  /** Refuses, before the work starts, data whose result could not be shown. */
  readonly admit?: (data: Data) => void;
  cells(outcome: Outcome<Data, Result>): OutputGrid;
}

/** A procedure joined to a shape: what a formula spills. */
export interface Layout {
  readonly procedure: Offer;
  readonly options: readonly OptionName[];
  spill(request: Request, onProgress?: RunOptions["onProgress"]): OutputGrid;
}

export function layout<Data extends Dataset, Result>(
  procedure: Procedure<Data, Result>,
  { options = [], admit, cells }: Shape<Data, Result>,
): Layout {
  return {
    procedure,
    options,
    spill(request, onProgress) {
      const prepared = prepare(procedure, request, readOptions(procedure, request, options));
      admit?.(prepared.data);
      return cells(prepared.run(procedure, onProgress));
    },
  };
}

/** For layouts that have no room for a warning. */
export function settled<Result extends { status: FitStatus }>(result: Result): Result {
  if (result.status !== "iteration-limit") return result;
  throw new RobustError(
    "degenerate",
    "The fit did not settle within the iteration limit. Raise maxIterations, or try another method.",
  );
}
