import { RobustError } from "../../engine/core/errors";
import type { PackedGrid } from "../cells/packed-grid";
import { type Dataset, readRegression, readVariables, type RegressionDataset } from "../cells/read-data";
import { readTable, type TableDataset } from "../cells/read-table";
import { readValues, type ValuesDataset } from "../cells/read-values";
import { checkPositive, type Powered, withPower, withPowers } from "./powers";
import type { Input } from "./procedure";

const TEXT = ["header", "decimal", "dates"] as const;
const POWER = ["power", "family"] as const;

export function required(grid: PackedGrid | undefined): PackedGrid {
  if (!grid) throw new RobustError("invalid-input", "No column is chosen. Choose at least one.");
  return grid;
}

/** A response and predictors, for a procedure that chooses the form of the model itself. */
export const OPEN_MODEL: Input<RegressionDataset> = {
  name: "model",
  options: ["weights", "log", "column", ...TEXT],
  read: ({ y, x }, options) => readRegression(required(y), x, options),
};

/** The response as it stands. */
export const PLAIN_MODEL: Input<RegressionDataset> = {
  ...OPEN_MODEL,
  options: [...OPEN_MODEL.options, "intercept"],
};

/** The logarithm of the response. */
export const GROWTH_MODEL: Input<RegressionDataset> = {
  ...PLAIN_MODEL,
  name: "growth",
  read(ranges, options) {
    const data = PLAIN_MODEL.read(ranges, options);
    checkPositive(data.responseName, data.y, data, options, "Blank such cells to leave them out.");
    return { ...data, y: data.y.map(Math.log) };
  },
};

export const MODEL: Input<RegressionDataset> = {
  ...PLAIN_MODEL,
  options: [...PLAIN_MODEL.options, ...POWER],
  read: (ranges, options) => withPower(PLAIN_MODEL.read(ranges, options), options),
};

/** Several variables as they stand, with no response. */
export const PLAIN_VARIABLES: Input<Dataset> = {
  name: "variables",
  options: ["column", ...TEXT, "orientation"],
  read: ({ x }, options) => readVariables(required(x), options),
};

export const VARIABLES: Input<Powered> = {
  ...PLAIN_VARIABLES,
  options: [...PLAIN_VARIABLES.options, ...POWER],
  read: (ranges, options) => withPowers(PLAIN_VARIABLES.read(ranges, options), options),
};

/** One variable, in a range of any shape. */
export const VALUES: Input<ValuesDataset> = {
  name: "values",
  options: ["column", ...TEXT],
  read: ({ x }, options) => readValues(required(x), options),
};

/** A whole table, with its labels and gaps. */
export const TABLE: Input<TableDataset> = {
  name: "table",
  options: PLAIN_VARIABLES.options,
  read: ({ x }, options) => readTable(required(x), options),
};
