import type { Ranges } from "../procedures/procedure";

type RangeRole = keyof Ranges;

export interface Parameter {
  readonly name: string;
  readonly description: string;
  readonly optional: boolean;
  /** A range of data, the table of options, or the name of the one setting that it gives. */
  readonly role: { readonly range: RangeRole } | "options" | { readonly setting: string };
}

const data = (name: string, range: RangeRole, description: string, optional = false): Parameter => ({
  name,
  description,
  optional,
  role: { range },
});

export const setting = (name: string, description: string, key = name): Parameter => ({
  name,
  description,
  optional: true,
  role: { setting: key },
});

export const KNOWN_Y = data(
  "known_y",
  "y",
  "The response: one column or row of numbers, with or without a heading.",
);
export const KNOWN_X = data(
  "known_x",
  "x",
  "The predictors, as numbers or categories. Left out, it is 1, 2, 3, …",
  true,
);
export const NEW_X = data(
  "new_x",
  "newX",
  "Predictors to predict for, laid out like known_x. Left out, it is known_x.",
  true,
);
export const PREDICTORS = data(
  "known_x",
  "x",
  "What the response depends on, as numbers or categories. Left out, it is judged alone.",
  true,
);
export const NEW_Y = data("new_y", "newY", "The new responses to judge, laid out like known_y.", true);
export const NEW_PREDICTORS = data("new_x", "newX", "Their predictors, laid out like known_x.", true);
export const TABLE = data("x", "x", "A whole table, with its headings, labels and gaps.");
export const VARIABLES = data("x", "x", "A column of numbers for each variable, with or without headings.");
export const NEW_ROWS = data(
  "new_x",
  "newX",
  "New rows to judge against x, laid out like it. Left out, x itself is judged.",
  true,
);
export const VALUES = data("values", "x", "The numbers. Blanks and missing values are skipped.");
export const ADDED_VALUES = data("added", "newX", "The values to add to the sample, one at a time.");

export const CONST = setting("const", "FALSE fits through the origin. Left out, it is TRUE.", "intercept");
export const STATS = setting("stats", "TRUE adds LINEST's four rows of statistics. Left out, it is FALSE.");
export const BREAKDOWN = setting(
  "breakdown",
  "The share of bad rows to withstand, up to 0.5. Left out, it is 0.5.",
);
export const EFFICIENCY = setting(
  "efficiency",
  "Precision on clean data, as a share of that of least squares. Left out, it is 0.95.",
);
export const METHOD = setting(
  "method",
  '"MM" (the default), "LTS", "LMS", "S", "TAU", "M", "COMEDIAN", "FSR" or "OLS".',
);

export const METHOD_OR_AUTO = setting(
  "method",
  '"MM" (the default), "AUTO", "LTS", "LMS", "S", "TAU", "M", "COMEDIAN", "FSR" or "OLS".',
);

export const OPTIONS: Parameter = {
  name: "options",
  description:
    'Further settings: names and values, in two columns or in turn, such as {"seed",7} or {"seed";7}.',
  optional: true,
  role: "options",
};

/** The settings that have an argument of their own, and so do not belong in `options`. */
export function positionalSettings(parameters: readonly Parameter[]): string[] {
  return parameters.flatMap(({ role }) =>
    typeof role === "object" && "setting" in role ? role.setting : [],
  );
}
