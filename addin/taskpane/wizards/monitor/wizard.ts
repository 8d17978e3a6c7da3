import { ArrowTrendingLinesRegular } from "@fluentui/react-icons";
import { priceSample } from "../../samples/prices";
import { columnFields, field, fieldsFor, powerFields } from "../fields";
import type { Wizard } from "../wizard";

const choice = (value: string, over: string): { value: string; label: string } => ({
  value,
  label: `${value}, over ${over}`,
});
const overBreakdown = (...names: string[]) => names.map((name) => choice(name, "breakdown points"));
const overEfficiency = (...names: string[]) => names.map((name) => choice(name, "efficiencies"));

export const monitor: Wizard = {
  id: "monitor",
  title: "Monitor",
  description: "How does the fit change from robust to least squares?",
  action: "Monitor the fit",
  icon: ArrowTrendingLinesRegular,
  specialist: true,
  response: "optional",
  fields(settings, hasResponse) {
    const choices = hasResponse
      ? [...overBreakdown("S", "LTS", "LMS"), ...overEfficiency("MM"), choice("TAU", "either")]
      : [...overBreakdown("S", "MCD", "MVE"), ...overEfficiency("MM")];
    const smooth = settings.method !== "LTS" && settings.method !== "LMS";
    const forModel = hasResponse ? fieldsFor(smooth ? ["rho", "intercept"] : ["intercept"]) : [];
    return [
      { name: "method", label: "Method", type: "choice", choices, prominent: true },
      ...(settings.method === "TAU" ? [{ ...field("parameter"), prominent: true }] : []),
      field("grid"),
      ...fieldsFor(["seed"]),
      ...forModel,
      ...powerFields(settings, hasResponse),
    ];
  },
  columnFields: columnFields("weights", "log"),
  sample: { name: "House prices", cells: priceSample },
};
