import type { RunOptions } from "../../engine/core/options";
import type { OutputGrid } from "../cells/cell";
import type { Request } from "../procedures/procedure";
import * as automatic from "./automatic";
import * as covariance from "./covariance";
import * as groups from "./groups";
import * as models from "./models";
import * as monitoring from "./monitoring";
import * as regression from "./regression";
import * as search from "./search";
import * as table from "./table";
import * as transform from "./transform";
import * as univariate from "./univariate";

/** Every kind of result that a formula can spill. */
export const LAYOUTS = {
  ...automatic,
  ...covariance,
  ...groups,
  ...models,
  ...monitoring,
  ...regression,
  ...search,
  ...table,
  ...transform,
  ...univariate,
};

export type LayoutName = keyof typeof LAYOUTS;

export interface FormulaRequest extends Request {
  readonly layout: LayoutName;
}

export function spill(request: FormulaRequest, onProgress?: RunOptions["onProgress"]): OutputGrid {
  return LAYOUTS[request.layout].spill(request, onProgress);
}
