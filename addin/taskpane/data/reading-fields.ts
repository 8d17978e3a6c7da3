import { countOf } from "../../../engine/core/wording";
import type { Field } from "../wizards/wizard";

const AUTOMATIC = { value: "", label: "Find it from the cells" };

export const READING_FIELDS: readonly Field[] = [
  {
    name: "header",
    label: "Headings",
    type: "choice",
    choices: [
      AUTOMATIC,
      { value: true, label: "The data has headings" },
      ...[1, 2, 3, 4, 5, 6].map((value) => ({ value, label: `They take ${countOf(value, "row")}` })),
      { value: false, label: "The data has none" },
    ],
  },
  {
    name: "across",
    label: "Layout",
    type: "choice",
    choices: [
      AUTOMATIC,
      { value: false, label: "A variable in each column" },
      { value: true, label: "A variable in each row" },
    ],
  },
  {
    name: "decimal",
    label: "Decimals in numbers stored as text",
    type: "choice",
    choices: [
      AUTOMATIC,
      { value: "point", label: "Point: 1,234.5" },
      { value: "comma", label: "Comma: 1.234,5" },
    ],
  },
  {
    name: "dates",
    label: "Dates stored as text",
    type: "choice",
    choices: [
      AUTOMATIC,
      { value: "DMY", label: "Day first: 31/12/2025" },
      { value: "MDY", label: "Month first: 12/31/2025" },
    ],
  },
];
