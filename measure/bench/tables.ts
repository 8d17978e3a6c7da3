import { formatCount } from "../../engine/core/wording";
import { markdownTable } from "../../test/support/markdown";
import { contest } from "./contest";
import type { Recipe } from "./data";
import { type Job, measure, type Measurement, type OwnMeasurement } from "./measure";
import type { Revision } from "./revision";

/** Who takes part in a run. */
export interface Field {
  readonly ours: Revision;
  /** Absent unless one was asked for. */
  readonly earlier?: Revision;
  /** Absent where R is. */
  readonly robustbase?: (job: Job) => Measurement;
  /** How often each comparison is repeated. */
  readonly rounds: number;
}

export const whole = (value: number): string => formatCount(Math.round(value));
const timeOf = (value: number): string => (value < 10 ? value.toPrecision(2) : whole(value));
export const ratioOf = (theirs: Measurement, ours: Measurement): string =>
  (theirs.milliseconds / ours.milliseconds).toFixed(1);
const shapeOf = ({ rows, columns, kind = "normal" }: Recipe): string =>
  `${formatCount(rows)} × ${columns}${kind === "normal" ? "" : `, ${kind}`}`;

/** Objectives this close, relatively, count as the same. */
const SAME = 1e-8;

function compareObjectives(ours: Measurement, theirs: Measurement): string {
  const gaps = ours.results.map((value, set) => value / theirs.results[set] - 1).filter(Number.isFinite);
  const [lower, higher] = [-1, 1].map((sign) => gaps.filter((gap) => sign * gap > SAME).length);
  const mean = gaps.reduce((sum, gap) => sum + gap, 0) / gaps.length;
  const failed = ours.results.length - gaps.length;
  return [
    `${lower} / ${gaps.length - lower - higher} / ${higher}`,
    ...(lower + higher > 0 ? [`mean ${mean > 0 ? "+" : "−"}${Math.abs(mean).toExponential(0)}`] : []),
    ...(failed > 0 ? [`${failed} failed`] : []),
  ].join(", ");
}

/** Our time, and for each rival how many times as long it takes and how the objectives compare. */
export function fitTable(jobs: readonly Job[], { ours, earlier, robustbase, rounds }: Field): string {
  const rivals = [
    ...(robustbase ? [{ name: "R", run: robustbase }] : []),
    ...(earlier ? [{ name: earlier.name, run: (job: Job) => measure(job, earlier) }] : []),
  ];
  const lines = jobs.map((job) => {
    const { own, rivals: others } = contest(
      rounds,
      () => measure(job, ours),
      rivals.map(
        ({ run }) =>
          () =>
            run(job),
      ),
    );
    const compared = others.flatMap(({ measurement, ratio }) => [
      ratio.toFixed(1),
      compareObjectives(own, measurement),
    ]);
    return [job.task, shapeOf(job), whole(own.firstMilliseconds), timeOf(own.milliseconds), ...compared];
  });
  const headings = rivals.flatMap(({ name }) => [`${name} / ours`, `Objective against ${name}`]);
  return markdownTable(["Fit", "Data", "First call, ms", "Ours, ms", ...headings], lines);
}

export interface Work {
  readonly title: string;
  readonly job: Job;
  /** What the result shows. */
  readonly finding?: (measurement: OwnMeasurement) => string;
}

/** Our time and memory, and those of the earlier revision if it is given. */
export function workTable(
  works: readonly Work[],
  { ours, earlier, rounds = 1 }: Pick<Field, "ours"> & Partial<Field>,
): string {
  const hasFindings = works.some(({ finding }) => finding);
  const lines = works.map(({ title, job, finding }) => {
    const { own, rivals } = contest(
      rounds,
      () => measure(job, ours),
      earlier ? [() => measure(job, earlier)] : [],
    );
    const found = (measurement: OwnMeasurement): string[] =>
      hasFindings ? [finding?.(measurement) ?? ""] : [];
    return [
      job.housing ? title : `${title}, ${shapeOf(job)}`,
      whole(own.milliseconds),
      whole(own.megabytes),
      ...found(own),
      ...rivals.flatMap(({ measurement, ratio }) => [ratio.toFixed(1), ...found(measurement)]),
    ];
  });
  const found = (heading: string): string[] => (hasFindings ? [heading] : []);
  const theirs = earlier ? [`${earlier.name} / ours`, ...found(`Finding at ${earlier.name}`)] : [];
  return markdownTable(["Work", "Ours, ms", "Peak MB", ...found("Finding"), ...theirs], lines);
}
