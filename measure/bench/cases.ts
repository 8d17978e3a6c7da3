import { formatCount } from "../../engine/core/wording";
import { markdownTable } from "../../test/support/markdown";
import { PREDICTOR_KINDS, type Recipe } from "./data";
import { type Job, measure, type Measurement } from "./measure";

/** Absent where R is. */
type Peer = ((job: Job) => Measurement) | undefined;

const KINDS = Object.keys(PREDICTOR_KINDS) as (keyof typeof PREDICTOR_KINDS)[];
const whole = (value: number): string => formatCount(Math.round(value));
const verdict = (target: string, met: boolean): string => `${target}: ${met ? "met" : "MISSED"}`;
const shapeOf = ({ rows, columns, kind = "normal" }: Recipe): string =>
  `${formatCount(rows)} × ${columns}${kind === "normal" ? "" : `, ${kind}`}`;

/** Objectives this close, relatively, count as the same. */
const SAME = 1e-8;

function compareObjectives(ours: Measurement, theirs: Measurement): string[] {
  const gaps = ours.results.map((value, set) => value / theirs.results[set] - 1).filter(Number.isFinite);
  const [lower, higher] = [-1, 1].map((sign) => gaps.filter((gap) => sign * gap > SAME).length);
  const failed = ours.results.length - gaps.length;
  return [
    `${lower} / ${gaps.length - lower - higher} / ${higher}${failed ? ` (R failed on ${failed})` : ""}`,
    higher > 0 ? Math.max(...gaps).toExponential(0) : "",
  ];
}

function againstRobustbase(jobs: readonly (Job & { target: number })[], peer: Peer): string {
  const lines = jobs.map((job) => {
    const ours = measure(job);
    const own = [
      job.task,
      shapeOf(job),
      whole(ours.megabytes),
      whole(ours.firstMilliseconds),
      whole(ours.milliseconds),
    ];
    const theirs = peer?.(job);
    if (!theirs) return own;
    const ratio = theirs.milliseconds / ours.milliseconds;
    return [
      ...own,
      whole(theirs.milliseconds),
      ratio.toFixed(1),
      verdict(`${job.target}×`, ratio >= job.target),
      ...compareObjectives(ours, theirs),
    ];
  });
  const peerHeadings = ["R, ms", "R / ours", "Target", "Our objective lower / same / higher", "Worst excess"];
  return markdownTable(
    ["Fit", "Data", "Peak MB", "First call, ms", "Ours, ms", ...(peer ? peerHeadings : [])],
    lines,
  );
}

function estimators(peer: Peer): string {
  const everyday = (["LTS", "MM", "MCD"] as const).flatMap((task) =>
    [
      { rows: 500, columns: 5 },
      { rows: 10_000, columns: 4 },
    ].map((shape) => ({
      ...shape,
      task,
      outliersIn: task === "MCD" ? ("x" as const) : ("y" as const),
      repeats: 25,
      target: 1,
    })),
  );
  const large = { rows: 100_000, columns: 9, repeats: 5 };
  return againstRobustbase(
    [...everyday, { ...large, task: "LTS", target: 3 }, { ...large, task: "MM", target: 2 }],
    peer,
  );
}

function awkward(peer: Peer): string {
  const jobs = KINDS.slice(1).flatMap((kind) =>
    (["LTS", "MM"] as const).map((task) => ({
      task,
      kind,
      rows: 10_000,
      columns: 4,
      repeats: 15,
      target: 1,
    })),
  );
  return againstRobustbase(jobs, peer);
}

function growth(): string {
  const lines = KINDS.flatMap((kind) =>
    [0, 0.3].map((outlierShare) => {
      const job = { task: "forward", columns: 4, kind, outlierShare } as const;
      const [small, large] = [
        measure({ ...job, rows: 20_000, repeats: 7 }),
        measure({ ...job, rows: 200_000, repeats: 3 }),
      ];
      const ratio = large.milliseconds / small.milliseconds;
      return [
        kind,
        `${100 * outlierShare}%`,
        whole(small.milliseconds),
        whole(large.milliseconds),
        ratio.toFixed(1),
        verdict("at most 20", ratio <= 20),
      ];
    }),
  );
  return markdownTable(
    ["4 predictors", "Outliers", "20,000 rows, ms", "200,000 rows, ms", "Ratio", "Target"],
    lines,
  );
}

