import { FORMULA_IDS, FORMULAS } from "./formulas";
import type { Parameter } from "./parameters";

function parameterMetadata({ name, description, optional, role }: Parameter): object {
  return {
    name,
    description,
    // So that blanks, text and errors reach our reader. `method` has no list of choices: on Windows, a custom enum
    // is reported to stop the formulas from installing in a second workbook.
    type: "any",
    dimensionality: role === "options" || "range" in role ? "matrix" : "scalar",
    optional,
  };
}

/** The contents of functions.json, but for the help links, which need the site's address. */
export function formulaMetadata(): object {
  return {
    allowErrorForDataTypeAny: true,
    functions: FORMULA_IDS.map((id) => ({
      id,
      name: id,
      description: FORMULAS[id].description,
      parameters: FORMULAS[id].parameters.map(parameterMetadata),
      result: { type: "any", dimensionality: "matrix" },
      options: { cancelable: true, requiresParameterAddresses: true },
    })),
  };
}
