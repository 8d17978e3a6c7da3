import { spawnSync } from "node:child_process";
import { markdownTable } from "../../test/support/markdown";
import { GROUP } from "./by-group";
import { PREDICTOR_KINDS } from "./data";
import { hasRealHousing } from "./housing";
import { type Job, measure, type Measurement } from "./measure";
import { type Field, fitTable, ratioOf, whole, type Work, workTable } from "./tables";

const KINDS = Object.keys(PREDICTOR_KINDS) as (keyof typeof PREDICTOR_KINDS)[];
const FULL_SHEET = { rows: 1_048_575, columns: 5, repeats: 1 };

const SMALL = { rows: 40, columns: 1, repeats: 200, batch: 20, warmUps: 1000 };
const LONG = { rows: 10_000, columns: 4, repeats: 25, warmUps: 15 };
const SHAPES = [
  SMALL,
  { rows: 500, columns: 5, repeats: 25, warmUps: 25 },
  LONG,
  { rows: 2000, columns: 25, repeats: 5, warmUps: 2 },
  { rows: 2000, columns: 50, repeats: 3, warmUps: 1 },
];

const fitOf = (task: "LTS" | "MM" | "MCD", shape: Omit<Job, "task">): Job => ({
  ...shape,
  task,
  outliersIn: task === "MCD" ? "x" : "y",
});

function estimators(field: Field): string {
  const large = { rows: 100_000, columns: 9, repeats: 3, warmUps: 1 };
  const jobs = [
    ...[...SHAPES, large].map((shape) => fitOf("LTS", shape)),
    // One variable is a case of its own for MCD, so the smallest that needs a search stands beside it.
    ...[SMALL, { ...SMALL, columns: 2 }, ...SHAPES.slice(1)].map((shape) => fitOf("MCD", shape)),
    ...[...SHAPES, large].map((shape) => fitOf("MM", shape)),
  ];
  return fitTable(jobs, field);
}

function awkward(field: Field): string {
  const jobs = (["LTS", "MM"] as const).flatMap((task) =>
    KINDS.slice(1).map((kind) => fitOf(task, { ...LONG, repeats: 15, kind })),
  );
  return fitTable(jobs, field);
}

/** A case of its own and a single round, since an earlier revision may need minutes for it. */
function transform({ ours, earlier }: Field): string {
  const housing = hasRealHousing() ? (["invented", "real"] as const) : (["invented"] as const);
  const works = housing.map((kind): Work => ({
    title: `Transform, 46 cities by month (${kind === "real" ? "txhousing" : kind})`,
    job: { rows: 10_000, columns: 5, repeats: 1, task: "fan", housing: kind },
    finding: ({ results }) => `power ${results[0]}`,
  }));
  return workTable(works, { ours, earlier });
}

/** The other long waits in the task pane, each as a first call. */
function waits(field: Field): string {
  const table = { rows: 10_000, columns: 5, repeats: 1 };
  const groups = ({ results }: Measurement): string => `${results[0]} groups`;
  const works: Work[] = [
    { title: "Find groups", job: { ...table, task: "groups" }, finding: groups },
    {
      title: "Find groups, no response",
      job: { ...table, task: "multivariateGroups", outliersIn: "x" },
      finding: groups,
    },
    {
      title: "Multivariate fan",
      job: { ...table, task: "multivariateFan", outliersIn: "x" },
      finding: ({ results }) => `${results[0]} logarithms`,
    },
    {
      title: "Forward search",
      job: { ...FULL_SHEET, task: "forward" },
      finding: ({ results }) => `${whole(results[0])} outliers`,
    },
  ];
  return workTable(works, field);
}

/** The automatic procedures, in MM fits and as the rows grow. */
function automatic({ ours }: Field): string {
  const recipe = { columns: 4, outlierShare: 0.02 };
  const sizes = [
    { rows: 1000, repeats: 7, warmUps: 5 },
    { rows: 10_000, repeats: 5, warmUps: 3 },
    { rows: 100_000, repeats: 3, warmUps: 1 },
  ];
  const unit = measure({ ...LONG, ...recipe, task: "MM" }, ours);
  const lines = (
    [
      ["`fitAuto`", "auto"],
      ["`checkTable`", "check"],
    ] as const
  ).map(([title, task]) => {
    const runs = sizes.map((size) => measure({ ...recipe, ...size, task }, ours));
    return [
      title,
      ...runs.map(({ milliseconds }) => whole(milliseconds)),
      ratioOf(runs[1], unit),
      ratioOf(runs[2], runs[1]),
    ];
  });
  const headings = sizes.map(({ rows }) => `${whole(rows)} rows, ms`);
  return markdownTable(["4 predictors", ...headings, "In MM fits, at 10,000", "100,000 / 10,000"], lines);
}

/** Series: as one grows, and 1,000 short ones in MM fits. */
function series({ ours }: Field): string {
  const tasks = [
    ["`fitAuto`", "auto"],
    ["`checkTable`", "check"],
  ] as const;
  const growing = tasks.flatMap(([title, task]) =>
    (["hours", "days"] as const).map((spacing) => {
      const runs = [10_000, 100_000].map((rows) =>
        measure({ task, rows, columns: 1, repeats: 1, series: { spacing, length: rows } }, ours),
      );
      return [
        `${title}, ${spacing}`,
        ...runs.map(({ milliseconds }) => whole(milliseconds)),
        ratioOf(runs[1], runs[0]),
      ];
    }),
  );
  const each = {
    rows: 48,
    columns: 1,
    series: { spacing: "months", length: 48 },
    repeats: 1000,
    batch: 1000,
    warmUps: 200,
  } as const;
  const unit = measure({ ...each, task: "MM" }, ours);
  const products = [
    ["`fitAuto` on each", measure({ ...each, task: "auto" }, ours).milliseconds] as const,
    ...tasks.map(([title, task]) => {
      const { milliseconds } = measure(
        { task, rows: 48_000, columns: 2, repeats: 1, series: each.series },
        ours,
      );
      return [`${title} on the long table`, milliseconds / 1000] as const;
    }),
  ].map(([title, time]) => [title, time.toFixed(2), (time / unit.milliseconds).toFixed(1)]);
  return [
    markdownTable(["One series", "10,000 rows, ms", "100,000 rows, ms", "Ratio"], growing),
    markdownTable(["1,000 products of 48 months", "ms a product", "In MM fits"], products),
  ].join("\n\n");
}

