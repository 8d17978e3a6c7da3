import { expose } from "comlink";
import { pack, type PackedGrid } from "../cells/packed-grid";
import { type FormulaRequest, spill } from "../layouts";

const api = {
  ping: (): true => true,
  evaluate: (request: FormulaRequest): PackedGrid => pack(spill(request)),
};

export type FormulaWorker = typeof api;

expose(api);
