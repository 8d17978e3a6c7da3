// Choosing the form, one choice at a time.
import type { RunOptions } from "../core/options";
import { throughMedians } from "./categories";
import { withBends, withSpread } from "./extend";
import { type Mixture, type Problem, refine, weightedCoefficients } from "./mixture";
import type { Response } from "./response";
import { type Axis, better, cautiousMerit, FREEDOM_FOR, type Setting, straightProblem } from "./setting";
import { startAt } from "./start";

/** Forms are compared under these tails, which suit light and heavy ones tolerably. */
const WORKING_DEGREES = 4;
/** Finer steps than these did not score better on real tables. */
const LIGHTER_DEGREES = 8;
const HEAVIER_DEGREES = 2;
/** The tails and the lean settle more slowly than the rest. */
const TAIL_STEPS = 10;

export function fitFrom(setting: Setting, problem: Problem, coefficients: Float64Array): Mixture {
  return refine(problem, startAt(problem, throughMedians(problem, setting, coefficients), WORKING_DEGREES));
}

/** The better straight fit on this scale: with the predictors as they are, or with all that have one by their logarithms. */
function straightOn(setting: Setting, response: Response, plain: Mixture): Mixture {
  const fitOn = (axes: readonly Axis[], { lenient: weights }: Mixture): Mixture => {
    const problem = straightProblem(setting, response, axes);
    return fitFrom(setting, problem, weightedCoefficients(problem, weights));
  };
  const fit = response === plain.response ? plain : fitOn(setting.linear, plain);
  const hasLogs = setting.logged.some((axis, column) => axis !== setting.linear[column]);
  return hasLogs ? better(setting, fit, fitOn(setting.logged, fit)) : fit;
}

function elaborate(setting: Setting, fit: Mixture): Mixture {
  const bent = better(setting, fit, withBends(setting, fit));
  return better(setting, bent, withSpread(setting, bent));
}

function withTails(setting: Setting, fit: Mixture): Mixture {
  const under = (from: Mixture, degrees: number, leans = false): Mixture =>
    refine(from, { ...from, law: { ...from.law, degrees } }, { steps: TAIL_STEPS, leans });
  let best = under(fit, Infinity);
  if (setting.freedom >= FREEDOM_FOR.tails) {
    const working = under(fit, WORKING_DEGREES);
    const lighter = better(setting, working, under(working, LIGHTER_DEGREES));
    best = better(
      setting,
      best,
      lighter === working ? better(setting, working, under(working, HEAVIER_DEGREES)) : lighter,
    );
  }
  return setting.freedom < FREEDOM_FOR.lean
    ? best
    : better(setting, best, under(best, best.law.degrees, true));
}

/**
 * The best form without a separate group.
 * @param plain the straight fit on the data's own scales
 */
export function chooseForm(
  setting: Setting,
  responses: readonly Response[],
  plain: Mixture,
  onProgress: RunOptions["onProgress"],
): Mixture {
  let best = plain;
  responses.forEach((response, place) => {
    onProgress?.(place / (responses.length + 1));
    const straight = straightOn(setting, response, plain);
    const fit = setting.isThorough ? elaborate(setting, straight) : straight;
    if (cautiousMerit(setting, fit) > cautiousMerit(setting, best)) best = fit;
  });
  if (!setting.isThorough) best = elaborate(setting, best);
  // The first round judged by the weights of a cruder fit.
  if (best.terms.length > setting.lines.length || best.spreadTerms.length > 0)
    best = elaborate(setting, best);
  return withTails(setting, best);
}
