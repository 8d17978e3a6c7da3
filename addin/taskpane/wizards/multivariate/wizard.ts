import { TargetRegular } from "@fluentui/react-icons";
import { COVARIANCE_METHODS } from "../../../../engine/multivariate";
import { partSample } from "../../samples/invented";
import { fieldsFor, powerFields, ruleField, SIMULATIONS } from "../fields";
import type { Wizard } from "../wizard";

const ROBUST_METHODS = COVARIANCE_METHODS.filter(({ name }) => name !== "Classical");

export const multivariate: Wizard = {
  id: "multivariate",
  title: "Outliers with no response",
  description: "Which rows are unusual across several columns together?",
  action: "Find outliers",
  icon: TargetRegular,
  specialist: true,
  response: "none",
  fields(settings) {
    const choices = [
      { value: "", label: "Forward search" },
      ...ROBUST_METHODS.map(({ name, title }) => ({ value: name, label: title })),
    ];
    const chosen = ROBUST_METHODS.find(({ name }) => name === settings.method);
    return [
      { name: "method", label: "Method", type: "choice", choices },
      ruleField(chosen ? "individual" : "bonferroni"),
      ...fieldsFor(chosen?.options ?? ["batch"]),
      ...powerFields(settings, false),
      ...(chosen ? [] : [SIMULATIONS]),
    ];
  },
  sample: { name: "Parts", cells: partSample },
};
