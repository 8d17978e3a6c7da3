import type { FitParts } from "../model/assemble-fit";
import type { Design } from "../model/design";
import { progressStage } from "../core/options";
import { seededRandom } from "../core/random";
import { LMS_ALGORITHMS, lmsEstimate } from "../regression/lms";
import { LmsRefiner, searchLms } from "../regression/lms-search";
import { ltsEstimate, type LtsSettings, trimmedSettings } from "../regression/lts";
import { LtsRefiner, searchLts, type TrimmedSearch, type TrimmedSolution } from "../regression/lts-search";
import { mmEstimate, type MMSettings, mmSettings } from "../regression/mm";
import { sCriterionFor, type SEstimate, sEstimate, searchS } from "../regression/s";
import type { Criterion } from "../regression/criteria";
import type { Refiner } from "../regression/search";
import type { Candidate, Progress } from "../sampling/candidates";
import { smoothParts, type SmoothSettings, smoothSettings } from "../regression/smooth-fit";
import { searchSmooth, SmoothRefiner } from "../regression/smooth-search";
import { tauCriterionFor, tauEstimate } from "../regression/tau";
import { trimmedParts } from "../regression/trimmed-fit";
import { BOUNDED_RHO_FAMILIES } from "../rho";
import { followMinima } from "./path";

export type TrackOptions = Partial<MMSettings & Pick<LtsSettings, "reweight">>;

/** An estimator along a grid. Fits are finished one at a time, since each holds a weight for every row. */
export interface Track {
  readonly settings: TrackOptions;
  partsAt(point: number): FitParts;
}

/** @param grid the options at each grid point */
export type Tracker = (design: Design, grid: readonly TrackOptions[], onProgress: Progress) => Track;

function smoothTrack<Settings extends SmoothSettings>(
  design: Design,
  along: readonly Settings[],
  criterionFor: (design: Design, settings: Settings) => Criterion,
  estimateFor: (design: Design, minimum: Candidate, settings: Settings) => SEstimate,
  onProgress: Progress,
): Track {
  const [settings] = along;
  const criteria = along.map((point) => criterionFor(design, point));
  const refiner = new SmoothRefiner(design, criteria[0], settings.maxIterations);
  const path = followMinima(
    design,
    searchSmooth(design, criteria[0], settings, progressStage(onProgress, 0, 0.2)),
    (point) => Object.assign(refiner, { criterion: criteria[point] }),
    { pointCount: along.length, seed: settings.seed, onProgress: progressStage(onProgress, 0.2, 1) },
  );
  const partsAt = (point: number): FitParts => {
    const estimate = estimateFor(design, path[point], along[point]);
    return estimate.fallback ?? smoothParts(design, estimate, along[point]);
  };
  return { settings, partsAt };
}

export const trackS: Tracker = (design, grid, onProgress) => {
  const along = grid.map((options) => smoothSettings(design, options, BOUNDED_RHO_FAMILIES));
  return smoothTrack(design, along, sCriterionFor, sEstimate, onProgress);
};

export const trackTau: Tracker = (design, grid, onProgress) => {
  const along = grid.map((options) => mmSettings(design, options));
  return smoothTrack(design, along, tauCriterionFor, tauEstimate, onProgress);
};

export const trackMM: Tracker = (design, grid, onProgress) => {
  const along = grid.map((options) => mmSettings(design, options));
  const start = searchS(design, along[0], onProgress);
  return {
    settings: along[0],
    partsAt: (point) =>
      start.fallback ?? smoothParts(design, mmEstimate(design, start, along[point]), along[point]),
  };
};

interface TrimmedMethod {
  search(design: Design, options: TrimmedSearch & { coverage: number; starts: number }): TrimmedSolution;
  readonly Refiner: new (
    design: Design,
    coverage: number,
    maxIterations: number,
  ) => Refiner & { finish(minimum: Candidate): TrimmedSolution };
  readonly estimate: typeof ltsEstimate;
}

function trimmedTracker({ search, Refiner, estimate }: TrimmedMethod): Tracker {
  return (design, grid, onProgress) => {
    const along = grid.map((options) => trimmedSettings(design, options, LMS_ALGORITHMS));
    const [[, settings]] = along;
    const trimmings = along.map(([trimming]) => trimming);
    const refinerAt = (point: number): InstanceType<typeof Refiner> =>
      new Refiner(design, trimmings[point].coverage, settings.maxIterations);
    const first = search(design, {
      ...settings,
      coverage: trimmings[0].coverage,
      random: seededRandom(settings.seed),
      onProgress: progressStage(onProgress, 0, 0.2),
    });
    const path = followMinima(design, [first], refinerAt, {
      pointCount: grid.length,
      seed: settings.seed,
      onProgress: progressStage(onProgress, 0.2, 1),
    });
    return {
      settings,
      partsAt: (point) =>
        trimmedParts(
          design,
          estimate(design, refinerAt(point).finish(path[point]), trimmings[point]),
          settings,
        ),
    };
  };
}

export const trackLts = trimmedTracker({ search: searchLts, Refiner: LtsRefiner, estimate: ltsEstimate });
export const trackLms = trimmedTracker({ search: searchLms, Refiner: LmsRefiner, estimate: lmsEstimate });
