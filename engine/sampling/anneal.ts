import { bestOf, type Candidate, type Progress, progressPart, type Start } from "./candidates";
import type { SubsetFit } from "./edge-walk";
import type { SamplingPlan } from "./nested";

const STEPS_A_RUN = 200;
const FEWEST_STEPS = 30;

/** The annealing steps to take for each random start. The numbers were chosen by simulation. */
function stepsPerStart({ advantage, coverage }: SubsetFit): number {
  const fewMinima = coverage / 250;
  const costlySteps = 70 / advantage;
  const alikeMinima = Math.max(0.1, (150 * advantage) / coverage);
  return Math.min(1.4, fewMinima, costlySteps, alikeMinima);
}

/**
 * The best of `minima`, which come the best first, and of annealing runs from them.
 * @param run anneals from a start for so many steps, and settles
 */
export function annealBest(
  minima: readonly Candidate[],
  fit: SubsetFit,
  { starts, onProgress }: Omit<SamplingPlan, "random">,
  run: (start: Start, steps: number, onProgress: Progress) => Candidate,
): Candidate {
  const steps = starts * stepsPerStart(fit);
  const runs = steps < FEWEST_STEPS ? 0 : Math.ceil(steps / STEPS_A_RUN);
  const results = Array.from({ length: runs }, (_, part) =>
    run(minima[part % minima.length], Math.ceil(steps / runs), progressPart(onProgress, part, runs)),
  );
  return bestOf([minima[0], ...results]);
}
