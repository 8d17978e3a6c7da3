import { type Setting, toPairs } from "../../cells/settings";
import { FORMULAS } from "../../functions/formulas";
import { typedName } from "../../functions/namespaced";
import { positionalSettings } from "../../functions/parameters";
import { absoluteReference, type SheetRange, sliceColumns, sliceRows } from "../../workbook";
import type { FormulaUse } from "../analysis/analysis";
import type { Selection } from "../analysis/selection";

function literal(value: Setting): string {
  return typeof value === "string" ? `"${value.replaceAll('"', '""')}"` : String(value).toUpperCase();
}

/**
 * The formula that gives what the wizard computed, in English with commas.
 * @param query the page's query string, which says whether formulas have their fallback names
 */
export function formulaText(
  { id, settings }: FormulaUse,
  selection: Selection,
  range: SheetRange,
  query: string,
): string {
  const { across, top, bottom, response, span, options } = selection;
  const [records, variables] = across ? [sliceColumns, sliceRows] : [sliceRows, sliceColumns];
  const reference = (first: number | undefined, count: number): string =>
    first === undefined ? "" : absoluteReference(variables(records(range, top, bottom - top), first, count));
  const { parameters } = FORMULAS[id];
  const positional = positionalSettings(parameters);
  const pairs = toPairs({ ...options, ...settings });
  const args = parameters.map(({ role }) => {
    if (role === "options") {
      const rest = pairs.filter(([name]) => !positional.includes(name));
      return rest.length > 0 ? `{${rest.map((pair) => pair.map(literal).join(",")).join(";")}}` : "";
    }
    if ("range" in role) return role.range === "y" ? reference(response, 1) : reference(span[0], span.length);
    const value = pairs.find(([name]) => name === role.setting)?.[1];
    return value === undefined ? "" : literal(value);
  });
  return `=${typedName(id, query)}(${args.join(",").replace(/,+$/, "")})`;
}
