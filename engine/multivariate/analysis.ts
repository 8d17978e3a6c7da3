import { progressStage } from "../core/options";
import { allRows } from "../core/random";
import { indicator, rowsWhere } from "../core/select";
import { pickColumns, pickTableRows } from "../core/table";
import { formatCount } from "../core/wording";
import type { Progress } from "../sampling/candidates";
import { type Assessment, assessScatter, ordinaryRows, outliersOf, type RowWeights } from "./assessment";
import { cutoffLeaving, individualLimit } from "./cutoffs";
import type { Scatter } from "./estimate";
import { LEAST_BREAKDOWN, rawEstimate, type ScatterSettings, testLevel, USUAL_LEVEL } from "./methods";
import { describePlane, type Plane, planeOf } from "./plane";
import { type Cloud, toWorkingCoordinates } from "./sample";
import { Steps } from "./steps";

/** The search and its outcome, and how to make the same of another setting's estimate. */
export interface Examination {
  readonly assessment: Assessment;
  /** What was searched: the cloud itself, unless its ties had to be spread out. */
  readonly searched: Cloud;
  readonly steps?: Steps;
  assess(settings: ScatterSettings, raw: Scatter): Assessment;
}

export function analyse(sample: Cloud, settings: ScatterSettings, onProgress?: Progress): Assessment {
  const { assessment } = examine(sample, settings, onProgress);
  if ((settings.method !== "S" && settings.method !== "MM") || assessment.status === "exact")
    return assessment;
  const check = examine(sample, checkingSettings(settings, settings.breakdown)).assessment;
  const warning = absorptionWarning(assessment, check);
  return warning ? { ...assessment, warnings: [...assessment.warnings, warning] } : assessment;
}

/** A quick MCD, to check another estimate by. */
export function checkingSettings(settings: ScatterSettings, breakdown: number): ScatterSettings {
  return {
    ...settings,
    method: "MCD",
    breakdown,
    rule: "simultaneous",
    alpha: testLevel(settings),
    starts: Math.ceil(settings.starts / 5),
  };
}

/** With several variables, a smooth loss can take in a large compact group without a sign (Rocke 1996). */
export function absorptionWarning(assessment: Assessment, check: Assessment): string | undefined {
  const [own, others] = [assessment, check].map((result) => outliersOf(result).length);
  // Two sound estimates can differ over the rows near the cut-off, but not by this much.
  if (others <= 2 * own + Math.max(3, check.distances.length / 20)) return undefined;
  return `MCD flags ${formatCount(others)} rows and this estimate ${formatCount(own)}, so it has probably taken in a group of outliers. Use MCD for this data.`;
}

/** Searches the cloud, and allows for columns that move in steps. */
export function examine(sample: Cloud, settings: ScatterSettings, onProgress?: Progress): Examination {
  const steps = settings.rounding ? Steps.of(sample) : undefined;
  const resists = settings.method !== "Classical";
  if (!steps?.plainlyCoarse || !resists) {
    const raw = rawEstimate(sample, settings, onProgress);
    const plain = analyseFrom(sample, settings, raw);
    if (!steps || !resists || !isSpoiltByTies(sample, steps, raw, plain)) {
      const assess: Examination["assess"] = (own, estimate) =>
        confirmed(analyseFrom(sample, own, estimate), own, steps);
      return { assessment: confirmed(plain, settings, steps), searched: sample, steps, assess };
    }
  }
  const searched = steps.dithered(settings.seed);
  const assess: Examination["assess"] = (own, estimate) =>
    judgeCoarse(
      sample,
      steps,
      own,
      analyseFrom(searched, { ...own, rule: "simultaneous", alpha: testLevel(own) }, estimate),
    );
  // A second search has no share of the progress left, but can still be stopped.
  const progress = steps.plainlyCoarse ? onProgress : progressStage(onProgress, 1, 1);
  return { assessment: assess(settings, rawEstimate(searched, settings, progress)), searched, steps, assess };
}

/** A relation between columns that this share of the rows obey is an identity, which a row can break by one step. */
const IDENTITY_SHARE = 0.9;

function isSpoiltByTies(sample: Cloud, steps: Steps, raw: Scatter, plain: Assessment): boolean {
  const plane = planeOf(sample, raw);
  if (plane && plane.columns.length > 1 && plane.rows.length >= IDENTITY_SHARE * sample.rowCount)
    return false;
  const rows = ordinaryRows(plain);
  if (!plane) return steps.grainOf(rows) === "coarse";
  return steps
    .test(rows, USUAL_LEVEL / sample.rowCount)
    .passing.some((row) => plain.distances[row] === Infinity);
}

