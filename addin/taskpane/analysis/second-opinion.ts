// The papers' methods assume a straight line with even, normal and independent scatter. This checks that they may.
import type { AutoFit } from "../../../engine/auto";
import { RobustError } from "../../../engine/core/errors";
import { indicator } from "../../../engine/core/select";
import { listOf } from "../../../engine/core/wording";
import type { Settings } from "../../cells/settings";
import { PROCEDURES } from "../../procedures";
import { type Context, pickSettings } from "./context";
import type { ResponseScale } from "./response-scale";
import { nounOf } from "./selection";
import { overlap } from "./verdicts";

export interface SecondOpinion {
  /** Whether the automatic fit found the scatter to be as the method assumes. */
  readonly bearsOut: boolean;
  /** Whether it leaves many of the flagged rows unflagged. */
  readonly disputes: boolean;
  readonly sentences: readonly string[];
}

/** Neighbours' residuals this correlated make runs of flags likely, if the table is long enough to be sure of it. */
const SERIAL_CORRELATION = 0.3;

/** Whether regular rows miss the fit in the same direction as the row before. */
export function driftsInRuns(residuals: readonly number[], outliers: readonly number[]): boolean {
  const flagged = indicator(residuals.length, outliers);
  const signs = residuals.filter((_, row) => !flagged[row]).map(Math.sign);
  const agreement = signs.reduce((sum, sign, at) => sum + sign * (signs[at - 1] ?? 0), 0) / signs.length;
  // Normal values of correlation r agree in sign by 2 asin(r) / π.
  return agreement > Math.max((2 * Math.asin(SERIAL_CORRELATION)) / Math.PI, 3 / Math.sqrt(signs.length));
}

function departures({ form }: AutoFit, name: string, { kind }: ResponseScale): string[] {
  const ownScale = {
    linear: "plain",
    logarithm: "logarithm",
    "square root": "power",
    "signed logarithm": "power",
  }[form.scale];
  const better =
    form.scale === "linear"
      ? "as it stands"
      : `on a ${form.scale === "square root" ? "square-root" : "logarithmic"} scale`;
  // Bends and spread are those on the automatic fit's own scale, so they say nothing about another.
  if (ownScale !== kind) return [`${name} is better described ${better}`];
  return [
    form.logged.length + form.bends.length + form.interactions.length > 0 &&
      "the pattern is not a straight line",
    form.spread === "uneven" && "the scatter is uneven",
    form.skew !== "none" && "the scatter is lopsided",
    form.tails === "heavy" && "large misses are common",
  ].filter((trait) => trait !== false);
}

export function secondOpinion(
  context: Context,
  settings: Settings,
  scale: ResponseScale,
  outliers: readonly number[],
  from: number,
): SecondOpinion {
  const none = { bearsOut: false, disputes: false, sentences: [] };
  if (outliers.length === 0) return none;
  try {
    const { data, result } = context.run(
      PROCEDURES.auto,
      pickSettings(settings, "weights", "log", "seed"),
      from,
      1,
    );
    const traits = departures(result, data.responseName, scale);
    const flagged = indicator(data.y.length, outliers);
    const shared = result.outliers.filter((row) => flagged[row]).length;
    const disputes = shared < 0.8 * outliers.length;
    const theirs = overlap(outliers, result.outliers, nounOf(context.selection));
    const sentence =
      traits.length > 0 && disputes
        ? `The flags may be false alarms, because ${listOf(traits)}. The automatic fit allows for that, and flags ${theirs}.`
        : `The automatic fit, which allows for skew, curves and uneven scatter, flags ${theirs}.`;
    return { bearsOut: traits.length === 0 && !disputes, disputes, sentences: [sentence] };
  } catch (error) {
    if (error instanceof RobustError) return none;
    throw error;
  }
}
