import type { ComponentType } from "react";
import type { OutputGrid } from "../../cells/cell";
import type { Setting, Settings } from "../../cells/settings";
import type { Block } from "../../workbook";

export interface FieldChoice {
  readonly value: Setting;
  readonly label: string;
  readonly hint?: string;
}

/** One setting, under the name that it has as a formula option. Left blank, it takes the formula's default. */
export type Field = {
  readonly name: string;
  readonly label: string;
  readonly hint?: string;
  /** Shown on the data step itself rather than folded away. */
  readonly prominent?: boolean;
} & (
  | {
      readonly type: "choice";
      /** The first is the default. A value of "" leaves the setting out. */
      readonly choices: readonly FieldChoice[];
    }
  | { readonly type: "number" | "numbers"; readonly placeholder: string }
);

/** A setting that names columns. Its value is a column's name in the survey, or a list of them if `several`. */
export interface ColumnField {
  readonly name: string;
  readonly label: string;
  readonly hint?: string;
  readonly type: "columns";
  readonly several: boolean;
  /** "predictors" are the ticked columns of numbers. A column picked from the other two is no predictor. */
  readonly among: "all" | "numbers" | "predictors";
  /** Further values to offer, which name no column. */
  readonly others?: readonly FieldChoice[];
}

/** A plain table, or a sheet that ends in one. */
export type Sample = { readonly name: string } & (
  { readonly cells: () => OutputGrid } | { readonly blocks: () => Block[] }
);

/** The pane's half of a wizard. The other half, `analyse.ts` in the same folder, runs in the worker. */
export interface Wizard {
  /** Stored in workbooks, so it never changes. */
  readonly id: string;
  readonly title: string;
  readonly description: string;
  readonly action: string;
  readonly icon: ComponentType;
  readonly response: "required" | "optional" | "none";
  /** It takes every column and runs at once, with no data step. */
  readonly wholeTable?: boolean;
  /** Listed below the everyday wizards. */
  readonly specialist?: boolean;
  /** The settings that name columns, given those chosen so far. */
  readonly columnFields?: (settings: Settings, hasResponse: boolean) => readonly ColumnField[];
  /** The settings that apply, given those chosen so far. */
  readonly fields: (settings: Settings, hasResponse: boolean) => readonly Field[];
  /** It starts with the automatic fit, which follows a series through time. */
  readonly knowsTime?: boolean;
  readonly sample: Sample;
}
