import { SearchRegular } from "@fluentui/react-icons";
import { priceSample } from "../../samples/prices";
import { columnFields, regressionFields, robustMethods } from "../fields";
import type { Wizard } from "../wizard";

export const outliers: Wizard = {
  id: "outliers",
  title: "Find outliers",
  description: "In one column: which values are unusual for their row?",
  action: "Find outliers",
  icon: SearchRegular,
  response: "required",
  knowsTime: true,
  fields: (settings) => regressionFields(["AUTO", ...robustMethods("FSR")], settings),
  columnFields: columnFields("by", "weights", "log"),
  sample: { name: "House prices", cells: priceSample },
};
