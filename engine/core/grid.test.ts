import { expectClose } from "../../test/support/close";
import { gridOf } from "./grid";
import { seededRandom } from "./random";

const grid = (values: number[]) => gridOf(Float64Array.from(values));

test.each([
  ["readings to three decimals", [0, 0.101, 0.202, 0.305, 0.404], 0.001],
  ["a single 1 among zeros", [0, 0, 0, 1, 0], 1],
  ["one mistake among equal values", [5, 5, 5, 5, 100], 1],
  ["half stars", [3.5, 4, 4, 5, 2.5], 0.5],
  ["fives beside an absurd value", [15, 20, 35, 50, 55, 1e300], 5],
  ["whole inches in units of π", [61, 64, 66, 67, 72].map((inches) => inches / Math.PI), 1 / Math.PI],
  ["tiny units", [3, 4, 7, 12].map((value) => value * 1e-12), 1e-12],
])("finds the step of %s", (_, values, step) => expectClose(grid(values).step, step));

test("finds none in continuous values", () => {
  for (let seed = 0; seed < 300; seed++) {
    const random = seededRandom(seed);
    const values = Array.from({ length: 4 + (seed % 20) }, () => 10 ** (seed % 7) + random.normal());
    expect(grid(values).step).toBeLessThan(1e-4);
  }
});

test("finds the gap between the commonest levels of logged counts", () => {
  const counts = [1, 1, 1, 1, 1, 1, 2, 2, 2, 3, 3, 7];
  expectClose(grid(counts.map(Math.log)).levelGap, Math.LN2);
});

test.each([
  ["ratings", [1, 2, 2, 3, 4, 4, 5, 5, 5, 3.37], 1],
  ["half stars", [2.5, 2.5, 3, 3, 3.5, 3.5, 4, 4, 4, 3.7], 0.5],
  ["two 1s among zeros", [0, 0, 0, 0, 0, 0, 1, 1, 0.37], 1],
  ["fives that do not tie", [15, 20, 35, 50, 55, 70, 85, 95, 62.3], 5],
])("one stray decimal does not change the step of %s", (_, values, step) =>
  expectClose(grid(values).step, step),
);

test("figures just above a round billion keep their last digit", () => {
  expect(grid([3, 17, 41, 58, 72].map((value) => 1e9 + value)).digits.unit).toBe(1);
  expect(grid([7.6, 3.3, 1.2].map(Math.fround)).digits.unit).toBe(0.1);
});

test("a long column in tenths is not sampled at its whole numbers alone", () => {
  expect(grid(Array.from({ length: 10_000 }, (_, row) => row / 10)).unit).toBe(0.1);
});
