import fc from "fast-check";
import { expectClose } from "../../test/support/close";
import { fixture } from "../../test/support/reference";
import { seededRandom } from "../core/random";
import { rhoForEfficiency } from "../rho";
import { LOCATION_METHODS, robustLocation, robustScale, SCALE_METHODS, sensitivityCurve } from ".";
import { ltsLocationOfSorted } from "./lts-location";

const normals = (count, seed) => Array.from({ length: count }, seededRandom(seed).normal);
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const ascending = (values) => [...values].sort((left, right) => left - right);
/** robustbase's Qn can come back rounded to a 32-bit number. */
const SINGLE_PRECISION = 1e-7;
const incomes = [9.52, 9.68, 10.16, 9.96, 10.08, 9.99, 10.47, 9.91, 9.92, 15.21];
const every = [
  ...LOCATION_METHODS.map(({ name }) => ({ kind: "location", method: name, of: robustLocation })),
  ...SCALE_METHODS.map(({ name }) => ({ kind: "scale", method: name, of: robustScale })),
];

test("Atkinson and Riani's examples", () => {
  const location = (method) => robustLocation([2, 4, 5, 10, 200], { method });
  expectClose(["mean", "median", "trimmed", "winsorized"].map(location), [44.2, 5, 19 / 3, 6.6]);
  expect(robustLocation(incomes)).toBeCloseTo(9.975, 9);
  expect(robustLocation(incomes, { method: "trimmed", trim: 0.1 })).toBeCloseTo(10.021, 3);
  const scales = (values) => ["SD", "IQRN"].map((method) => robustScale(values, { method }).toFixed(2));
  expect([scales(incomes.slice(0, 9)), scales(incomes)]).toEqual([
    ["0.27", "0.13"],
    ["1.68", "0.17"],
  ]);
});

// MASS 7.3-58's hubers, run on past its 30 steps until it settles.
test.each([
  [incomes, undefined, [10.025925325633, 0.362218620466]],
  [incomes, 0.95, [10.02125, 0.36420728824]],
  [[1, 2, 2, 3, 3, 3, 4, 5, 9, 14, 40], undefined, [5.02207890667, 4.39957005333]],
  [[4, 4, 4, 9], undefined, [4, 0]],
])("Huber's proposal 2 of %j at efficiency %s", (values, efficiency, expected) => {
  const both = [robustLocation, robustScale].map((of) => of(values, { method: "huber", efficiency }));
  expectClose(both, expected, 1e-9);
});

test("R's values, for each small-sample factor", () => {
  for (const { values, trimmed, huber, ...scales } of fixture("r-univariate").cases) {
    expectClose(
      Object.keys(scales).map((method) => robustScale(values, { method })),
      Object.values(scales),
      SINGLE_PRECISION,
    );
    expectClose(robustLocation(values, { method: "Trimmed" }), trimmed, 1e-9, 1);
    expectClose(robustLocation(values, { method: "M", rho: "huber" }), huber, 1e-7, 1);
  }
});

test("robustbase's scales of the classic responses", () => {
  for (const { y, responseScale } of Object.values(fixture("robustbase").sets)) {
    expectClose(
      Object.keys(responseScale).map((method) => robustScale(y, { method })),
      Object.values(responseScale),
      SINGLE_PRECISION,
    );
  }
});

test("Qn and Sn pick the order statistics of their definitions, with ties", () => {
  const lists = fc.array(fc.integer({ min: -40, max: 40 }), { minLength: 30, maxLength: 30 });
  const qnOf = (values) =>
    ascending(values.flatMap((a, i) => values.slice(0, i).map((b) => Math.abs(a - b))))[119];
  const snOf = (values) =>
    ascending(values.map((a) => ascending(values.map((b) => Math.abs(a - b)))[15]))[14];
  // robustbase's Qn(x) / Qn(x, constant = 1) for 30 values.
  const qnFactor = 1.972800667259;
  fc.assert(
    fc.property(lists, (values) => {
      expectClose(robustScale(values, { method: "Qn" }), qnFactor * qnOf(values));
      expectClose(robustScale(values, { method: "Sn" }), 1.1926 * snOf(values));
    }),
    { numRuns: 200 },
  );
});

test("the LTS location is the best window for any coverage, beside wild values", () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 2, max: 20 }), (seed, coverage) => {
      const sorted = ascending([-1e100, -1e12, ...normals(20, seed), 1e15, 1e100]);
      const windows = sorted.slice(coverage - 1).map((_, first) => sorted.slice(first, first + coverage));
      const sums = windows.map((window) =>
        window.reduce((sum, value) => sum + (value - mean(window)) ** 2, 0),
      );
      const first = sums.indexOf(Math.min(...sums));
      const found = ltsLocationOfSorted(Float64Array.from(sorted), coverage);
      expectClose(
        [found.first, found.location, found.sumOfSquares],
        [first, mean(windows[first]), sums[first]],
      );
    }),
  );
});

