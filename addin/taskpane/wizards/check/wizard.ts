import { TableSearchRegular } from "@fluentui/react-icons";
import { orderSample } from "../../samples/orders";
import { fieldsFor } from "../fields";
import type { Wizard } from "../wizard";

export const check: Wizard = {
  id: "check",
  title: "Check this table",
  description: "Which cells look wrong, in any column?",
  action: "Check the table",
  icon: TableSearchRegular,
  response: "none",
  wholeTable: true,
  fields: () => fieldsFor(["sensitivity", "period"]),
  sample: { name: "Orders", cells: orderSample },
};
