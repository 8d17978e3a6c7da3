import { TaskListSquareLtrRegular } from "@fluentui/react-icons";
import { labSample } from "../../samples/invented";
import { columnFields, field, fieldsFor, powerFields } from "../fields";
import type { Wizard } from "../wizard";

export const predictors: Wizard = {
  id: "predictors",
  title: "Choose predictors",
  description: "Which columns matter, once outliers cannot decide?",
  action: "Rank the models",
  icon: TaskListSquareLtrRegular,
  specialist: true,
  response: "required",
  fields: (settings) => [
    field("minPredictors"),
    field("maxPredictors"),
    ...fieldsFor(["seed", "intercept"]),
    ...powerFields(settings),
  ],
  columnFields: columnFields("weights", "log"),
  sample: { name: "Lab runs", cells: labSample },
};
