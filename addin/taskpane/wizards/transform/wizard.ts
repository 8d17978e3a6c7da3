import { MathFormulaRegular } from "@fluentui/react-icons";
import { claimSample } from "../../samples/invented";
import { columnFields, field, fieldsFor } from "../fields";
import type { Wizard } from "../wizard";

export const transform: Wizard = {
  id: "transform",
  title: "Transform the response",
  description: "Would a logarithm or a square root suit the data better?",
  action: "Find the power",
  icon: MathFormulaRegular,
  specialist: true,
  response: "optional",
  fields: (_, hasResponse) => [
    field("lambda"),
    field("family"),
    ...fieldsFor(hasResponse ? ["seed", "intercept"] : ["seed"]),
  ],
  columnFields: columnFields("weights", "log"),
  sample: { name: "Claims", cells: claimSample },
};
