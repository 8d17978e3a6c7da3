import { RobustError } from "../../../engine/core/errors";
import type { Fit, FitStatus } from "../../../engine/model/fit";
import { checkBoolean } from "../../../engine/core/options";
import { predict, type PredictOptions } from "../../../engine/model/predict";
import { diagnose, type Diagnostics } from "../../../engine/diagnostics/diagnose";
import { fitRegression, REGRESSION_METHODS, regressionMethod } from "../../../engine/methods/regression";
import { coefficientTable, linestTable } from "../../cells/fit-cells";
import { readNewRows } from "../../cells/read-new-rows";
import { alongside, flagColumn, numberCell, numberColumn, type RowColumn } from "../../cells/result-cells";
import type { Job, Layout } from "../job";

export function fitOf(job: Job): Fit {
  return job.compute("fit", (options) => fitRegression(job.method, job.model(), options));
}

export function diagnosticsOf(job: Job): Diagnostics {
  return job.compute("diagnostics", ({ seed, onProgress }) =>
    diagnose(job.model(), fitOf(job), { seed, onProgress }),
  );
}

/** For layouts that have no room for a warning. */
export function settled<Result extends { status: FitStatus }>(result: Result): Result {
  if (result.status !== "iteration-limit") return result;
  throw new RobustError(
    "degenerate",
    "The fit did not settle within the iteration limit. Raise maxIterations, or try another method.",
  );
}

const ANY_METHOD = {
  input: "model",
  methods: ["MM", ...REGRESSION_METHODS.map(({ name }) => name).filter((name) => name !== "MM")],
  engineOptions: (method: string) => regressionMethod(method).options,
} as const;

function trend(job: Job): ReturnType<Layout["spill"]> {
  const model = job.model();
  const { newX, x } = job.request.ranges;
  const given = newX ?? x;
  const target = given ? readNewRows(given, model, job.readOptions, !newX) : model;
  const { interval, confidence } = job.settings as PredictOptions;
  const { values, lower, upper } = predict(settled(fitOf(job)), target.x, { interval, confidence });
  const column = (heading: string, numbers: number[]): RowColumn => [
    heading,
    (row) => numberCell(numbers[row]),
  ];
  const bounds =
    interval === undefined && confidence === undefined
      ? []
      : [column("Lower", lower), column("Upper", upper)];
  return alongside(target, [column("Fitted", values), ...bounds]);
}

export const REGRESSION_LAYOUTS = {
  coefficients: { ...ANY_METHOD, spill: (job) => coefficientTable(job.model(), fitOf(job)) },
  outliers: {
    ...ANY_METHOD,
    spill: (job) => alongside(job.model(), [flagColumn(settled(fitOf(job)).outliers)]),
  },
  linest: {
    ...ANY_METHOD,
    displayOptions: ["stats"],
    spill: (job) => linestTable(settled(fitOf(job)), checkBoolean("stats", job.settings.stats ?? false)),
  },
  trend: { ...ANY_METHOD, displayOptions: ["interval", "confidence"], spill: trend },
  diagnostics: {
    ...ANY_METHOD,
    spill(job) {
      const { fitted, residuals, weights } = settled(fitOf(job));
      const { scaledResiduals, distances, kinds } = diagnosticsOf(job);
      return alongside(job.model(), [
        numberColumn("Fitted", fitted),
        numberColumn("Residual", residuals),
        numberColumn("Scaled residual", scaledResiduals),
        numberColumn("Robust weight", weights),
        numberColumn("Robust distance", distances),
        ["Kind of row", (row) => kinds[row]],
      ]);
    },
  },
} satisfies Record<string, Layout>;
