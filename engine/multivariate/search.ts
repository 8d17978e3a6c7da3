import { drawSubsets } from "../core/subsets";
import { type Candidate, Pool, type Progress, type Start } from "../sampling/candidates";
import { nestedSearch, type SamplingPlan } from "../sampling/nested";
import type { Ellipsoid } from "./ellipsoid";
import { pickPoints, type Points } from "./sample";

/** One criterion on one set of rows. It works on its own ellipsoid, and its objective is a typical radius. */
export interface Stepper {
  readonly ellipsoid: Ellipsoid;
  /** Call after setting the ellipsoid. */
  begin(): void;
  /** Moves the ellipsoid one step and returns the objective. */
  step(): number;
  /** Steps on to a local minimum. */
  settle(): Omit<Candidate, "coefficients">;
}

const FINALISTS = 16;
/** Candidates times rows, at each nested stage. */
const ROW_BUDGET = 30_000;

export function resume(stepper: Stepper, { coefficients }: Start): void {
  stepper.ellipsoid.state.set(coefficients);
  stepper.begin();
}

function offerStep(stepper: Stepper, pool: Pool): void {
  const objective = stepper.step();
  if (objective < pool.bar)
    pool.offer({ coefficients: stepper.ellipsoid.state.slice(), objective, converged: false });
}

/** The best `keep` after one more step each. */
export function advance(stepper: Stepper, starts: readonly Start[], keep: number): Candidate[] {
  const pool = new Pool(Math.ceil(keep));
  for (const start of starts) {
    resume(stepper, start);
    offerStep(stepper, pool);
  }
  return pool.members;
}

/** The different local minima that `starts` lead to, the best first. */
export function settleEach(stepper: Stepper, starts: readonly Start[], onProgress?: Progress): Candidate[] {
  const pool = new Pool(starts.length);
  starts.forEach((start, index) => {
    resume(stepper, start);
    pool.offer({ ...stepper.settle(), coefficients: stepper.ellipsoid.state.slice() });
    onProgress?.((index + 1) / starts.length);
  });
  return pool.members;
}

/** Starts from p + 1 random rows each, three steps on. Only the better ones take each next step. */
function race(
  points: Points,
  stepper: Stepper,
  { starts, random, onProgress }: SamplingPlan,
  keep: number,
): Candidate[] {
  const pool = new Pool(Math.ceil(Math.max(keep, Math.min(0.3 * starts, 300))));
  let done = 0;
  for (const rows of drawSubsets(points.rowCount, points.dimension + 1, starts, random)) {
    stepper.ellipsoid.fitSolid(points, rows);
    stepper.begin();
    offerStep(stepper, pool);
    if (++done % 16 === 0) onProgress?.(done / starts);
  }
  return advance(stepper, advance(stepper, pool.members, Math.max(keep, pool.members.length / 2.5)), keep);
}

/**
 * Selective iteration and nested extensions (Rousseeuw and Van Driessen 1999, Technometrics 41, 212-223), for any
 * criterion.
 * @returns the few starts worth settling on all the rows
 */
export function findFinalists(
  points: Points,
  stepperFor: (points: Points) => Stepper,
  plan: SamplingPlan,
): Candidate[] {
  return nestedSearch(
    points,
    {
      width: points.dimension,
      shuffledShare: 0.5,
      sample: (order, from, to) => pickPoints(points, order.subarray(from, to)),
      race: (part, share) => race(part, stepperFor(part), share, part === points ? FINALISTS : 10),
      narrow(part, candidates) {
        const keep = Math.min(10, ROW_BUDGET / part.rowCount);
        const stepper = stepperFor(part);
        return advance(stepper, advance(stepper, candidates, Math.max(2, 2 * keep)), keep);
      },
    },
    plan,
  );
}
