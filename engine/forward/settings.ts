import { checkChoice, checkInteger, checkSeed, type RunOptions } from "../core/options";
import type { Verdict } from "./rule/detect";
import type { Law } from "./rule/envelope";
import type { Membership } from "./search/path";

export const FORWARD_RULES = ["simultaneous", "bonferroni"] as const;
export type ForwardRule = (typeof FORWARD_RULES)[number];

/** What the regression search and the multivariate search both accept. */
export interface SearchOptions extends RunOptions {
  /** The rows of the first subset. By default they are chosen robustly. */
  readonly start?: readonly number[];
  /** Rows are put in order once for this many steps. 1, the default, is the exact search. */
  readonly batch?: number;
  /** "simultaneous" (the default) compares the curve with its envelopes; "bonferroni" with one bound. Both are at 1%. */
  readonly rule?: ForwardRule;
  /** The subset size from which the rule looks for outliers. */
  readonly monitorFrom?: number;
  /** Allow for rounded, counted, rated and 0/1 values. True unless `start`, `monitorFrom` or Bonferroni is set. */
  readonly rounding?: boolean;
}

export interface ForwardSettings {
  readonly start: number[];
  readonly batch: number;
  readonly rule: ForwardRule;
  readonly monitorFrom: number;
  readonly rounding: boolean;
  readonly seed: number;
}

/** What both searches report beside their estimates. */
export interface SearchOutcome extends Verdict {
  readonly rowCount: number;
  /** What `envelopes` needs to know of the model. */
  readonly law: Law;
  readonly membership: Membership;
}

export const SEARCH_OPTIONS = ["start", "batch", "rule", "monitorFrom", "seed", "rounding"] as const;

export function checkSearchOptions(options: SearchOptions): Pick<ForwardSettings, "batch" | "rule" | "seed"> {
  return {
    batch: checkInteger("batch", options.batch ?? 1, 1, 100_000),
    rule: checkChoice("rule", options.rule ?? "simultaneous", FORWARD_RULES),
    seed: checkSeed(options.seed),
  };
}

/** Whether the rule may be adapted to the data. A caller who sets any part of it gets it exactly as published. */
export function isAutomatic({ start, monitorFrom }: SearchOptions, rule: ForwardRule): boolean {
  return rule === "simultaneous" && start === undefined && monitorFrom === undefined;
}
