import type { RunOptions } from "../../engine/core/options";
import type { Dataset } from "../cells/read-data";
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
  { input }: Pick<Procedure<Data, unknown>, "input">,
  request: Request,
  { method, options, warnings }: Choices,
): Prepared<Data> {
  const { ranges, locale } = request;
  const reading = { ...request.reading, locale, ...pickOptions(options, input.options) };
  const dataKey = [input.name, ranges.y?.key, ranges.x?.key, reading];
  const read = remember(dataKey, () => input.read(ranges, reading));
  const data = { ...read, warnings: [...read.warnings, ...warnings, ...(request.warnings ?? [])] };

  function resultOf<Result>(procedure: Procedure<Data, Result>, onProgress: Progress): Result {
    const own = pickOptions(options, procedure.options(method));
    const newRows = procedure.takesNewRows ? [ranges.newY?.key, ranges.newX?.key] : [];
    return remember([procedure.name, method, own, newRows, dataKey], () =>
      procedure.run({
        data,
        method,
        options: { ...own, onProgress },
        ranges,
        reading,
        use: (other) => resultOf(other, onProgress),
      }),
    );
  }
  return {
    data,
    run: (procedure, onProgress) => ({ data, result: resultOf(procedure, onProgress), method, options }),
  };
}

export function perform<Data extends Dataset, Result>(
  procedure: Procedure<Data, Result>,
  request: Request,
  onProgress?: Progress,
): Outcome<Data, Result> {
  return prepare(procedure, request, readOptions(procedure, request)).run(procedure, onProgress);
}
