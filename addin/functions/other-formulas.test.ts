import { calculate } from "../../scripts/in-process";
import { expectClose } from "../../test/support/close";
import { fixture } from "../../test/support/reference";
import { regressionSample } from "../../test/support/synthetic";

const { hbk, stars } = fixture("robustbase").sets;
const column = (values) => values.map((value) => [value]);
const FIRST_14 = Array.from({ length: 75 }, (_, row) => row < 14);
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

test("one variable: the textbook example, with a heading and a gap, and robustbase's scales", async () => {
  const values = column(["Income", 2, 4, "n/a", 5, 10, 200]);
  expectClose(
    await Promise.all(
      [undefined, "trimmed", "WINSORIZED"].map((method) => calculate("ROBUST.LOCATION", values, method)),
    ),
    [5, 19 / 3, 6.6],
  );
  const { madn, qn, sn } = stars.responseScale;
  expectClose(
    await Promise.all([undefined, "qn", "sn"].map((method) => calculate("ROBUST.SCALE", [stars.y], method))),
    [madn, qn, sn],
    1e-5,
  );
  // For the mean, the sensitivity curve is the distance from it.
  expectClose(await calculate("ROBUST.SENSITIVITY", values, [[0, 100]], "mean"), [-44.2, 55.8]);
});

test("ROBUST.COV lays out the centre and covariance by variable", async () => {
  const table = await calculate("ROBUST.COV", [hbk.predictors, ...hbk.x], "classical");
  const centre = [0, 1, 2].map((at) => mean(hbk.x.map((row) => row[at])));
  const covariance = (left, right) =>
    (mean(hbk.x.map((row) => (row[left] - centre[left]) * (row[right] - centre[right]))) * 75) / 74;
  expect(table[0]).toEqual(["Variable", "Centre", ...hbk.predictors]);
  expectClose(
    table.slice(1, 4).map((row) => row.slice(1)),
    centre.map((value, at) => [value, ...[0, 1, 2].map((other) => covariance(at, other))]),
  );
});

test("ROBUST.DISTANCES and FSM.OUTLIERS flag the 14 leverage points of hbk", async () => {
  expect((await calculate("ROBUST.DISTANCES", hbk.x)).map(([, flag]) => flag)).toEqual(FIRST_14);
  expect((await calculate("FSM.OUTLIERS", hbk.x)).flat()).toEqual(FIRST_14);
});

test("a power for each variable is applied before the fit", async () => {
  const rows = hbk.x.map((row) => row.slice(0, 2).map((value) => value + 1));
  const table = await calculate("ROBUST.COV", rows, "classical", [
    ["power", 0],
    ["power", 0.5],
  ]);
  expectClose(
    [table[1][1], table[2][1]],
    [mean(rows.map(([value]) => Math.log(value))), mean(rows.map(([, value]) => Math.sqrt(value)))],
  );
  await expect(calculate("ROBUST.COV", rows, "MCD", [["power", 0]])).rejects.toThrow(
    "once for each of the 2 variables",
  );
});

test("FSR.MDR has R's envelopes under their headings", async () => {
  const { x, y } = regressionSample({ rows: 50, predictors: 3 });
  const [header, ...steps] = await calculate("FSR.MDR", column(y), x);
  const expected = fixture("r-envelopes").filter(({ n, m }) => n === 50 && m === 45);
  expect(header.slice(2)).toEqual(
    ["1%", "50%", "99%", "99.9%", "99.99%", "99.999%"].map((level) => `${level} envelope`),
  );
  expectClose(
    steps.find(([size]) => size === 45).slice(2),
    expected.map(({ envelope }) => envelope),
    1e-6,
  );
});

test("FSR.MONITOR and FSR.ADDT end at lm's coefficients and t", async () => {
  const [[intercept, , tIntercept], [slope, , tSlope]] = stars.ols;
  const last = async (id) => (await calculate(id, column(stars.y), stars.x)).at(-1);
  expectClose((await last("FSR.MONITOR")).slice(0, 5), [47, intercept, slope, tIntercept, tSlope], 1e-8);
  expectClose((await last("FSR.ADDT")).slice(0, 2), [47, tSlope], 1e-8);
});

test("ROBUST.MONITOR starts at lmrob's S fit, and takes a grid", async () => {
  const table = await calculate("ROBUST.MONITOR", column(stars.y), stars.x, true, "s", [
    ["grid", 0.1],
    ["grid", 0.5],
  ]);
  expectClose(table[1].slice(0, 3), [0.5, ...stars.s.coefficients], 1e-3);
  expect(
    table
      .slice(2, 5)
      .map((row) => row.slice(0, 2))
      .with(0, table[2][0]),
  ).toEqual([0.1, ["Last robust", 0.5], ["Switch found", true]]);
});

test("a result past the limit is refused before it is computed", async () => {
  const [y, x] = [new Array(600_000).fill([1]), new Array(600_000).fill([1, 2, 3, 4, 5, 6, 7])];
  await expect(calculate("FSR.MONITOR", y, x)).rejects.toThrow("the limit is 10,000,000 cells");
});

test("on request, ROBUST.MONITOR ends near lm's t, and FSR.MDR's envelopes are checked by simulation", async () => {
  const { x, y } = regressionSample({ rows: 60, predictors: 1 });
  const [[headings, , last], ols] = [
    await calculate("ROBUST.MONITOR", column(y), x, true, "S", [
      ["tStatistics", true],
      ["grid", 0.5],
      ["grid", 0.01],
    ]),
    await calculate("ROBUST.OLS", column(y), x),
  ];
  expectClose(last[headings.indexOf("t x1")], ols[2][3], 0.03);
  const [header, ...steps] = await calculate("FSR.MDR", column(y), x, true, [["simulations", 100]]);
  const late = steps.find(([size]) => size === 54);
  const rising = ["1% simulated", "50% envelope", "99% simulated"].map((name) => late[header.indexOf(name)]);
  expect([rising[0] < rising[1], rising[1] < rising[2], header.length]).toEqual([true, true, 11]);
});
