import { auto, score } from "./automatic";
import * as envelopes from "./envelopes";
import * as modelSearches from "./model-searches";
import * as oneVariable from "./one-variable";
import * as regression from "./regression";
import * as table from "./table";
import * as variables from "./variables";

/** Everything that can be computed on cells. */
export const PROCEDURES = {
  auto,
  score,
  ...table,
  ...envelopes,
  ...regression,
  ...modelSearches,
  ...variables,
  ...oneVariable,
};
