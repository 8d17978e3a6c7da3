import { DataScatterRegular } from "@fluentui/react-icons";
import { shipmentSample } from "../../samples/invented";
import { columnFields, field, fieldsFor, powerFields } from "../fields";
import type { Wizard } from "../wizard";

export const groups: Wizard = {
  id: "groups",
  title: "Find groups",
  description: "Do the rows follow several lines, or form several clusters?",
  action: "Find groups",
  icon: DataScatterRegular,
  specialist: true,
  response: "optional",
  fields: (settings, hasResponse) => [
    field("minGroupSize"),
    ...fieldsFor(["starts", "seed", ...(hasResponse ? ["intercept"] : [])]),
    ...powerFields(settings, hasResponse),
  ],
  columnFields: columnFields("weights", "log"),
  sample: { name: "Shipments", cells: shipmentSample },
};
