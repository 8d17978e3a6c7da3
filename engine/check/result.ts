import type { Sensitivity } from "../auto/sensitivity";
import type { Finding } from "../findings";
import type { ColumnRole } from "./columns";

/** A cell that is worth checking. */
export interface CheckedCell {
  /** From 0. */
  readonly row: number;
  readonly column: number;
  /** NaN for a label, whose text is in the reason. */
  readonly value: number;
  /** NaN, as are `low` and `high`, for a label, a repeated row and a value filled down. */
  readonly expected: number;
  /** The range that nearly all such cells keep to. The value lies outside it. */
  readonly low: number;
  readonly high: number;
  /** The distance from the expected value, as a multiple of the distance to the edge of the range; above 1. */
  readonly score: number;
  readonly reason: string;
}

/** A suspect cell as the add-in gets it, before it is worded. */
export interface ListedCell extends Omit<CheckedCell, "reason"> {
  readonly finding: Finding;
  /** A label's own text. */
  readonly text?: string;
  /** What it has in common with others. Cells that hold this very object are one entry of a list. */
  readonly cause?: Finding;
  /** What the cell should hold, where an exact rule or an undone slip gives that. Never a fitted value. */
  readonly repair?: number | string;
}

/** Rows that differ from the rest together, which is no sign of a mistake. */
export interface SeparateGroup {
  /** Ascending. */
  readonly rows: number[];
  /** The columns in which they differ. */
  readonly columns: number[];
  readonly description: string;
}

export interface TableCheck {
  /** The worst first. */
  readonly cells: CheckedCell[];
  /** The rows in which `cells` lie, ascending. */
  readonly outliers: number[];
  readonly groups: SeparateGroup[];
  readonly columns: ColumnRole[];
  /** Rules that the table keeps, such as "Total = Price × Quantity". */
  readonly identities: string[];
  readonly summary: string;
  readonly warnings: string[];
  readonly settings: { readonly seed: number; readonly sensitivity?: Sensitivity };
}