/** `ROBUST.LTS` with `by`, from packed cells to the table, in one thread. */
function by({ ours }: Field): string {
  const counts = [5000, 50_000];
  const runs = counts.map((groups) =>
    measure({ ...GROUP, rows: groups * GROUP.rows, task: "byGroup", repeats: 1 }, ours),
  );
  const lines = runs.map((run, place) => [
    whole(counts[place]),
    whole(run.results[0]),
    whole(run.milliseconds),
    whole(run.megabytes),
    ratioOf(run, runs[0]),
    (run.megabytes / runs[0].megabytes).toFixed(1),
  ]);
  return markdownTable(
    ["Groups of 40 rows", "Rows spilled", "Ours, ms", "Peak MB", "Time, ratio", "Memory, ratio"],
    lines,
  );
}

/** The same in a browser, which needs the site built. */
function byInBrowser(): string {
  const { status, stdout, stderr } = spawnSync("npm run --silent bench:browser -- by", {
    shell: true,
    encoding: "utf8",
  });
  if (status !== 0)
    return `Left out: ${/^\w*Error: (.*)/m.exec(stderr)?.[1] ?? "`npm run bench:browser` failed."}`;
  return stdout.slice(stdout.indexOf("| Work")).trim();
}

function growth({ ours }: Field): string {
  const lines = KINDS.flatMap((kind) =>
    [0, 0.3].map((outlierShare) => {
      const job = { task: "forward", columns: 4, kind, outlierShare } as const;
      const small = measure({ ...job, rows: 20_000, repeats: 7 }, ours);
      const large = measure({ ...job, rows: 200_000, repeats: 3 }, ours);
      return [
        kind,
        `${100 * outlierShare}%`,
        whole(small.milliseconds),
        whole(large.milliseconds),
        ratioOf(large, small),
      ];
    }),
  );
  return markdownTable(["4 predictors", "Outliers", "20,000 rows, ms", "200,000 rows, ms", "Ratio"], lines);
}

function forward({ ours, robustbase }: Field): string {
  const long = { task: "forward", rows: 100_000, columns: 1, repeats: 7 } as const;
  const short = { task: "forwardFromStart", rows: 20_000, columns: 2, repeats: 5 } as const;
  const works: Work[] = [
    {
      title: "Forward search",
      job: long,
      finding: (own) =>
        robustbase
          ? `\`ltsReg\` takes ${ratioOf(robustbase({ ...long, task: "LTS" }), own)} times as long`
          : "",
    },
    {
      title: "Forward search from a given start",
      job: short,
      finding(own) {
        const plain = measure({ ...short, task: "plainForward", repeats: 1 }, ours);
        const same = Math.abs(own.results[0] / plain.results[0] - 1) < 1e-9;
        const ratio = whole(plain.milliseconds / own.milliseconds);
        return `the textbook search takes ${ratio} times as long; curves ${same ? "agree" : "DIFFER"}`;
      },
    },
  ];
  return workTable(works, { ours });
}

function sheet({ ours }: Field): string {
  const works = (["LTS", "MM", "MCD"] as const).map((task) => ({
    title: task,
    job: fitOf(task, FULL_SHEET),
  }));
  return workTable(works, { ours });
}

/** At the stated limits on predictors and cells. */
function limits({ ours }: Field): string {
  const wide = { rows: 2000, columns: 100, outlierShare: 0.01, repeats: 1 };
  const jobs: Job[] = [
    ...(["LTS", "MM", "MCD", "forward"] as const).map((task) => ({ ...wide, task })),
    ...(["LTS", "MM"] as const).map((task) => ({ ...wide, rows: 200_000, task })),
    { ...wide, rows: 50_000, columns: 25, task: "forward" },
  ];
  return workTable(
    jobs.map((job) => ({ title: job.task === "forward" ? "Forward search" : job.task, job })),
    { ours },
  );
}

function monitor({ ours }: Field): string {
  const works = [
    { rows: 500, columns: 5, repeats: 15 },
    { rows: 10_000, columns: 4, repeats: 9 },
    { rows: 30_000, columns: 1, repeats: 9 },
  ].map((size): Work => ({
    title: "S over 50 breakdown points",
    job: { ...size, task: "monitor" },
    finding: (own) => `${ratioOf(own, measure({ ...size, task: "S" }, ours))} times one S fit`,
  }));
  return workTable(works, { ours });
}

function leverage({ ours }: Field): string {
  const work: Work = {
    title: "LTS with 40% bad leverage points",
    job: {
      task: "ltsError",
      rows: 50_000,
      columns: 4,
      spread: 10,
      outlierShare: 0.4,
      outliersIn: "x",
      repeats: 5,
    },
    finding: ({ results }) => `coefficients within ${Math.max(...results).toFixed(3)} of the true 1`,
  };
  return workTable([work], { ours });
}

export const CASES: Record<string, (field: Field) => string> = {
  estimators,
  awkward,
  transform,
  waits,
  automatic,
  series,
  by,
  "by-browser": byInBrowser,
  growth,
  forward,
  sheet,
  limits,
  monitor,
  leverage,
};
