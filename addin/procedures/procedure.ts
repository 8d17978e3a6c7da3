import type { RunOptions } from "../../engine/core/options";
import type { PackedGrid } from "../cells/packed-grid";
import type { DataOptions, Dataset } from "../cells/read-data";
import type { Locale } from "../cells/numeric-column";
import type { Setting } from "../cells/settings";
import type { OptionName, Options } from "./options";

/** Results are kept for ranges that have a `key`. */
export type Ranges = {
  readonly [Role in "y" | "x" | "newY" | "newX"]?: PackedGrid & { readonly key?: string };
};

/** Cells and settings, as a formula or a wizard gives them. */
export interface Request {
  readonly ranges: Ranges;
  readonly pairs: readonly (readonly [string, Setting])[];
  /** For a caller that stands for one method. */
  readonly method?: string;
  /** What no formula can say about the data: what the pane knows, or where a group's cells came from. */
  readonly reading?: DataOptions;
  /** The same about new rows. */
  readonly newReading?: DataOptions;
  /** The workbook's habits, for text that could be read two ways. */
  readonly locale?: Locale;
  /** Doubts about the arguments. A result with no room to show one gives it instead. */
  readonly warnings?: readonly string[];
}

/** A kind of input: how ranges become data, and the options that bear on that. */
export interface Input<Data extends Dataset> {
  readonly name: string;
  readonly options: readonly OptionName[];
  read(ranges: Ranges, options: Options<"power" | "family"> & DataOptions): Data;
}

/** What a procedure takes. */
export interface Offer {
  readonly input: { readonly options: readonly OptionName[] };
  /** If it has a choice of methods; the first is the default. */
  readonly methods?: readonly string[];
  /** Besides those of its input. */
  readonly options: (method: string) => readonly OptionName[];
}

export interface Call<Data extends Dataset, Name extends OptionName = OptionName> {
  readonly data: Data;
  readonly method: string;
  /** Ready for the engine: the procedure's own options, and no others. */
  readonly options: Options<Name> & Pick<RunOptions, "onProgress">;
  readonly ranges: Ranges;
  /** How `data` was read, and how to read new rows alike. */
  readonly reading: DataOptions;
  readonly newReading: DataOptions;
  /** The result of another procedure on the same data, shared with whoever else asks for it. */
  use<Result>(other: Procedure<Data, Result>): Result;
}

/** One computation on cells. Formulas lay its result out, and wizards explain it. */
export interface Procedure<Data extends Dataset, Result> extends Offer {
  /** Tells its results from others in the cache. */
  readonly name: string;
  readonly input: Input<Data>;
  /** Whether its result depends on new_y and new_x. */
  readonly takesNewRows?: boolean;
  run(call: Call<Data>): Result;
}

/** Gives `run` the types of just the options that the procedure declares. */
export function procedure<Data extends Dataset, Name extends OptionName, Result>(
  entry: Omit<Procedure<Data, Result>, "options" | "run"> & {
    readonly options: (method: string) => readonly Name[];
    readonly run: (call: Call<Data, Name>) => Result;
  },
): Procedure<Data, Result> {
  return entry;
}

export interface Outcome<Data, Result> {
  readonly data: Data;
  readonly result: Result;
  readonly method: string;
  /** All that were given. */
  readonly options: Options;
}