test("the shorth and the LTS location by hand", () => {
  const values = [1, 10, 11, 14, 30];
  expectClose(
    ["Shorth", "LTS"].map((method) => robustLocation(values, { method })),
    [12, 35 / 3],
  );
  expect(robustLocation([1, 2, 3, 4], { method: "Shorth" })).toBe(2.5);
});

test.each(["bisquare", "hampel", "optimal", "hyperbolic"])("the %s M location solves its equation", (rho) => {
  const [location, scale] = [robustLocation(incomes, { method: "M", rho }), robustScale(incomes)];
  const { psi } = rhoForEfficiency(rho, 0.95);
  expect(mean(incomes.map((value) => psi((value - location) / scale)))).toBeCloseTo(0, 9);
});

describe.each(every)("$kind by $method", ({ kind, method, of }) => {
  test("is equivariant", () => {
    fc.assert(
      fc.property(
        fc.nat(),
        fc.integer({ min: 2, max: 40 }),
        fc.constantFrom(-3, 1e-200, 1e200),
        (seed, size, unit) => {
          const values = Object.freeze(normals(size, seed));
          const before = of(values, { method });
          const after = of(
            values.map((value) => unit * (value + 1000)),
            { method },
          );
          expectClose(kind === "scale" ? after / Math.abs(unit) : after / unit - 1000, before, 1e-8, 1);
        },
      ),
    );
  });

  test("takes equal values", () => {
    expect(of([7, 7, 7, 7], { method })).toBe(kind === "scale" ? 0 : 7);
  });

  test("breaks down only past its stated share of wild values", () => {
    const wild = { Mean: 0, SD: 0, Trimmed: 8, Winsorized: 8, IQRN: 10, Huber: 9 }[method] ?? 19;
    const spoil = (count) => normals(41, 3).map((value, row) => (row < count ? 1e300 * (row + 1) : value));
    expect(Math.abs(of(spoil(wild), { method }))).toBeLessThan(30);
    expect(
      Math.abs(of(spoil({ Huber: 19 }[method] ?? (wild === 19 ? 41 : wild + 1)), { method })),
    ).toBeGreaterThan(1e200);
  });

  if (kind === "scale") {
    test("averages 1 on normal data", () => {
      const scales = Array.from({ length: 400 }, (_, seed) => of(normals(200, seed), { method }));
      expectClose(mean(scales), 1, 0.015);
    });
  }
});

test("the sensitivity curve is the deviation for the mean, bounded for the median, and redescends for M", () => {
  const regular = incomes.slice(0, 9);
  const curve = (options) => sensitivityCurve(regular, { points: [0, 1e3, 1e6], ...options }).sensitivity;
  expectClose(
    curve({ method: "Mean" }),
    [0, 1e3, 1e6].map((point) => point - mean(regular)),
  );
  expectClose(curve({}), [5 * (9.92 - 9.96), 5 * (9.99 - 9.96), 5 * (9.99 - 9.96)]);
  const [, far, farther] = curve({ statistic: "scale", method: "Qn" });
  expect(far).toBe(farther);
  const { points, sensitivity } = sensitivityCurve(regular, { method: "M" });
  expect(points).toHaveLength(101);
  expect(Math.abs(sensitivity[100])).toBeLessThan(Math.max(...sensitivity) / 2);
});

test("bad input names its cause", () => {
  expect(() => robustLocation([])).toThrow("at least 1 value");
  expect(() => robustScale([1])).toThrow("at least 2 values");
  expect(() => robustScale([1, NaN])).toThrow("values[1] is NaN");
  expect(() => robustScale([1, 2], { method: "range" })).toThrow('"MADN", "IQRN"');
  expect(() => robustLocation([1, 2], { trim: 0.1 })).toThrow('Median has no option "trim"');
  expect(() => robustScale([1, 2], { method: "M", rho: "huber" })).toThrow("rho must be");
  expect(() => robustScale([-1.7e308, 1.7e308])).toThrow("too large");
});

test("Huber is Algorithm A of ISO 13528, but for the standard's rounded factor", () => {
  // The creosote example of ISO 5725-5, as R's metRology gives it.
  const means = [24.14, 20.155, 19.5, 20.3, 20.705, 17.57, 20.1, 20.94, 21.185];
  const middle = (values) => [...values].sort((left, right) => left - right)[4];
  let centre = middle(means);
  let spread = 1.483 * middle(means.map((value) => Math.abs(value - centre)));
  for (let step = 0; step < 200; step++) {
    const pulled = means.map((value) =>
      Math.min(centre + 1.5 * spread, Math.max(centre - 1.5 * spread, value)),
    );
    centre = pulled.reduce((sum, value) => sum + value) / 9;
    spread = 1.134 * Math.sqrt(pulled.reduce((sum, value) => sum + (value - centre) ** 2, 0) / 8);
  }
  expect(robustLocation(means, { method: "Huber" })).toBeCloseTo(centre, 3);
  expect(robustScale(means, { method: "Huber" }) / spread).toBeCloseTo(1, 2);
});
