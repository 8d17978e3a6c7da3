import type { SimulationOptions } from "../../../engine/forward";
import { checkInteger, progressStage, type RunOptions } from "../../../engine/core/options";
import type { OutputGrid } from "../../cells/cell";
import type { KeyedGrid, PackedGrid } from "../../cells/packed-grid";
import type { Dataset } from "../../cells/read-data";
import { slice, transpose } from "../../cells/reshape";
import { type Settings, toPairs } from "../../cells/settings";
import { type Formula, FORMULAS } from "../../functions/formulas";
import { spill } from "../../layouts";
import { OPTIONS } from "../../procedures/options";
import { perform, prepare } from "../../procedures/perform";
import type { Outcome, Procedure, Request } from "../../procedures/procedure";
import { readOptions } from "../../procedures/read-options";
import { showsDates } from "../parts/cell-format";
import { formatOfColumn, percentRowsOf, type Selection } from "./selection";
import type { Findings, FormulaUse } from "./analysis";
import { SourceTable } from "./source-table";

/** Findings, and the data that they are about. */
export interface Found extends Findings {
  /** If the whole table was to be checked: the names of its numbers that were not. */
  readonly unchecked?: readonly string[];
  readonly data: Pick<Dataset, "rows" | "skips" | "warnings" | "notes">;
}

export type Analyser = (context: Context, settings: Settings) => Found;

export function pickSettings(settings: Settings, ...names: string[]): Settings {
  return Object.fromEntries(Object.entries(settings).filter(([name]) => names.includes(name)));
}

export function withoutSettings(settings: Settings, ...names: string[]): Settings {
  return Object.fromEntries(Object.entries(settings).filter(([name]) => !names.includes(name)));
}

/** The settings that say what the model is, rather than how it is fitted. They carry over to other methods. */
export function modelSettings(settings: Settings): Settings {
  return pickSettings(settings, "intercept", "power", "family", "weights", "log");
}

/** What an analysis works with. It calls the procedures that formulas call, so the two give the same numbers. */
export class Context {
  private readonly ranges: { y?: KeyedGrid; x?: KeyedGrid };
  private readonly upright: PackedGrid;
  private known?: { rows: Int32Array; table: SourceTable };

  constructor(
    readonly selection: Selection,
    readonly onProgress?: RunOptions["onProgress"],
  ) {
    const { grid, across, top, bottom, response, span } = selection;
    const turn = (cells: PackedGrid): PackedGrid => (across ? transpose(cells) : cells);
    const upright = (this.upright = turn(grid));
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

  hasPredictors({ by = [], weights = [] }: Settings): boolean {
    const { span, names } = this.selection;
    return span.some((column) => ![by, weights].flat().includes(names[column]));
  }

  /** These settings on the chosen cells, as a formula would give them. */
  request(settings: Settings): Request {
    const { options, leaveOut, names, response, span, across, firstNumber, top, locale } = this.selection;
    const labels = {
      y: response === undefined ? undefined : names[response],
      x: span.map((column) => names[column]),
    };
    const dateColumns = [...span.keys()].filter((at) => showsDates(formatOfColumn(this.selection, span[at])));
    const percentRows = span.map((column) => percentRowsOf(this.selection, column));
    return {
      ranges: this.ranges,
      pairs: toPairs({ ...options, ...settings }),
      locale,
      reading: {
        leaveOut,
        labels,
        dateColumns,
        percentRows,
        firstRow: across ? undefined : firstNumber + top,
      },
    };
  }

  /** Runs a procedure, whose progress is the part from `from` to `to` of the whole. */
  run<Data extends Dataset, Result>(
    procedure: Procedure<Data, Result>,
    settings: Settings,
    from = 0,
    to = 1,
  ): Outcome<Data, Result> {
    return perform(procedure, this.request(settings), progressStage(this.onProgress, from, to));
  }

  /** The data alone, as the procedure would read it. */
  read<Data extends Dataset>(procedure: Procedure<Data, unknown>, settings: Settings = {}): Data {
    const request = this.request(settings);
    return prepare(procedure, request, readOptions(procedure, request)).data;
  }

  /** How to simulate the envelopes of a search, if that was asked for. */
  simulation(simulations: Settings[string] | undefined): SimulationOptions | undefined {
    if (simulations === undefined) return undefined;
    return {
      simulations: checkInteger(OPTIONS.simulations.label, simulations, 100, 100_000),
      onProgress: this.onProgress,
    };
  }

  /** What a formula on the chosen cells spills. */
  spill({ id, settings }: FormulaUse): OutputGrid {
    const { layout, method }: Formula = FORMULAS[id];
    return spill({ ...this.request(settings), layout, method }, this.onProgress);
  }

  /** The whole range, beside these rows in use. */
  table({ rows }: Pick<Dataset, "rows">): SourceTable {
    if (this.known?.rows !== rows) {
      const records = rows.map((row) => this.selection.top + row);
      this.known = { rows, table: new SourceTable(this.selection, this.upright, records) };
    }
    return this.known.table;
  }
}
