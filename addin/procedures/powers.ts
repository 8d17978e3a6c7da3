import { RobustError } from "../../engine/core/errors";
import { columnOf, type FlatTable } from "../../engine/core/table";
import { countOf, listOf, quote } from "../../engine/core/wording";
import { forFormulas, type Remark, twoCures, word } from "../../engine/findings";
import { familyWarnings, type PowerFamily, transformResponse } from "../../engine/transform";
import type { Caveat } from "../cells/caveats";
import { noLogarithm } from "../cells/coding";
import type { Dataset, RegressionDataset } from "../cells/read-data";
import { type ReadOptions, rowNamer } from "../cells/records";
import type { Options } from "./options";

type PowerOptions = Options<"power" | "family"> & ReadOptions;

export interface Power {
  readonly power: number;
  readonly family: PowerFamily;
}

/** Data whose columns may have been transformed, in a way that new rows must follow. */
export interface Powered extends Dataset {
  readonly powers?: readonly Power[];
}

/** Refuses values that have no logarithm, naming the first. */
export function checkPositive(
  name: string,
  values: Float64Array,
  { rows }: Dataset,
  options: ReadOptions,
  cure: string,
): void {
  const place = values.findIndex((value) => value <= 0);
  if (place >= 0) throw noLogarithm(name, values[place], rowNamer(options)(rows[place]), cure);
}

/** A power and its family for each column. A family that was not asked for is never taken unseen. */
function plan(
  data: Dataset,
  names: readonly string[],
  columns: readonly Float64Array[],
  options: PowerOptions,
): { powers: Power[]; warnings: Remark[]; caveats: Caveat[] } {
  const { power: given = [], family } = options;
  if (given.length !== columns.length) {
    const message = `power is given ${countOf(given.length, "time")}. Give it once for ${columns.length > 1 ? `each of the ${columns.length} variables` : "the response"}.`;
    throw new RobustError("invalid-option", message);
  }
  const changes: Remark[] = [];
  const powers = given.map((power, column): Power => {
    const [name, values] = [names[column], columns[column]];
    const cure = 'Blank such cells to leave them out, or set family to "Yeo-Johnson" for log(1 + y).';
    if (power === 0 && family !== "Yeo-Johnson") checkPositive(name, values, data, options, cure);
    const [change] = familyWarnings(values, family, quote(name));
    if (change && power !== 1) changes.push(twoCures(change, 'Set family to "Yeo-Johnson" to accept that.'));
    return { power, family: family ?? (change ? "Yeo-Johnson" : "Box-Cox") };
  });
  return {
    powers,
    warnings: [...data.warnings, ...changes],
    caveats: [...data.caveats, ...changes.map((change) => ({ text: word(change), sparesFlags: true }))],
  };
}

const named = ({ power, family }: Power): string =>
  family === "Box-Cox" ? `${power}` : `${power} (${family})`;

export function withPower(data: RegressionDataset, options: PowerOptions): RegressionDataset {
  if (options.power === undefined) return data;
  const { powers, ...remarks } = plan(data, [data.responseName], [data.y], options);
  const [{ power, family }] = powers;
  const note = forFormulas(
    `The response is transformed with power ${named(powers[0])}, and results are on that scale.`,
  );
  return {
    ...data,
    ...remarks,
    y: Float64Array.from(transformResponse(data.y, power, family)),
    notes: [...data.notes, note],
  };
}

export function applyPowers(x: FlatTable, powers?: readonly Power[]): FlatTable {
  if (!powers || x.rowCount === 0) return x;
  const columns = powers.map(({ power, family }, column) =>
    transformResponse(columnOf(x, column), power, family),
  );
  return {
    ...x,
    values: x.values.map((_, at) => columns[at % columns.length][Math.floor(at / columns.length)]),
  };
}

export function withPowers(data: Dataset, options: PowerOptions): Powered {
  if (options.power === undefined) return data;
  const planned = plan(
    data,
    data.names,
    data.names.map((_, column) => columnOf(data.x, column)),
    options,
  );
  const note = `The variables are transformed with powers ${listOf(planned.powers.map(named))}, and results are on those scales.`;
  return { ...data, ...planned, x: applyPowers(data.x, planned.powers), notes: [...data.notes, note] };
}
