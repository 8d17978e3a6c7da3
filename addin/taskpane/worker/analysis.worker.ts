import { expose } from "comlink";
import { RobustError } from "../../../engine/core/errors";
import { seededRandom } from "../../../engine/core/random";
import { forwardSearch } from "../../../engine/forward";
import { pack, type PackedGrid } from "../../cells/packed-grid";
import type { Settings } from "../../cells/settings";
import type { Skip } from "../../cells/skips";
import type { FormulaId } from "../../functions/formulas";
import { optionsByMethod } from "../../functions/option-names";
import { PROCEDURES } from "../../procedures";
import type { Selection } from "../analysis/selection";
import { surveyRange } from "../analysis/survey-range";
import { analyse } from "../wizards/analyse";
import type { Analysis, FormulaUse } from "../analysis/analysis";
import { plainWarnings } from "../analysis/plain-warnings";
import { Context } from "../analysis/context";

export interface Preview {
  readonly usedCount: number;
  /** Their examples are records of the source range. */
  readonly skips: readonly Skip[];
  readonly warnings: readonly string[];
}

type Progress = (share: number) => unknown;

const PROGRESS_EVERY_MS = 100;

function throttled(onProgress: Progress): Progress {
  let last = 0;
  return (share) => {
    if (performance.now() - last < PROGRESS_EVERY_MS) return;
    last = performance.now();
    onProgress(share);
  };
}

function contextFor(selection: Selection, onProgress?: Progress): Context {
  if (selection.span.length === 0 && selection.response === undefined)
    throw new RobustError("invalid-input", "Tick at least one variable.");
  return new Context(selection, onProgress && throttled(onProgress));
}

const api = {
  ping: (): true => true,

  survey: surveyRange,

  preview(selection: Selection): Preview {
    const context = contextFor(selection);
    const { rows, skips, warnings } = context.hasResponse
      ? context.read(PROCEDURES.auto)
      : context.read(PROCEDURES.covariance);
    const placed = skips.map((skip) => ({
      ...skip,
      examples: skip.examples.map((row) => selection.top + row),
    }));
    return { usedCount: rows.length, skips: placed, warnings: plainWarnings(warnings) };
  },

  analyse: (wizard: string, selection: Selection, settings: Settings, onProgress: Progress): Analysis =>
    analyse(wizard, contextFor(selection, onProgress), settings),

  evaluate: (selection: Selection, use: FormulaUse, onProgress: Progress): PackedGrid =>
    pack(contextFor(selection, onProgress).spill(use)),

  optionNames: (id: FormulaId): string[] => [...new Set(optionsByMethod(id).flatMap(({ names }) => names))],

  /** A fit that takes a while, for the self-check. Returns its number of rows. */
  exercise(): number {
    const random = seededRandom(1);
    const x = Array.from({ length: 100_000 }, () => [random.normal(), random.normal()]);
    return forwardSearch({ x, y: x.map(([first, second]) => first + second + random.normal()) }).rowCount;
  },
};

export type AnalysisWorker = typeof api;

expose(api);
