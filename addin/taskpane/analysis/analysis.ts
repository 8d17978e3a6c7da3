import type { SeriesView } from "../../../engine/series/explain";
import type { Remark } from "../../../engine/findings";
import type { OutputGrid } from "../../cells/cell";
import type { Settings } from "../../cells/settings";
import type { Skip } from "../../cells/skips";
import type { FormulaId } from "../../functions/formulas";
import type { ChartSpec, RowClasses } from "../charts/chart-spec";
import type { Coverage } from "./coverage";
import type { Entry, Suspect } from "./entries";
import type { Expectations } from "./expectation-charts";

/** A formula on the wizard's data. Values and live formulas are both made from this, so they agree. */
export interface FormulaUse {
  readonly id: FormulaId;
  readonly settings: Settings;
}

export interface SummaryFormula extends FormulaUse {
  /** A heading over its table in a live report. */
  readonly title: string;
}

export interface ListColumn {
  readonly title: string;
  /** These follow the list's `rows`. */
  readonly values: Float64Array;
  /** The column of the source range whose units and number format it has. */
  readonly formatOf?: number;
  /** For reports; the pane has no room for it. */
  readonly wide?: boolean;
}

/** Some rows, with a few figures each. */
export interface RowList {
  /** What each row has beyond its figures, as a cell to decide on. */
  readonly details?: readonly Pick<Suspect, "cause" | "chart">[];
  readonly title: string;
  readonly note?: string;
  /** Places among the rows in use. */
  readonly rows: Int32Array;
  /** The table's own name for each row, if it has any. */
  readonly labels?: { readonly title: string; readonly values: readonly string[] };
  readonly columns: readonly ListColumn[];
  readonly reasons?: readonly string[];
  readonly folded?: boolean;
}

export interface ResultTable {
  readonly title: string;
  /** The first row holds headings. */
  readonly cells: OutputGrid;
  readonly note?: string;
  readonly folded?: boolean;
}

export interface Slider {
  readonly label: string;
  readonly values: readonly number[];
  readonly initial: number;
  /** What to say at each of `values`. */
  readonly readouts: readonly string[];
  /** The value from which each row stays in the subset. */
  readonly entry?: ArrayLike<number>;
}

/** Offered as a button that marks them. */
export interface RowSet {
  readonly label: string;
  readonly rows: Int32Array;
}

export interface ChartSection {
  readonly title: string;
  readonly charts: readonly ChartSpec[];
  readonly slider?: Slider;
  readonly rowSets?: readonly RowSet[];
}

/** Groups that were analysed one by one. */
export interface GroupRanking {
  /** A row for each group, the one with most wrong in it first. */
  readonly table: ResultTable;
  /** For each row in use, its group's place below the table's headings. */
  readonly ofRow: Int32Array;
  readonly expectations: Expectations;
  /** The groups that run in time. */
  readonly series?: SeriesView;
}

/** One click that carries the data on to another wizard. */
export interface FollowUp {
  readonly label: string;
  readonly wizard: string;
  readonly settings?: Settings;
  /** Places among the columns now chosen as predictors; all of them by default. */
  readonly predictors?: readonly number[];
  /** The response joins the numeric predictors as one more variable. */
  readonly withoutResponse?: boolean;
  /** Offered only beside the form chosen. */
  readonly folded?: boolean;
}

/** What a wizard found, as plain data. The result screen and the report show any such thing. */
export interface Findings {
  readonly headline: string;
  /** What it does to the fit, and how sure we are. */
  readonly explanation: readonly string[];
  readonly warnings: readonly Remark[];
  readonly classes: RowClasses;
  /** How many rows were judged, if some of those in use, such as totals, were kept apart. */
  readonly usedCount?: number;
  /** Nothing could be judged, so there is nothing to send to the workbook. */
  readonly isEmpty?: boolean;
  /** How the expected values were made, for the few who ask. */
  readonly form?: string;
  /** The fitted model, in the table's names. */
  readonly equation?: string;
  /** A sentence for each term, in the table's units and with its 95% interval. */
  readonly effects?: readonly string[];
  /** The chart that tells the finding best. It is not repeated in `sections`. */
  readonly leadChart?: ChartSpec;
  readonly groups?: GroupRanking;
  /** Cells to decide on, the worst first. Left out by a wizard that asks for no decisions. */
  readonly suspects?: readonly Suspect[];
  readonly rowLists?: readonly RowList[];
  readonly rowSets?: readonly RowSet[];
  readonly tables: readonly ResultTable[];
  readonly sections: readonly ChartSection[];
  readonly followUps?: readonly FollowUp[];
  /** What the follow-ups have in common. */
  readonly followUpHint?: string;
  /** With defaults filled in. */
  readonly settings: object;
  /** For a live report. */
  readonly summaryFormulas: readonly SummaryFormula[];
  /** For columns beside the data. */
  readonly rowFormulas: readonly FormulaUse[];
}

export interface Analysis extends Omit<Findings, "suspects"> {
  readonly coverage: Coverage;
  /** The suspects, by their addresses and names. */
  readonly entries?: readonly Entry[];
  readonly warnings: readonly string[];
  /** Where each row in use stands in the source range. */
  readonly sourceRows: Int32Array;
  /** The columns of the source range that name a row. */
  readonly labelColumns: readonly number[];
  readonly skippedCount: number;
  /** Their examples are records of the source range. */
  readonly skips: readonly Skip[];
  readonly notes: readonly string[];
}

export const usedCountOf = ({ usedCount, sourceRows }: Analysis): number => usedCount ?? sourceRows.length;