/** Without the flags that rounding accounts for. */
function confirmed(assessment: Assessment, { rule, alpha }: ScatterSettings, steps?: Steps): Assessment {
  const { status, distances, cutoff } = assessment;
  if (!steps || rule === "individual" || status === "exact") return assessment;
  const flagged = distances.length - steps.readmit(ordinaryRows(assessment), alpha).length;
  return { ...assessment, cutoff: cutoffLeaving(flagged, distances, cutoff) };
}

/** The estimate is the plain mean and covariance of the rows that pass, unless they do lie on a plane. */
function judgeCoarse(
  sample: Cloud,
  steps: Steps,
  settings: ScatterSettings,
  dithered: Assessment,
): Assessment {
  const { distances, cutoff, passing } = steps.screen(dithered, testLevel(settings));
  // An absurd value among the ordinary rows leaves no digits to test the others by.
  if (2 * passing.length < sample.rowCount) return dithered;
  const plane = planeOf(sample, { subset: passing });
  if (plane) return analyseWithin(sample, settings, plane);
  const settled = dithered.status !== "iteration-limit";
  return {
    status: settled ? "converged" : "iteration-limit",
    raw: dithered.raw,
    final: {
      weights: indicator(sample.rowCount, passing),
      subset: passing,
      factor: 1 / (passing.length - 1),
    },
    distances,
    cutoff:
      settings.rule === "individual" ? Math.sqrt(individualLimit(settings.alpha, sample.dimension)) : cutoff,
    warnings: settled ? [] : dithered.warnings,
  };
}

/** Everything after the search, for continuous columns. */
export function analyseFrom(sample: Cloud, settings: ScatterSettings, raw: Scatter): Assessment {
  const plane = settings.method === "Classical" ? undefined : planeOf(sample, raw);
  return plane ? analyseWithin(sample, settings, plane) : assessScatter(sample, settings, raw);
}

/** An exact fit: the rows off the plane are outliers, and those on it are analysed in one dimension fewer. */
function analyseWithin(sample: Cloud, settings: ScatterSettings, plane: Plane): Assessment {
  const { rowCount, source, names, droppedColumns } = sample;
  const { rows } = plane;
  const implied = [...droppedColumns, plane.columns[plane.columns.length - 1]];
  const free = [...rowsWhere(names.length, (column) => !implied.includes(column))];
  const table = pickTableRows(pickColumns(source, free), rows);
  const within = toWorkingCoordinates(
    table,
    free.map((column) => names[column]),
  );
  const inner =
    within.dimension > 0
      ? analyseKeeping(within, settings, Math.ceil(rowCount / 2))
      : onePoint(rows.length, settings);

  const spread = (part: Float64Array, elsewhere: number): Float64Array => {
    const whole = new Float64Array(rowCount).fill(elsewhere);
    rows.forEach((row, place) => (whole[row] = part[place]));
    return whole;
  };
  const lift = ({ weights, factor, subset }: RowWeights): RowWeights => ({
    weights: spread(weights, 0),
    factor,
    subset: subset.map((place) => rows[place]),
  });
  return {
    status: "exact",
    raw: lift(inner.raw),
    final: lift(inner.final),
    distances: spread(inner.distances, Infinity),
    cutoff: inner.cutoff,
    warnings: [describePlane(sample, plane), ...inner.warnings],
  };
}

/** A majority cannot be outliers, so the rows on a plane are analysed at a breakdown point that keeps `least` of them. */
function analyseKeeping(sample: Cloud, settings: ScatterSettings, least: number): Assessment {
  const method = sample.rowCount > 2 * sample.dimension ? settings.method : "Classical";
  const assessment = analyse(sample, { ...settings, method });
  if (ordinaryRows(assessment).length >= least) return assessment;
  if (settings.breakdown / 2 >= LEAST_BREAKDOWN)
    return analyseKeeping(sample, { ...settings, breakdown: settings.breakdown / 2 }, least);
  const cutoff = cutoffLeaving(sample.rowCount - least, assessment.distances, assessment.cutoff);
  return Number.isFinite(cutoff) ? { ...assessment, cutoff } : assessment;
}

function onePoint(rowCount: number, { alpha }: ScatterSettings): Assessment {
  const all = { weights: new Float64Array(rowCount).fill(1), factor: 1, subset: allRows(rowCount) };
  const cutoff = Math.sqrt(individualLimit(alpha, 1));
  return {
    status: "exact",
    raw: all,
    final: all,
    distances: new Float64Array(rowCount),
    cutoff,
    warnings: [],
  };
}
