import fc from "fast-check";
import { RobustError } from "../../../engine/core/errors";
import { anyTable, PROPERTY_RUNS } from "../../../test/support/any-table";
import { regressionSample } from "../../../test/support/synthetic";
import { analyseCells } from "../../../test/support/analyse-cells";
import { range } from "../../cells/reshape";

const RUNS = [
  ["outliers", true, { method: "FSR" }],
  ["fit", true, { method: "MM" }],
  ["outliers", true, { method: "AUTO" }],
  ["check", false, {}],
  ["monitor", true, { method: "S" }],
  ["monitor", false, { method: "MCD" }],
  ["transform", true, {}],
  ["transform", false, {}],
  ["predictors", true, {}],
  ["groups", true, { starts: 20 }],
  ["groups", false, { starts: 20 }],
  ["multivariate", false, {}],
  ["multivariate", false, { method: "MCD" }],
];

/** The first column is the response, if there is one. */
async function expectSoundOrRefused(rows, wizard, hasResponse, settings) {
  let findings;
  try {
    findings = await analyseCells(wizard, rows, { response: hasResponse ? 0 : undefined, settings });
  } catch (error) {
    if (error instanceof RobustError) return undefined;
    throw error;
  }
  const {
    headline,
    explanation,
    warnings,
    tables,
    sections,
    leadChart,
    equation = "",
    effects = [],
    rowLists = [],
    entries = [],
  } = findings;
  const reasons = [...rowLists.flatMap((list) => list.reasons ?? []), ...entries.map(({ text }) => text)];
  const readouts = sections.flatMap(({ slider }) => slider?.readouts ?? []);
  expect(
    [headline, ...explanation, ...warnings, ...readouts, equation, ...effects, ...reasons].filter((text) =>
      /NaN|undefined|Infinity/.test(text),
    ),
  ).toEqual([]);
  expect(
    tables
      .flatMap(({ cells }) => cells.flat())
      .filter((cell) => cell === undefined || (typeof cell === "number" && !Number.isFinite(cell))),
  ).toEqual([]);
  const ends = [...sections.flatMap(({ charts }) => charts), ...(leadChart ? [leadChart] : [])].flatMap(
    ({ title, x, y }) => [x.min, x.max, y.min, y.max].map((end) => [title, end]),
  );
  expect(ends.filter(([, end]) => end !== undefined && !Number.isFinite(end))).toEqual([]);
  return findings;
}

test.each(RUNS)(
  "%s (response: %s, %j) gives sound findings or a typed error for any cells",
  async (...run) => {
    const property = fc.asyncProperty(
      anyTable,
      async (rows) => void (await expectSoundOrRefused(rows, ...run)),
    );
    await fc.assert(property, { numRuns: PROPERTY_RUNS, endOnFailure: true });
  },
);

const { x, y } = regressionSample({ rows: 60, predictors: 2 });
const plain = y.map((value, row) => [value + 20, x[row][0] + 20, x[row][1] + 20]);

test.each([
  ["an exact line", range(20, 1).map((at) => [at === 20 ? 500 : 3 + 2 * at, at]), "1 of 20"],
  ["one absurd response", plain.with(7, [1e300, 20, 20]), "1 of 60"],
  ["one absurd predictor", plain.with(7, [20, 1e300, 20]), "1 of 60"],
  ["a redundant column", plain.map((row) => [...row, row[1] + row[2]]), "No outliers"],
  [
    "large offsets and tiny units",
    plain.map(([value, , other], row) => [value * 1e-12, 1.7e9 + row, other]),
    "No outliers",
  ],
])("every wizard copes with %s", async (_, rows, headline) => {
  const findings = [];
  for (const run of RUNS) findings.push(await expectSoundOrRefused(rows, ...run));
  expect(findings.slice(0, 3).map((found) => found.headline.slice(0, headline.length))).toEqual(
    Array(3).fill(headline),
  );
});

test("outliers that only lift the line are told by its level, not by a slope", async () => {
  const shifted = regressionSample({ rows: 2000, predictors: 1, outlierShare: 0.1, shift: 10 });
  const { explanation } = await expectSoundOrRefused(
    shifted.y.map((value, row) => [value + 100, ...shifted.x[row]]),
    ...RUNS[0],
  );
  // A tenth of the rows are 10 too high, and the line passes through 101 at the middle.
  expect(explanation[0]).toBe("Without them the expected Column 0 of a typical row changes from 102 to 101.");
});
