import type { Design, RegressionData } from "../../model/design";
import { levelWithCaller, toCallerRows } from "../../model/prior-weights";
import { callerMembership, designRows } from "../caller-rows";
import type { Rows } from "../../linalg/rows";
import {
  checkInteger,
  checkOptionNames,
  checkSeed,
  type ModelOptions,
  progressStage,
  type RunOptions,
} from "../../core/options";
import { allRows } from "../../core/random";
import type { Table } from "../../core/table";
import { type Remark, type Warned, warned } from "../../findings";
import { sampleWarnings } from "../../multivariate/sample";
import { affineRows, affordableBatch, batchWarnings, distanceModel, searchSample } from "../distance-search";
import { droppedWarnings } from "../models/submodel";
import { checkSameRows } from "../on-demand";
import { regressionModel, searchDesign } from "../regression-search";
import { Detector, FEWEST_STEPS } from "../rule/detect";
import type { Law } from "../rule/envelope";
import type { Model } from "../search/model";
import { type Membership, membershipOf } from "../search/path";
import { QUICK_ROWS, runSearch } from "../search/search";
import { checkWork, MAX_STEPS, thinnedSizes } from "../sizes";
import { AIMED_SHARE, drawStarts } from "./draw-starts";
import { chooseGroups } from "./mixture";
import { PeakFinder } from "./peaks";
import { type Branch, runBranches } from "./random-starts";

export interface GroupOptions extends RunOptions {
  /**
   * Random starts. Defaults to 200, falling to 20 between 5,000 and 50,000 rows. Above 2,000 rows the rest are left
   * out once a quarter of them in a row has found no new peak.
   */
  readonly starts?: number;
  /** Where the curves begin. Defaults to 5% of the rows, and at least five rows for each coefficient or variable. */
  readonly minGroupSize?: number;
}

export const MULTIVARIATE_GROUP_OPTIONS = ["starts", "minGroupSize", "seed"] as const;
export const GROUP_OPTIONS = [...MULTIVARIATE_GROUP_OPTIONS, "intercept"] as const;

export interface GroupCurve {
  /** The minimum deletion residual or distance at each size. */
  readonly values: number[];
  readonly start: number[];
  /** How many of the starts gave this curve. */
  readonly searches: number;
  /** From this size on it is the same as that earlier curve, and need not be drawn again; null if it never is. */
  readonly joins: { readonly curve: number; readonly size: number } | null;
}

export interface GroupPeak {
  readonly curve: number;
  /** The subset size just before the curve breaks its envelopes, and the curve's value there. */
  readonly size: number;
  readonly height: number;
  /** That subset, ascending. */
  readonly rows: number[];
  /** How many of the starts led to these rows, or nearly these. */
  readonly searches: number;
  /** The number of the automatic group that it stands for, or 0. */
  readonly group: number;
}

export interface Groups extends Warned {
  readonly rowCount: number;
  /** With `rowCount`, what `envelopes` needs. */
  readonly law: Law;
  /** Every size, or 1,000 of them when there are more. */
  readonly size: number[];
  readonly curves: GroupCurve[];
  /** At most 12, the most visited first. Some are chance: see `group`. */
  readonly peaks: GroupPeak[];
  /** For each row its group, from 1 for the largest; 0 for a row in none. */
  readonly groups: number[];
  readonly groupCount: number;
  /** `batch` is 1 unless there were too many variables for exact searches. */
  readonly settings: Required<Omit<GroupOptions, "onProgress">> & {
    readonly batch: number;
    readonly intercept?: boolean;
  };
}

interface Problem {
  readonly model: Model;
  readonly law: Law;
  /** What starts are drawn from. */
  readonly rows: Rows;
  /** Only in regression, where rows of weight 0 are left out. */
  readonly design?: Design;
  readonly warnings: Remark[];
  readonly batchFor: (searches: number) => number;
}

function regressionProblem(data: RegressionData, options: ModelOptions): Problem {
  const design = searchDesign(data, options);
  const law = { kind: "regression", dimension: design.termCount } as const;
  return {
    model: regressionModel(design),
    law,
    rows: design,
    design,
    warnings: droppedWarnings(design),
    batchFor: () => 1,
  };
}

function multivariateProblem(x: Table, names?: readonly string[]): Problem {
  const sample = searchSample(x, names);
  const model = distanceModel(sample);
  return {
    model,
    law: { kind: "multivariate", dimension: sample.dimension },
    rows: affineRows(model),
    warnings: sampleWarnings(sample),
    batchFor: (searches) => affordableBatch(sample, searches),
  };
}

