import { DataTrendingRegular } from "@fluentui/react-icons";
import { priceSample } from "../../samples/prices";
import { columnFields, regressionFields, robustMethods } from "../fields";
import type { Wizard } from "../wizard";

export const fit: Wizard = {
  id: "fit",
  title: "Fit a model",
  description: "A regression that bad rows cannot ruin, beside least squares.",
  action: "Fit the model",
  icon: DataTrendingRegular,
  response: "required",
  fields: (settings) => regressionFields(robustMethods("MM"), settings),
  columnFields: columnFields("by", "weights", "log"),
  sample: { name: "House prices", cells: priceSample },
};