const POINT_HEADINGS = ["Work", "Ours, ms", "Peak MB", "Finding", "Target"];
function pointLine(
  title: string,
  job: Job,
  judge: (ours: Measurement & { megabytes: number }) => string[],
): string[] {
  const ours = measure(job);
  return [`${title}, ${shapeOf(job)}`, whole(ours.milliseconds), whole(ours.megabytes), ...judge(ours)];
}

function forward(peer: Peer): string {
  const long = { task: "forward", rows: 100_000, columns: 1, repeats: 7 } as const;
  const short = { task: "forwardFromStart", rows: 20_000, columns: 2, repeats: 5 } as const;
  return markdownTable(POINT_HEADINGS, [
    pointLine("Forward search", long, ({ milliseconds }) => {
      const theirs = peer?.({ ...long, task: "LTS" }).milliseconds;
      return theirs
        ? [`\`ltsReg\` takes ${whole(theirs)} ms`, verdict("no slower", milliseconds <= theirs)]
        : ["", "needs R"];
    }),
    pointLine("Forward search from a given start", short, ({ milliseconds, results }) => {
      const plain = measure({ ...short, task: "plainForward", repeats: 1 });
      const same = Math.abs(results[0] / plain.results[0] - 1) < 1e-9;
      const ratio = plain.milliseconds / milliseconds;
      return [
        `the textbook search takes ${whole(ratio)} times as long; curves ${same ? "agree" : "DIFFER"}`,
        verdict("30×", same && ratio >= 30),
      ];
    }),
  ]);
}

function sheet(): string {
  const size = { rows: 1_048_575, columns: 5, repeats: 1 };
  const fits = (megabytes: number): string => verdict("under 1 GB", megabytes < 1000);
  return markdownTable(POINT_HEADINGS, [
    pointLine("Forward search", { ...size, task: "forward" }, ({ megabytes, results }) => [
      `flags ${whole(results[0])}; ${whole(0.3 * size.rows)} were shifted`,
      fits(megabytes),
    ]),
    ...(["LTS", "MM", "MCD"] as const).map((task) =>
      pointLine(task, { ...size, task, outliersIn: task === "MCD" ? "x" : "y" }, ({ megabytes }) => [
        "",
        fits(megabytes),
      ]),
    ),
  ]);
}

/** At the stated limits on predictors and cells. */
function limits(): string {
  const wide = { rows: 2000, columns: 100, outlierShare: 0.01, repeats: 1 };
  const largest = { ...wide, rows: 200_000 };
  const jobs: Job[] = [
    ...(["LTS", "MM", "MCD", "forward"] as const).map((task) => ({ ...wide, task })),
    ...(["LTS", "MM"] as const).map((task) => ({ ...largest, task })),
    { ...wide, rows: 50_000, columns: 25, task: "forward" },
  ];
  const lines = jobs.map((job) =>
    pointLine(job.task === "forward" ? "Forward search" : job.task, job, () => []),
  );
  return markdownTable(POINT_HEADINGS.slice(0, 3), lines);
}

function monitor(): string {
  const lines = [
    { rows: 500, columns: 5, repeats: 15 },
    { rows: 10_000, columns: 4, repeats: 9 },
    { rows: 30_000, columns: 1, repeats: 9 },
  ].map((size) =>
    pointLine("S over 50 breakdown points", { ...size, task: "monitor" }, ({ milliseconds }) => {
      const ratio = milliseconds / measure({ ...size, task: "S" }).milliseconds;
      return [`${ratio.toFixed(1)} times one S fit`, verdict("at most 10", ratio <= 10)];
    }),
  );
  return markdownTable(POINT_HEADINGS, lines);
}

function leverage(): string {
  const job = {
    task: "ltsError",
    rows: 50_000,
    columns: 4,
    spread: 10,
    outlierShare: 0.4,
    outliersIn: "x",
    repeats: 5,
  } as const;
  const line = pointLine("LTS with 40% bad leverage points", job, ({ results }) => {
    const worst = Math.max(...results);
    return [`coefficients within ${worst.toFixed(3)} of the true 1`, verdict("the true plane", worst < 0.05)];
  });
  return markdownTable(POINT_HEADINGS, [line]);
}

export const CASES: Record<string, (peer: Peer) => string> = {
  estimators,
  awkward,
  growth,
  forward,
  sheet,
  limits,
  monitor,
  leverage,
};
