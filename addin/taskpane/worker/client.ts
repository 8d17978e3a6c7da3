import { WorkerClient } from "../../compute/worker-client";
import type { AnalysisWorker } from "./analysis.worker";

/** The pane has a worker of its own, so that a long analysis never holds up the sheet's formulas. */
export const analysisWorker = new WorkerClient<AnalysisWorker>(
  () => new Worker(/* webpackChunkName: "analysis-worker" */ new URL("./analysis.worker", import.meta.url)),
);
