import { progressStage } from "../core/options";
import { WALKING_ROWS } from "../sampling/edge-walk";
import { Hurdle } from "../sampling/hurdle";
import { drawSubsets } from "../core/subsets";
import { type Candidate, onePerValley, Pool, type Progress, type Start } from "../sampling/candidates";
import { likelyCleanHalves } from "../sampling/likely-clean";
import {
  finalistsToAnneal,
  groupRowsFor,
  nestedSearch,
  type SamplingPlan,
  sufficientStarts,
  winnersOf,
} from "../sampling/nested";
import { Ellipsoid } from "./ellipsoid";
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
  /** The exact answer, where there is a quick way to it. */
  solve?(): Candidate[] | undefined;
  /** The rows that a start covers, where only one start in each valley is wanted. The array is reused. */
  coveredRows?(start: Start): Int32Array;
  /** Finds better minima near the finalists, which then need only lie in the right valley. */
  polish?(finalists: readonly Candidate[], plan: SamplingPlan): Candidate[];
}

/** Finalists times rows, at each nested stage. */
const ROW_BUDGET = 30_000;
/** The shares of the starts that take a second step, and of those a third. */
const HURDLES = [0.25, 0.35];
/** The share of the winners that take a second step on a larger sample. */
const LATER_HURDLES = [0.25];
/** Without annealing, the starts kept from a race on all the rows, and from any other stage. */
const FINALISTS = 16;
const WINNERS = 10;

export function resume(stepper: Stepper, { coefficients }: Start): void {
  stepper.ellipsoid.state.set(coefficients);
  stepper.begin();
}

/** Steps on from wherever `place` puts the ellipsoid for each start, and keeps the best few. */
function race<Item>(
  stepper: Stepper,
  starts: Iterable<Item>,
  place: (start: Item) => void,
  shares: readonly number[],
  keep: number,
): Candidate[] {
  const pool = new Pool(Math.ceil(keep));
  const hurdles = shares.map((share) => new Hurdle(share));
  for (const start of starts) {
    place(start);
    let objective = stepper.step();
    let passed = 0;
    for (; passed < hurdles.length && hurdles[passed].passes(objective); passed++) objective = stepper.step();
    if (passed === hurdles.length && objective < pool.bar)
      pool.offer({ coefficients: stepper.ellipsoid.state.slice(), objective, converged: false });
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

/** Starts from p + 1 random rows each. */
function raceRandomStarts(
  points: Points,
  stepper: Stepper,
  { starts, random, onProgress }: SamplingPlan,
  keep: number,
): Candidate[] {
  let done = 0;
  const place = (rows: Int32Array): void => {
    stepper.ellipsoid.fitSolid(points, rows);
    stepper.begin();
    if (++done % 16 === 0) onProgress?.(done / starts);
  };
  return race(
    stepper,
    drawSubsets(points.rowCount, points.dimension + 1, starts, random),
    place,
    HURDLES,
    keep,
  );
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
  const whole = stepperFor(points);
  const solved = whole.solve?.();
  if (solved) return solved;
  const anneals = whole.polish !== undefined;
  const most = anneals ? finalistsToAnneal(points.dimension + 1) : WINNERS;
  const racing = anneals
    ? {
        ...plan,
        starts: sufficientStarts(plan.starts, points.dimension + 1),
        onProgress: progressStage(plan.onProgress, 0, 0.6),
      }
    : plan;
  const stepperOn = (part: Points): Stepper => (part === points ? whole : stepperFor(part));
  const finalists = nestedSearch(
    points,
    {
      groupRows: groupRowsFor(points.dimension, anneals),
      sample: (order, from, to) => pickPoints(points, order.subarray(from, to)),
      race(part, group) {
        const keep = anneals ? winnersOf(group, racing, most) : part === points ? FINALISTS : most;
        return raceRandomStarts(part, stepperOn(part), group, keep);
      },
      fixedStarts: (part) =>
        likelyCleanHalves({ ...part, columnCount: part.dimension }).map((rows) => {
          const ellipsoid = new Ellipsoid(part.dimension);
          ellipsoid.fitSolid(part, rows);
          return { coefficients: ellipsoid.state };
        }),
      narrow(part, candidates) {
        const stepper = stepperOn(part);
        const keep = Math.min(most, ROW_BUDGET / part.rowCount);
        const best = race(stepper, candidates, (start) => resume(stepper, start), LATER_HURDLES, keep);
        const rowsOf = part.rowCount > WALKING_ROWS && stepper.coveredRows?.bind(stepper);
        return rowsOf ? onePerValley(best, part.rowCount, rowsOf) : best;
      },
    },
    racing,
  );
  const polishing = { ...plan, onProgress: progressStage(plan.onProgress, 0.6, 1) };
  return whole.polish?.(finalists, polishing) ?? finalists;
}
