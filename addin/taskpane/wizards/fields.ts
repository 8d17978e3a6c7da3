import { REGRESSION_METHODS } from "../../../engine/methods/regression";
import type { Settings } from "../../cells/settings";
import type { Field } from "./wizard";

const DEFAULT = { value: "", label: "The method's default" };

/** How each option of the engine is asked for. An option with no entry here is left to formulas. */
const FIELDS: readonly Field[] = [
  {
    name: "breakdown",
    label: "Breakdown point",
    hint: "The share of bad rows to withstand.",
    type: "number",
    placeholder: "0.5",
  },
  {
    name: "efficiency",
    label: "Efficiency",
    hint: "Precision on clean data, compared with least squares.",
    type: "number",
    placeholder: "0.95",
  },
  {
    name: "rho",
    label: "Loss function",
    type: "choice",
    choices: [
      DEFAULT,
      ...["Bisquare", "Optimal", "Hyperbolic", "Hampel"].map((label) => ({
        value: label.toLowerCase(),
        label,
      })),
    ],
  },
  {
    name: "alpha",
    label: "False alarm level",
    hint: "By default 0.01 a table, or 0.025 a row.",
    type: "number",
    placeholder: "0.01",
  },
  {
    name: "batch",
    label: "Batch size",
    hint: "Rows added at a time. 1 is the exact search.",
    type: "number",
    placeholder: "1",
  },
  { name: "starts", label: "Random starts", type: "number", placeholder: "Automatic" },
  {
    name: "seed",
    label: "Seed",
    hint: "Another seed tries other random starts.",
    type: "number",
    placeholder: "1",
  },
  {
    name: "intercept",
    label: "Intercept",
    type: "choice",
    choices: [
      { value: "", label: "Fit an intercept" },
      { value: false, label: "Fit through the origin" },
    ],
  },
];

export function fieldsFor(options: readonly string[]): Field[] {
  return FIELDS.filter(({ name }) => options.includes(name));
}

export function ruleField(...others: ("individual" | "bonferroni")[]): Field {
  const labels = { individual: "Row by row: flags more, with false alarms", bonferroni: "Bonferroni" };
  const choices = [
    { value: "", label: "For the whole table: few false alarms" },
    ...others.map((value) => ({ value, label: labels[value] })),
  ];
  return { name: "rule", label: "Outlier rule", type: "choice", choices };
}

export function familyField(label: string): Field {
  const choices = [
    { value: "", label: "Box-Cox if all values are positive" },
    { value: "Box-Cox", label: "Box-Cox" },
    { value: "Yeo-Johnson", label: "Yeo-Johnson" },
  ];
  return { name: "family", label, type: "choice", choices };
}

export function powerFields({ power }: Settings, hasResponse = true): Field[] {
  const common = { name: "power", hint: "0 is the logarithm and 0.5 the square root.", placeholder: "None" };
  const field: Field = hasResponse
    ? { ...common, label: "Power of the response", type: "number" }
    : { ...common, label: "A power for each variable, parted by spaces", type: "numbers" };
  return power === undefined ? [field] : [field, familyField("Family of that power")];
}

/** A choice among regression methods, the first being the default, and the settings of the one chosen. */
export function regressionFields(names: readonly string[], settings: Settings, prominent: boolean): Field[] {
  const methods = names.flatMap((name) => REGRESSION_METHODS.filter((method) => method.name === name));
  const chosen = methods.find(({ name }) => name === settings.method) ?? methods[0];
  const choices = methods.map(({ name, title, description }) => ({
    value: name,
    label: title,
    hint: description,
  }));
  return [
    { name: "method", label: "Method", type: "choice", choices, prominent },
    chosen.name === "FSR" ? ruleField("bonferroni") : ruleField("individual", "bonferroni"),
    ...fieldsFor(chosen.options),
    ...powerFields(settings),
  ];
}

/** Every robust method, starting with the one named. */
export function robustMethods(first: string): string[] {
  return [
    first,
    ...REGRESSION_METHODS.map(({ name }) => name).filter((name) => name !== first && name !== "OLS"),
  ];
}
