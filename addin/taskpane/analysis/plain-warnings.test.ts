import { expect, test } from "@jest/globals";
import { fitMM } from "../../../engine";
import { forFormulas, twoCures } from "../../../engine/findings";
import { plainWarnings } from "./plain-warnings";

test("warnings that differ only in their column become one", () => {
  const x = Array.from({ length: 30 }, (_, row) => [row, 2 * row, 5]);
  const y = x.map(([value]) => value + Math.sin(value));
  const { warnings, remarks } = fitMM({ x, y, names: ["Size", "Twice", "Five"] });
  expect(warnings).toHaveLength(2);
  expect(plainWarnings(remarks)).toEqual([expect.stringMatching(/^"Twice" and "Five" add nothing/)]);
});

test("the pane gives its own cure, and leaves alone a name that looks like a formula's", () => {
  const remarks = [
    twoCures("It is unclear.", "Set the option.", "Go back."),
    forFormulas("Only for a formula."),
    '"ROBUST.CHECK" has two currencies.',
  ];
  expect(plainWarnings(remarks)).toEqual(["It is unclear. Go back.", '"ROBUST.CHECK" has two currencies.']);
});
