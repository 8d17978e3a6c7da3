// Choosing the form, one choice at a time.
import type { RunOptions } from "../../core/options";
import { throughMedians } from "./categories";
import { withBends, withSpread } from "./extend";
import { type Mixture, type Problem, refine, weightedCoefficients } from "./mixture";
import type { Response } from "./response";
import { type Axis, better, cautiousMerit, FREEDOM_FOR, type Search, straightProblem } from "./search";
import { startAt } from "./start";

/** Forms are compared under these tails, which suit light and heavy ones tolerably. */
const WORKING_DEGREES = 4;
/** Finer steps than these did not score better on real tables. */
const LIGHTER_DEGREES = 8;
const HEAVIER_DEGREES = 2;
/** The tails and the lean settle more slowly than the rest. */
const TAIL_STEPS = 10;

export function fitFrom(search: Search, problem: Problem, coefficients: Float64Array): Mixture {
  return refine(problem, startAt(problem, throughMedians(problem, search, coefficients), WORKING_DEGREES));
}

/** The better straight fit on this scale: with the predictors as they are, or with all that have one by their logarithms. */
function straightOn(search: Search, response: Response, first: Mixture): Mixture {
  const fitOn = (axes: readonly Axis[], { lenient: weights }: Mixture): Mixture => {
    const problem = straightProblem(search, response, axes);
    return fitFrom(search, problem, weightedCoefficients(problem, weights));
  };
  const fit = response === first.response ? first : fitOn(search.linear, first);
  return search.hasLogs ? better(search, fit, fitOn(search.logged, fit)) : fit;
}

function elaborate(search: Search, fit: Mixture): Mixture {
  const bent = better(search, fit, withBends(search, fit));
  return better(search, bent, withSpread(search, bent));
}

function withTails(search: Search, fit: Mixture): Mixture {
  const under = (from: Mixture, degrees: number, leans = false): Mixture =>
    refine(from, { ...from, law: { ...from.law, degrees } }, { steps: TAIL_STEPS, leans });
  let best = under(fit, Infinity);
  if (search.freedom >= FREEDOM_FOR.tails) {
    const working = under(fit, WORKING_DEGREES);
    const lighter = better(search, working, under(working, LIGHTER_DEGREES));
    best = better(
      search,
      best,
      lighter === working ? better(search, working, under(working, HEAVIER_DEGREES)) : lighter,
    );
  }
  return search.freedom < FREEDOM_FOR.lean ? best : better(search, best, under(best, best.law.degrees, true));
}

/**
 * The best form without a separate group.
 * @param first the straight fit on the data's own scales
 */
export function chooseForm(
  search: Search,
  responses: readonly Response[],
  first: Mixture,
  onProgress: RunOptions["onProgress"],
): Mixture {
  let best = first;
  responses.forEach((response, place) => {
    onProgress?.(place / (responses.length + 1));
    const straight = straightOn(search, response, first);
    const fit = search.isThorough ? elaborate(search, straight) : straight;
    if (cautiousMerit(search, fit) > cautiousMerit(search, best)) best = fit;
  });
  if (!search.isThorough) best = elaborate(search, best);
  // The first round judged by the weights of a cruder fit.
  if (best.terms.length > search.lines.length || best.spreadTerms.length > 0) best = elaborate(search, best);
  return withTails(search, best);
}
