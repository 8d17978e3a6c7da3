import { progressStage, type RunOptions } from "../../../engine/core/options";
import type { PackedGrid } from "../../cells/packed-grid";
import type { Dataset } from "../../cells/read-data";
import { slice, transpose } from "../../cells/reshape";
import { type Settings, toPairs } from "../../cells/settings";
import type { Job } from "../../compute/job";
import { jobFor } from "../../compute/layouts";
import type { KeyedGrid } from "../../compute/transfer";
import { type Formula, FORMULAS } from "../../functions/formulas";
import type { Selection } from "./selection";
import type { Findings, FormulaUse } from "./analysis";
import type { SheetPositions } from "./fit-charts";

export type Analyser = (context: Context, settings: Settings) => Findings;

/** The settings that say what the model is, rather than how it is fitted. They carry over to other methods. */
export function modelSettings(settings: Settings): Settings {
  return Object.fromEntries(
    Object.entries(settings).filter(([name]) => ["intercept", "power", "family"].includes(name)),
  );
}

/** What an analysis works with. It reaches the engine only as a formula on the same cells would. */
export class Context {
  /** Its data is what `dataset` reports. */
  private latest?: Job;
  private readonly ranges: { y?: KeyedGrid; x?: KeyedGrid };

  constructor(
    private readonly selection: Selection,
    private readonly onProgress?: RunOptions["onProgress"],
  ) {
    const { grid, across, top, bottom, response, span } = selection;
    const turn = (cells: PackedGrid): PackedGrid => (across ? transpose(cells) : cells);
    const upright = turn(grid);
    const part = (columns: readonly number[]): KeyedGrid => ({
      ...turn(slice(upright, columns, top, bottom)),
      key: JSON.stringify([grid.key, across, top, bottom, columns]),
    });
    this.ranges = {
      y: response === undefined ? undefined : part([response]),
      x: span.length > 0 ? part(span) : undefined,
    };
  }

  get hasResponse(): boolean {
    return this.selection.response !== undefined;
  }

  /** A formula's job, whose progress is the part from `from` to `to` of the whole. */
  job({ id, settings }: FormulaUse, from = 0, to = 1): Job {
    const { layout, method }: Formula = FORMULAS[id];
    const { options, leaveOut, names, response, span, across, firstNumber, top } = this.selection;
    const labels = {
      y: response === undefined ? undefined : names[response],
      x: span.map((column) => names[column]),
    };
    const request = {
      layout,
      method,
      ranges: this.ranges,
      pairs: toPairs({ ...options, ...settings }),
      reading: { leaveOut, labels, firstRow: across ? undefined : firstNumber + top },
    };
    return (this.latest = jobFor(request, progressStage(this.onProgress, from, to)));
  }

  dataset(): Dataset {
    const job = this.latest ?? this.job({ id: this.hasResponse ? "ROBUST.OLS" : "ROBUST.COV", settings: {} });
    return this.hasResponse ? job.model() : job.variables();
  }

  positions({ rows }: Dataset): SheetPositions {
    const { firstNumber, top, across } = this.selection;
    return {
      axis: { label: across ? "Column number" : "Row" },
      numbers: rows.map((row) => firstNumber + top + row),
    };
  }
}
