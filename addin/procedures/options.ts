import { SENSITIVITIES } from "../../engine/auto";
import { INTERVALS } from "../../engine/model/predict";
import { PARAMETERS } from "../../engine/monitoring/grid";
import { COMEDIAN_RULES, LTS_ALGORITHMS, STANDARD_ERRORS } from "../../engine/regression";
import { RHO_FAMILIES } from "../../engine/rho";
import { MAX_POWER, POWER_FAMILIES } from "../../engine/transform/power";
import { SHEET_ROWS } from "../cells/limits";
import { DATE_ORDERS, DECIMALS } from "../cells/numeric-column";
import { ORIENTATIONS } from "../cells/shapes";
import { choice, COLUMN, integer, listOf, number, type Option, SWITCH, SWITCH_OR_COUNT } from "./option";

const POWERS = listOf(number(-MAX_POWER, MAX_POWER));

/** Every option, declared once. Checks, types, the pane's fields, docs/options.md and cache keys come from here. */
export const OPTIONS = {
  header: {
    type: SWITCH_OR_COUNT,
    topic: "Reading the data",
    label: "Headings",
    help: "Whether there are headings, or how many rows they take. Several rows are joined into one name for each column.",
    default: "Found from the cells",
  },
  column: {
    type: listOf(COLUMN),
    topic: "Reading the data",
    label: "Columns",
    help: "A column of x to use. A heading still finds it after columns are inserted or moved.",
    default: "All",
  },
  decimal: {
    type: choice(DECIMALS),
    topic: "Reading the data",
    label: "Decimals in numbers stored as text",
    help: "The decimal mark of numbers stored as text.",
    default: "Found for each column",
  },
  dates: {
    type: choice(DATE_ORDERS),
    topic: "Reading the data",
    label: "Dates stored as text",
    help: "Whether the day or the month comes first in dates stored as text.",
    default: "Found for each column",
  },
  orientation: {
    type: choice(ORIENTATIONS),
    topic: "Reading the data",
    label: "Layout",
    help: "How variables lie when there is no response.",
    default: "Found from the headings",
  },
  intercept: {
    type: SWITCH,
    topic: "The model",
    label: "Intercept",
    help: "FALSE fits through the origin. It is the argument const.",
    default: "TRUE",
    argument: "const",
  },
  by: {
    type: listOf(COLUMN),
    topic: "The model",
    label: "A separate result for each",
    help: "A column of x that names groups. Each group is then analysed as if it stood alone.",
    default: "One group",
  },
  weights: {
    type: { ...COLUMN, values: `${COLUMN.values}; or "1/x" or "1/x^2"` },
    topic: "The model",
    label: "Weights",
    help: "How precise each row is: its variance is in proportion to 1/weight. A weight of 0 leaves the row out.",
    default: "Equal",
  },
  log: {
    type: listOf(COLUMN),
    topic: "The model",
    label: "Take the logarithm of",
    help: "A predictor whose natural logarithm is used in its place.",
    default: "None",
  },
  period: {
    type: listOf(number(0, 1_000_000)),
    topic: "The model",
    label: "Rows in a season",
    help: "Such as 12 for months or 7 for days; several for several seasons, and 0 for none. With no column of dates, the rows are taken to be in order of time.",
    default: "The dates decide",
  },
  power: {
    type: POWERS,
    topic: "The model",
    label: "Power of the response",
    help: "Transforms the response, or each variable in turn: 0 is the logarithm and 0.5 the square root.",
    default: "None",
  },
  family: {
    type: choice(POWER_FAMILIES),
    topic: "The model",
    label: "Family of powers",
    help: "Box-Cox is the plain power. Yeo-Johnson adds 1 first, and takes zeros and negative values.",
    default: "Box-Cox if all values are positive",
    needs: "power",
  },
  sensitivity: {
    type: choice(SENSITIVITIES),
    topic: "Flags",
    label: "How much to flag",
    help: 'With "fewer", only plain mistakes; with "more", doubtful values too, and more false alarms.',
    default: '"usual"',
  },
  rule: {
    type: choice(COMEDIAN_RULES),
    topic: "Flags",
    label: "Outlier rule",
    help: 'With "simultaneous", about alpha of clean tables get any flag; with "individual", that share of clean rows.',
    default: '"simultaneous"',
  },
  alpha: {
    type: number(1e-10, 0.5),
    topic: "Flags",
    label: "False alarm level",
    help: "The rule's level: by default 0.01 a table, or 0.025 a row.",
    default: "0.01",
  },
  breakdown: {
    type: number(0, 0.5),
    topic: "The fit",
    label: "Breakdown point",
    help: "The share of bad rows to withstand.",
    default: "0.5",
  },
  coverage: {
    type: number(0.5, SHEET_ROWS),
    topic: "The fit",
    label: "Coverage",
    help: "The rows that a trimmed fit must cover, as a count or a share, in place of breakdown.",
    default: "Set by breakdown",
  },
  efficiency: {
    type: number(0.5, 0.999),
    topic: "The fit",
    label: "Efficiency",
    help: "Precision on clean data, compared with least squares.",
    default: "0.95",
  },
  rho: {
    type: choice(RHO_FAMILIES),
    topic: "The fit",
    label: "Loss function",
    help: "How a row's say falls as it lies further out.",
    default: "The method's default",
  },
  reweight: {
    type: SWITCH,
    topic: "The fit",
    label: "Refit on the rows that agree",
    help: "FALSE gives the raw trimmed fit.",
    default: "TRUE",
  },
  standardErrors: {
    type: choice(STANDARD_ERRORS),
    topic: "The fit",
    label: "Standard errors",
    help: 'How standard errors, p-values and intervals are worked out. "weighted" is as in FSDA and ltsReg, and "sandwich" as in lmrob.',
    default: '"adjusted"',
  },
  trim: {
    type: number(0, 0.5),
    topic: "The fit",
    label: "Share trimmed",
    help: "The share cut from each end of a trimmed or Winsorized mean.",
    default: "0.2",
  },
  algorithm: {
    type: choice(LTS_ALGORITHMS),
    topic: "The search",
    label: "Algorithm",
    help: "How LTS and LMS look for their best fit.",
    default: '"fast"',
  },
  starts: {
    type: integer(1),
    topic: "The search",
    label: "Random starts",
    help: "More take longer, and are surer to find the best fit.",
    default: "Automatic",
  },
  seed: {
    type: integer(0),
    topic: "The search",
    label: "Seed",
    help: "Another seed tries other random starts.",
    default: "1",
  },
  maxIterations: {
    type: integer(1),
    topic: "The search",
    label: "Most iterations",
    help: "Steps allowed to the final fit.",
    default: "1000",
  },
  start: {
    type: listOf(integer(1)),
    topic: "The search",
    label: "First subset",
    help: "A row to start the forward search from, counted from 1 at the top of the range.",
    default: "Chosen robustly",
  },
  batch: {
    type: integer(1),
    topic: "The search",
    label: "Batch size",
    help: "Rows added at a time. 1 is the exact search.",
    default: "1",
  },
  monitorFrom: {
    type: integer(1),
    topic: "The search",
    label: "Look for outliers from",
    help: "The subset size from which the forward search looks for outliers.",
    default: "Automatic",
  },
  rounding: {
    type: SWITCH,
    topic: "The search",
    label: "Allow for rounding",
    help: "Allows for rounded, counted, rated and 0/1 values. FALSE takes every value at its word, as the papers do.",
    default: 'TRUE, but FALSE in a search with start, monitorFrom or "bonferroni"',
  },
  grid: {
    type: listOf(number(0, 1)),
    topic: "The search",
    label: "Settings to try",
    help: "Breakdown points or efficiencies to monitor.",
    default: "50 values in steps of 0.01",
  },
  parameter: {
    type: choice(PARAMETERS),
    topic: "The search",
    label: "What varies",
    help: "What the monitor of the tau estimate varies along its grid.",
    default: '"efficiency"',
  },
  lambda: {
    type: POWERS,
    topic: "The search",
    label: "Powers to try",
    help: "A power to try.",
    default: "-1 -0.5 0 0.5 1",
  },
  minPredictors: {
    type: integer(1),
    topic: "The search",
    label: "Fewest predictors",
    help: "The smallest model to rank.",
    default: "1",
  },
  maxPredictors: {
    type: integer(1),
    topic: "The search",
    label: "Most predictors",
    help: "The largest model to rank.",
    default: "All",
  },
  minGroupSize: {
    type: integer(1),
    topic: "The search",
    label: "Smallest group, in rows",
    help: "Smaller groups are not looked for.",
    default: "5% of the rows",
  },
  stats: {
    type: SWITCH,
    topic: "What is shown",
    label: "Statistics",
    help: "Adds LINEST's four rows of statistics. It is the argument stats.",
    default: "FALSE",
  },
  interval: {
    type: choice(INTERVALS),
    topic: "What is shown",
    label: "Interval",
    help: 'Adds lower and upper limits to predictions: "confidence" for the mean, "prediction" for a new row.',
    default: "None",
  },
  confidence: {
    type: number(0.5, 0.999999),
    topic: "What is shown",
    label: "Confidence level",
    help: "The level of those limits. Given alone, it adds those for the mean.",
    default: "0.95",
  },
  tStatistics: {
    type: SWITCH,
    topic: "What is shown",
    label: "t statistics",
    help: "Adds each term's t statistic to ROBUST.MONITOR.",
    default: "FALSE",
  },
  simulations: {
    type: integer(20, 100_000),
    topic: "What is shown",
    label: "Clean samples to search",
    help: "Adds envelopes from so many simulated searches to FSR.MDR and FSM.MMD, as a check in small samples.",
    default: "None",
  },
} as const satisfies Record<string, Option>;

export type OptionName = keyof typeof OPTIONS;

/** Checked values, for those of the named options that were given. */
export type Options<Name extends OptionName = OptionName> = {
  readonly [One in Name]?: (typeof OPTIONS)[One] extends Option<infer Value> ? Value : never;
};

export const isOptionName = (name: string): name is OptionName => Object.keys(OPTIONS).includes(name);

/** The named options alone, in the order of `names`, so that equal options make equal cache keys. */
export function pickOptions<Name extends OptionName>(
  options: Options,
  names: readonly Name[],
): Options<Name> {
  const given = names.filter((name) => options[name] !== undefined);
  return Object.fromEntries(given.map((name) => [name, options[name]])) as Options<Name>;
}
