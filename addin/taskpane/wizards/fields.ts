import { REGRESSION_METHODS } from "../../../engine/methods/regression";
import type { Settings } from "../../cells/settings";
import type { Option } from "../../procedures/option";
import { type OptionName, OPTIONS } from "../../procedures/options";
import type { ColumnField, Field, FieldChoice } from "./wizard";

/** The options that a wizard offers with any method that takes them. The rest are left to formulas. */
const OFFERED: readonly OptionName[] = [
  "sensitivity",
  "period",
  "breakdown",
  "efficiency",
  "rho",
  "alpha",
  "batch",
  "starts",
  "seed",
  "intercept",
];

/** Choices in the pane's own words, where the option's values would not do. */
const WORDED: { readonly [Name in OptionName]?: readonly FieldChoice[] } = {
  sensitivity: [
    { value: "", label: "The usual" },
    { value: "fewer", label: "Fewer: only plain mistakes" },
    { value: "more", label: "More: doubtful values too" },
  ],
  intercept: [
    { value: "", label: "Fit an intercept" },
    { value: false, label: "Fit through the origin" },
  ],
};

/** How the pane asks for an option. */
export function field(name: OptionName): Field {
  const { type, label, help, default: usual }: Option = OPTIONS[name];
  if (WORDED[name]) return { name, label, type: "choice", choices: WORDED[name] };
  if (type.kind === "number") {
    const hint = type.isList ? `${help} Part them by spaces.` : help;
    return { name, label, hint, type: type.isList ? "numbers" : "number", placeholder: usual };
  }
  const values = (type.choices ?? [true, false]).map((value) => ({
    value,
    label: typeof value === "string" ? value[0].toUpperCase() + value.slice(1) : value ? "Yes" : "No",
  }));
  return { name, label, hint: help, type: "choice", choices: [{ value: "", label: usual }, ...values] };
}

export function fieldsFor(options: readonly string[]): Field[] {
  return OFFERED.filter((name) => options.includes(name)).map(field);
}

export function ruleField(...others: ("individual" | "bonferroni")[]): Field {
  const labels = { individual: "Row by row: flags more, with false alarms", bonferroni: "Bonferroni" };
  const choices = [
    { value: "", label: "For the whole table: few false alarms" },
    ...others.map((value) => ({ value, label: labels[value] })),
  ];
  return { name: "rule", label: OPTIONS.rule.label, type: "choice", choices };
}

export function powerFields({ power }: Settings, hasResponse = true): Field[] {
  const asked: Field = hasResponse
    ? { ...field("power"), hint: OPTIONS.power.help, type: "number", placeholder: OPTIONS.power.default }
    : { ...field("power"), label: "A power for each variable" };
  return power === undefined ? [asked] : [asked, field("family")];
}

const COLUMN_FIELDS = {
  by: {
    several: true,
    among: "all",
    hint: "Such as a product or a branch. Each is judged against its own rows alone.",
  },
  weights: {
    several: false,
    among: "numbers",
    hint: "A row with more weight is expected closer to the fit. A weight of 0 leaves it out.",
    others: [
      { value: "1/x", label: "1 / the predictor" },
      { value: "1/x^2", label: "1 / the predictor squared" },
    ],
  },
  log: {
    several: true,
    among: "predictors",
    hint: "For a predictor whose effect goes by ratios, such as a size or an income.",
  },
} as const;

/** These settings, for a wizard that has a response. */
export function columnFields(
  ...names: (keyof typeof COLUMN_FIELDS)[]
): (settings: Settings, hasResponse: boolean) => ColumnField[] {
  return (_, hasResponse) =>
    (hasResponse ? names : []).map((name) => ({
      name,
      label: OPTIONS[name].label,
      type: "columns",
      ...COLUMN_FIELDS[name],
    }));
}

/** For the chart of a forward search. No formula takes it with the fit, so analysers set it apart. */
export const SIMULATIONS: Field = {
  ...field("simulations"),
  hint: "Draws envelopes from this many clean tables, such as 1000, to check the approximate ones when rows are few.",
};

const AUTOMATIC = {
  name: "AUTO",
  title: "Automatic",
  description: "Lets the data choose the scale, any curves and the scatter.",
  options: ["seed", "sensitivity", "period"],
};

/** A choice among regression methods, the first being the default, and the settings of the one chosen. */
export function regressionFields(names: readonly string[], settings: Settings): Field[] {
  const methods = names.flatMap((name) =>
    [AUTOMATIC, ...REGRESSION_METHODS].filter((method) => method.name === name),
  );
  const chosen = methods.find(({ name }) => name === settings.method) ?? methods[0];
  const choices = methods.map(({ name, title, description }) => ({
    value: name,
    label: title,
    hint: description,
  }));
  const method: Field = { name: "method", label: "Method", type: "choice", choices, prominent: true };
  if (chosen === AUTOMATIC) return [method, ...fieldsFor(chosen.options)];
  return [
    method,
    chosen.name === "FSR" ? ruleField("bonferroni") : ruleField("individual", "bonferroni"),
    ...fieldsFor(chosen.options),
    ...powerFields(settings),
    ...(chosen.name === "FSR" && settings.by === undefined ? [SIMULATIONS] : []),
  ];
}

/** Every robust method, starting with the one named. */
export function robustMethods(first: string): string[] {
  return [
    first,
    ...REGRESSION_METHODS.map(({ name }) => name).filter((name) => name !== first && name !== "OLS"),
  ];
}
