import type { CellFormat } from "../parts/cell-format";

/** A place for each row in use; NaN where a row has none. These are what brushing and tooltips find. */
export interface RowLayer {
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** Rows that are not drawn can still be marked. Defaults to "all". */
  readonly draw?: "all" | "flagged" | "none";
}

/** A line for each row in use. */
export interface Trajectories {
  /** Ascending. */
  readonly x: readonly number[];
  /** Row after row. */
  readonly values: Float32Array;
}

export interface Curve {
  /** Curves with the same label share one entry in the legend; one without a label has none. */
  readonly label?: string;
  readonly x: ArrayLike<number>;
  /** NaN breaks the line. */
  readonly y: ArrayLike<number>;
  readonly style: "main" | "series" | "guide" | "faint" | "bar" | "dots";
  /** Tells curves of one style apart, by colour and by dash. */
  readonly tone?: number;
}

/** A shaded stretch between two curves. */
export interface Band {
  readonly label: string;
  /** Ascending. */
  readonly x: readonly number[];
  readonly low: readonly number[];
  readonly high: readonly number[];
}

/** Colours for the regular rows, by a category of the table. */
export interface Shades {
  readonly labels: readonly string[];
  /** A place in `labels` for each row in use. */
  readonly ofRow: Uint8Array;
}

export interface Guide {
  readonly axis: "x" | "y";
  readonly value: number;
  readonly label?: string;
}

export interface PlacedText {
  readonly x: number;
  readonly y: number;
  readonly text: string;
  /** It stands beside the place rather than on it. */
  readonly side?: "left" | "right";
}

/** A point that stands for a set of rows, such as a peak. */
export interface RowPick extends PlacedText {
  readonly rows: Int32Array;
}

export interface Axis {
  readonly label: string;
  /** Fixed ends; otherwise the axis fits the data. */
  readonly min?: number;
  readonly max?: number;
  /** A row beyond these is drawn at them, so that one huge value does not flatten the rest. */
  readonly reach?: readonly [number, number];
  readonly reverse?: boolean;
  readonly bare?: boolean;
  /** Values stay in their own units. */
  readonly log?: boolean;
  /** Values are Excel's serial days. */
  readonly date?: boolean;
  /** The column of the source range whose units and number format it has. */
  readonly formatOf?: number;
  readonly format?: CellFormat;
  /** Shown at 0, 1, 2, … in place of numbers. */
  readonly categories?: readonly string[];
  /** The categories are in order, so those that do not fit are left out. */
  readonly skips?: boolean;
}

/** A chart as plain data: the worker makes it, and the pane only draws it. */
export interface ChartSpec {
  readonly title: string;
  /** How to read it, in a sentence or two. */
  readonly caption: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly layers?: readonly RowLayer[];
  readonly trajectories?: Trajectories;
  readonly curves?: readonly Curve[];
  readonly band?: Band;
  readonly shades?: Shades;
  readonly guides?: readonly Guide[];
  readonly texts?: readonly PlacedText[];
  /** Clockwise from the top left. */
  readonly corners?: readonly [string, string, string, string];
  readonly picks?: readonly RowPick[];
  /** Its x axis is the section's slider. */
  readonly stepped?: boolean;
  readonly tall?: boolean;
}

export interface RowClass {
  readonly label: string;
  readonly role: "regular" | "borderline" | "outlier" | "group";
}

/** What each row in use turned out to be. */
export interface RowClasses {
  /** Drawn in this order; the first is the bulk. */
  readonly legend: readonly RowClass[];
  /** A place in `legend` for each row. */
  readonly ofRow: Uint8Array;
}

/** Keeps an axis short enough that its length, with margins, is still a number. */
export function axisEnd(value: number): number {
  return Math.max(-1e305, Math.min(1e305, value));
}