/** Groups of rows with different regressions, from searches with random starts (Atkinson, Riani and Cerioli 2018). */
export function findGroups(data: RegressionData, options: GroupOptions & ModelOptions = {}): Groups {
  checkOptionNames("Finding groups", options, GROUP_OPTIONS);
  const problem = regressionProblem(data, options);
  const result = solve(problem, options);
  return { ...result, settings: { ...result.settings, intercept: problem.rows.intercept } };
}

/** Clusters among several variables, in the same way. */
export function findMultivariateGroups(
  x: Table,
  options: GroupOptions & { readonly names?: readonly string[] } = {},
): Groups {
  checkOptionNames("Finding groups", options, [...MULTIVARIATE_GROUP_OPTIONS, "names"]);
  return solve(multivariateProblem(x, options.names), options);
}

/** Repeats one curve's search on the data that gave it; `subsetAt` then gives its rows at any size. */
export function groupMembership(data: RegressionData | Table, result: Groups, curve: number): Membership {
  const { start } = result.curves[checkInteger("curve", curve, 0, result.curves.length - 1)];
  const { model, rows, design } =
    result.law.kind === "regression"
      ? regressionProblem(data as RegressionData, result.settings)
      : multivariateProblem(data as Table);
  const { batch, minGroupSize } = result.settings;
  checkSameRows(rows.rowCount, result.rowCount);
  const path = runSearch(model, design ? designRows(design, start) : start, {
    batch,
    readFrom: minGroupSize,
  });
  return design ? callerMembership(design, path) : membershipOf(path);
}

function readSettings(
  { rows: { rowCount, termCount }, batchFor }: Problem,
  options: GroupOptions,
): Groups["settings"] {
  const latest = rowCount - FEWEST_STEPS;
  const usualSize = Math.max(termCount + 1, Math.min(rowCount >> 2, 5 * termCount), Math.ceil(rowCount / 20));
  const usualStarts = Math.floor(Math.min(200, Math.max(20, 1e6 / rowCount), MAX_STEPS / rowCount));
  const starts = checkInteger("starts", options.starts ?? usualStarts, 1, 2000);
  checkWork(starts, rowCount, "Use fewer starts, or a sample of the rows.");
  return {
    starts,
    minGroupSize: checkInteger("minGroupSize", options.minGroupSize ?? usualSize, termCount + 1, latest),
    seed: checkSeed(options.seed),
    batch: batchFor(starts),
  };
}

/** In a large table the searches end once this share of the starts, one after another, has found no new peak. */
const PATIENCE = 0.2;
const FEWEST_BARREN = 20;

function solve(problem: Problem, options: GroupOptions): Groups {
  const { model, law, rows, warnings, design = {} } = problem;
  const { rowCount } = rows;
  const settings = readSettings(problem, options);
  const { batch, minGroupSize } = settings;
  const starts = drawStarts(model, rows, settings);
  const size = thinnedSizes(minGroupSize, rowCount - 1, 1000);
  const finder = new PeakFinder(new Detector(law, rowCount), minGroupSize);
  const patience = rowCount > QUICK_ROWS ? Math.max(FEWEST_BARREN, PATIENCE * starts.length) : Infinity;
  const onProgress = progressStage(options.onProgress, 0, 0.9);
  const branches: Branch[] = [];
  let done = 0;
  let lastNews = 2 * AIMED_SHARE * starts.length;
  for (const branch of runBranches(model, starts, size, { batch, onProgress })) {
    done++;
    if (branch) branches.push(branch);
    if (branch && finder.add(branch)) lastNews = Math.max(lastNews, done);
    if (done - lastNews >= patience) break;
  }
  const peaks = finder.peaks();
  options.onProgress?.(0.95);
  const { chosen, groups } = chooseGroups(model, law, [...peaks.map((peak) => peak.rows), allRows(rowCount)]);
  options.onProgress?.(1);
  return {
    rowCount,
    law,
    size,
    curves: branches.map(({ curve, start, searches, into, path }) => ({
      values: size.map((at) => curve[at]),
      start: toCallerRows(design, start),
      searches,
      joins: into ? { curve: branches.indexOf(into), size: path.lastSize } : null,
    })),
    peaks: peaks.map(({ branch, rows, searches }, index) => ({
      curve: branches.indexOf(branch),
      size: rows.length,
      height: branch.curve[rows.length],
      rows: toCallerRows(design, rows),
      searches,
      group: chosen.indexOf(index) + 1,
    })),
    groups: levelWithCaller(design, groups, () => 0),
    groupCount: chosen.length,
    ...warned([...warnings, ...batchWarnings(batch)]),
    settings,
  };
}
