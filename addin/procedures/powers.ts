import { RobustError } from "../../engine/core/errors";
import { columnOf } from "../../engine/core/table";
import { countOf, listOf } from "../../engine/core/wording";
import { transformResponse } from "../../engine/transform";
import type { Dataset, RegressionDataset } from "../cells/read-data";
import type { Options } from "./options";

/** The columns under the options power and family. */
function transformed(columns: readonly Float64Array[], { power: powers = [], family }: Options): number[][] {
  if (powers.length !== columns.length) {
    const message = `power is given ${countOf(powers.length, "time")}. Give it once for ${columns.length > 1 ? `each of the ${columns.length} variables` : "the response"}.`;
    throw new RobustError("invalid-option", message);
  }
  return columns.map((values, column) => transformResponse(values, powers[column], family));
}

export function withPower(data: RegressionDataset, settings: Options): RegressionDataset {
  if (settings.power === undefined) return data;
  const note = `The response is transformed with power ${settings.power}, and results are on that scale.`;
  return { ...data, y: Float64Array.from(transformed([data.y], settings)[0]), notes: [...data.notes, note] };
}

export function withPowers(data: Dataset, settings: Options): Dataset {
  if (settings.power === undefined) return data;
  const columns = transformed(
    data.names.map((_, column) => columnOf(data.x, column)),
    settings,
  );
  const values = data.x.values.map((_, at) => columns[at % columns.length][Math.floor(at / columns.length)]);
  const note = `The variables are transformed with powers ${listOf(settings.power.map(String))}, and results are on those scales.`;
  return { ...data, x: { ...data.x, values }, notes: [...data.notes, note] };
}
