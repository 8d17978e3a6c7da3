import { RobustError } from "../../engine/core/errors";
import type { KeyedGrid } from "../cells/packed-grid";
import {
  type Dataset,
  readRegression,
  readValues,
  readVariables,
  type RegressionDataset,
} from "../cells/read-data";
import { withPower, withPowers } from "./powers";
import type { Input } from "./procedure";

const TEXT = ["header", "decimal", "dates"] as const;
const POWER = ["power", "family"] as const;

export function required(grid: KeyedGrid | undefined): KeyedGrid {
  if (!grid) throw new RobustError("invalid-input", "No column is chosen. Choose at least one.");
  return grid;
}

/** A response as it stands, with predictors. */
export const PLAIN_MODEL: Input<RegressionDataset> = {
  name: "model",
  options: ["column", ...TEXT, "intercept"],
  read: ({ y, x }, options) => readRegression(required(y), x, options),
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

export const VARIABLES: Input<Dataset> = {
  ...PLAIN_VARIABLES,
  options: [...PLAIN_VARIABLES.options, ...POWER],
  read: (ranges, options) => withPowers(PLAIN_VARIABLES.read(ranges, options), options),
};

/** One variable, in a range of any shape. */
export const VALUES: Input<Dataset> = {
  name: "values",
  options: TEXT,
  read: ({ x }, options) => readValues(required(x), options),
};
