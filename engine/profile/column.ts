// What is known of a column before any model is fitted.
import type { Digits } from "../core/digits";
import type { Finding } from "../findings";
import type { Values } from "./order";

/** The fewest numbers among which one can stand out. */
export const MIN_ROWS = 5;

export interface Column extends Values {
  readonly name: string;
}

interface Profiled extends Column {
  readonly index: number;
  /** What it was taken for, and why. */
  readonly evidence: Finding;
}

export interface Category {
  readonly index: number;
  readonly name: string;
  /** Each row's level, from 0; NaN for a blank. */
  readonly values: Float64Array;
  readonly levels: readonly string[];
}

export interface CategoryProfile extends Profiled, Category {
  readonly kind: "category";
  readonly levels: readonly string[];
}

/** A column that is neither checked nor used to judge the others. */
export interface IdleProfile extends Profiled {
  readonly kind: "empty" | "constant" | "sparse" | "nearly all 0" | "counter" | "identifier" | "free text";
}

/** Some of a column's rows, and how their values are written. */
export interface Sampled {
  /** Filled rows, in an order that the table's values fix. */
  readonly sample: Int32Array;
  /** The values of `sample`, ascending. */
  readonly sorted: Float64Array;
  /** How often each of those occurs, ascending by value. */
  readonly counts: ReadonlyMap<number, number>;
  readonly digits: Digits;
  /** The step to which the values are rounded, or 0. */
  readonly step: number;
}

/** Its `values` have NaN for a filler too, and its sample holds no filler and no heap. */
export interface NumberProfile extends Profiled, Sampled {
  readonly kind: "measure" | "few values" | "years" | "dates" | "steps";
  /**
   * Whether it is worth a model; the others are only held to their usual values, or to their order. The values alone
   * decide this, so that a date's format, which a formula cannot see, and a heading such as Year hide nothing.
   */
  readonly hasModel: boolean;
  readonly levels?: undefined;
  /** 1 or −1 if the rows are sorted by this column, else 0. */
  readonly direction: number;
  /** Values that so many rows hold that they are a case of their own, such as 0 for "none". */
  readonly heaps: readonly number[];
  /** The rows that held a code for "missing" or a stuck reading, and that value. */
  readonly fillers: ReadonlyMap<number, number>;
  /** The lowest and highest level of a rating or a small count. */
  readonly rating?: readonly [number, number];
  /** Whole numbers from 0 up, which do not stop short at the top of a scale. */
  readonly isCount: boolean;
  /** The same column as a category, if the others differ from one of its values to the next as they do among accounts. */
  readonly asCategory?: Category;
}

export type ColumnProfile = NumberProfile | CategoryProfile | IdleProfile;

export const holdsNumbers = (profile: ColumnProfile): profile is NumberProfile => "sorted" in profile;
