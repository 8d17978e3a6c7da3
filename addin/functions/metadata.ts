import { FORMULA_IDS, type FormulaId, FORMULAS } from "./formulas";
import { optionsByMethod } from "./option-names";
import type { Parameter } from "./parameters";

const isMethod = ({ role }: Parameter): boolean =>
  typeof role === "object" && "setting" in role && role.setting === "method";
const enumIdOf = (id: FormulaId): string => `${id.replaceAll(".", "_")}_METHOD`;

/** The choices that Excel lists while `method` is typed. Older builds ignore them. */
function methodChoices(id: FormulaId): object {
  const values = optionsByMethod(id).map(({ method }, place) => ({
    name: method,
    stringValue: method,
    tooltip: place === 0 ? "The default" : "",
  }));
  return { id: enumIdOf(id), type: "string", values };
}

function parameterMetadata(id: FormulaId, parameter: Parameter): object {
  const { name, description, optional, role } = parameter;
  return {
    name,
    description,
    // Of any type, so that blanks, text and errors reach our reader; but an enum's parameter has the enum's type.
    ...(isMethod(parameter) ? { type: "string", customEnumId: enumIdOf(id) } : { type: "any" }),
    dimensionality: role === "options" || "range" in role ? "matrix" : "scalar",
    optional,
  };
}

/** The contents of functions.json, but for the help links, which need the site's address. It loads the whole engine. */
export function formulaMetadata(): object {
  return {
    allowErrorForDataTypeAny: true,
    enums: FORMULA_IDS.filter((id) => FORMULAS[id].parameters.some(isMethod)).map(methodChoices),
    functions: FORMULA_IDS.map((id) => ({
      id,
      name: id,
      description: FORMULAS[id].description,
      parameters: FORMULAS[id].parameters.map((parameter) => parameterMetadata(id, parameter)),
      result: { type: "any", dimensionality: "matrix" },
      options: { cancelable: true, requiresParameterAddresses: true },
    })),
  };
}
