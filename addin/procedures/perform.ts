import { RobustError } from "../../engine/core/errors";
import type { RunOptions } from "../../engine/core/options";
import type { Dataset } from "../cells/read-data";
import { describeSkips } from "../cells/skips";
import { remember } from "./memory";
import { pickOptions } from "./options";
import type { Outcome, Procedure, Request } from "./procedure";
import { type Choices, readOptions } from "./read-options";

type Progress = RunOptions["onProgress"];

/** Data that has been read, on which procedures can be run. */
export interface Prepared<Data extends Dataset> {
  readonly data: Data;
  run<Result>(procedure: Procedure<Data, Result>, onProgress?: Progress): Outcome<Data, Result>;
}

/** Reads the data of a request. Requests that need the same data, or the same result, share it. */
export function prepare<Data extends Dataset>(
  { input, options: offered }: Pick<Procedure<Data, unknown>, "input" | "options">,
  request: Request,
  { method, options, warnings }: Choices,
): Prepared<Data> {
  const { ranges, locale, warnings: doubts = [] } = request;
  // A fit that knows seasons takes a month or a quarter for a time. A whole table keeps such labels, which name its rows.
  const periods = (offered(method).includes("period") && input.name !== "table") || undefined;
  const reading = { locale, periods, ...pickOptions(options, input.options), ...request.reading };
  const read = remember([input.name, reading], () => input.read(ranges, reading), [ranges.y, ranges.x]);
  const data = {
    ...read,
    warnings: [...read.warnings, ...warnings, ...doubts],
    caveats: [...read.caveats, ...doubts.map((text) => ({ text }))],
  };

  function resultOf<Result>(procedure: Procedure<Data, Result>, onProgress: Progress): Result {
    const own = pickOptions(options, procedure.options(method));
    const grids = [ranges.y, ranges.x, ...(procedure.takesNewRows ? [ranges.newY, ranges.newX] : [])];
    const run = (): Result =>
      procedure.run({
        data,
        method,
        options: { ...own, onProgress },
        ranges,
        reading,
        newReading: { ...reading, headerRow: undefined, sourceRows: undefined, ...request.newReading },
        use: (other) => resultOf(other, onProgress),
      });
    return remember([procedure.name, method, own, input.name, reading], run, grids);
  }
  return {
    data,
    run(procedure, onProgress) {
      try {
        return { data, result: resultOf(procedure, onProgress), method, options };
      } catch (error) {
        throw withSkips(error, data);
      }
    },
  };
}

/** The engine counts only the rows that reach it, which puzzles someone who gave it more. */
function withSkips(error: unknown, { skips, rows }: Dataset): unknown {
  if (!(error instanceof RobustError && error.code === "too-few-rows")) return error;
  const skipped = describeSkips(skips, rows.length);
  return skipped ? new RobustError(error.code, `${skipped} ${error.message}`) : error;
}

export function perform<Data extends Dataset, Result>(
  procedure: Procedure<Data, Result>,
  request: Request,
  onProgress?: Progress,
): Outcome<Data, Result> {
  return prepare(procedure, request, readOptions(procedure, request)).run(procedure, onProgress);
}
