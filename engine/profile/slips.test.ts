import { word } from "../findings";
import { findingFor } from "./slips";

const reasonFor = (value, range) => word(findingFor(value, range));

test.each([
  [41_000, "About 10 times the expected 4,120: a slipped decimal point?"],
  [41, "About a hundredth of the expected 4,120: a slipped decimal point?"],
  [4_000_000, "About 1,000 times the expected 4,120: a mix-up of units and thousands?"],
  [-4000, "About the opposite of the expected 4,120: a wrong sign?"],
  [9999, "9,999 in place of the expected 4,120: a filler for a missing value?"],
  [20_000, "Well above the expected 4,120."],
  [-2000, "Well below the expected 4,120."],
])("the reason for %f", (value, reason) => {
  expect(reasonFor(value, { fitted: 4120, low: 3500, high: 4800 })).toBe(reason);
});

test("no slip is guessed where about 0 is expected", () => {
  expect(reasonFor(5, { fitted: 0.5, low: -3, high: 4 })).toBe("Well above the expected 0.5.");
});

test("the expected value has the digits that tell it from the value found", () => {
  expect(reasonFor(100.5, { fitted: 100.25, low: 100.2, high: 100.3 })).toBe(
    "Well above the expected 100.25.",
  );
});
