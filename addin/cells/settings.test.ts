import { collectSettings, readOptionPairs } from "./settings";

const read = (grid) =>
  collectSettings(readOptionPairs(grid), ["seed", "maxIterations", "column"], ["column"]);

test("names ignore case and spaces, blank rows are passed over, and a list repeats its name", () => {
  const grid = [
    ["SEED", "7"],
    [null, null],
    ["max iterations", 50],
    ["column", 1],
    ["Column", 3],
    ["seed", null],
  ];
  expect(read(grid)).toEqual({ seed: 7, maxIterations: 50, column: [1, 3] });
});

test("names and values may alternate in one column or row, as semicolons in braces give them", () => {
  const cells = ["seed", 7, "maxIterations", null, "column", "Area", "column", 3, null];
  expect(read(cells.map((cell) => [cell]))).toEqual({ seed: 7, column: ["Area", 3] });
  expect(read([cells])).toEqual({ seed: 7, column: ["Area", 3] });
});

test.each([
  [[["seed"], [7], ["column"]], '{"seed";7}'],
  [[["seed", "column", 7, 2]], "where a name belongs"],
  [[["sead", 1]], '"sead" is not an option here. Use seed, maxIterations or column.'],
  [
    [
      ["seed", 1],
      ["seed", 2],
    ],
    "seed is given twice",
  ],
  [[["seed"]], "two columns"],
  [[[5, 1]], "must hold names"],
  [[["seed", { error: "#REF!" }]], "seed is #REF!"],
])("%j is refused", (grid, message) => {
  expect(() => read(grid)).toThrow(message);
});
