import { expose } from "comlink";
import { pack, type PackedGrid } from "../cells/packed-grid";
import { type FormulaRequest, LAYOUTS, spill } from "../layouts";
import type { Share } from "../layouts/layout";
import { interleave, type PackedParts, packParts } from "./packed-parts";
import { warmUp } from "./warm-up";

const api = {
  ping: (): true => true,
  warmUp,
  evaluate: (request: FormulaRequest): PackedGrid => pack(spill(request)),
  evaluateShare: (request: FormulaRequest, share: Share): PackedParts =>
    packParts(LAYOUTS[request.layout].parts(request, share)),
  join: (request: FormulaRequest, shares: readonly PackedParts[]): PackedGrid =>
    pack(LAYOUTS[request.layout].join(request, interleave(shares))),
};

export type FormulaWorker = typeof api;

expose(api);
