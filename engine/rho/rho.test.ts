import fc from "fast-check";
import { expectClose } from "../../test/support/close";
import { fixture } from "../../test/support/reference";
import { normalQuantile } from "../core/distributions";
import {
  BOUNDED_RHO_FAMILIES,
  breakdownOf,
  efficiencyOf,
  fillWeights,
  meanRho,
  mScale,
  RHO_FAMILIES,
  rhoForBreakdown,
  rhoForEfficiency,
  rhoForTauEfficiency,
  rhoWithConstant,
  tauScale,
} from ".";

const fsda = fixture("fsda-rho");
const normalScores = Float64Array.from({ length: 20_000 }, (_, row) => normalQuantile((row + 0.5) / 20_000));

test.each([
  [0.05, 7.5453, 0.9924],
  [0.1, 5.1824, 0.9662],
  [0.2, 3.4207, 0.8467],
  [0.25, 2.937, 0.759],
  [0.3, 2.5608, 0.6613],
  [0.4, 1.988, 0.4619],
  [0.5, 1.5476, 0.2868],
])("Atkinson and Riani's Table 1 at breakdown point %f", (breakdown, constant, efficiency) => {
  const loss = rhoForBreakdown("bisquare", breakdown);
  expect(loss.constant).toBeCloseTo(constant, 4);
  expect(efficiencyOf(loss)).toBeCloseTo(efficiency, 4);
});

describe.each(RHO_FAMILIES)("%s", (family) => {
  const tuned = ({ bdp, eff }) => (bdp ? rhoForBreakdown(family, bdp) : rhoForEfficiency(family, eff));
  // FSDA rounds the optimal polynomial to four decimals; the test against robustbase below checks the exact one.
  const tolerance = { hyperbolic: 1e-5, optimal: 5e-5 }[family] ?? 1e-6;

  test("has FSDA's constants", () => {
    const rows = [...fsda[family].byBreakdown, ...fsda[family].byEfficiency];
    expectClose(
      rows.map((row) => tuned(row).constant),
      rows.map((row) => row.c),
      tolerance,
    );
  });

  test("has FSDA's values", () => {
    for (const row of fsda[family].values) {
      const loss = tuned(row);
      // FSDA scales the optimal loss to a maximum of 1.
      const unit = family === "optimal" ? loss.max : 1;
      const ours = [loss.rho, loss.psi, loss.psiDerivative, loss.weight].map((f) =>
        row.u.map((u) => f(u) / unit),
      );
      expectClose(ours, [row.rho, row.psi, row.psider, row.wei], 10 * tolerance, 1);
    }
  });

  test("stays finite at any residual", () => {
    const loss = rhoForEfficiency(family, 0.99);
    expect(efficiencyOf(loss)).toBeCloseTo(0.99, 9);
    expect([loss.weight(0), loss.weight(Infinity), loss.rho(-Infinity)]).toEqual([1, 0, loss.max]);
    expect(loss.psi(Infinity)).toBeCloseTo(family === "huber" ? loss.constant : 0, 12);
  });
});

test("the optimal function is robustbase's Mpsi(u, 1, 'optimal')", () => {
  const loss = rhoWithConstant("optimal", 3);
  expectClose([1.5, 2.2, 2.5, 2.9].map(loss.psi), [1.5, 2.0345847808, 1.436875, 0.1116092144], 1e-9);
});

test("bisquare constants for 50% breakdown in 2 and 10 dimensions are the published ones", () => {
  expectClose(
    [2, 10].map((dimension) => rhoForBreakdown("bisquare", 0.5, dimension).constant),
    [2.661, 6.776],
    2e-4,
  );
});

test("the tau constant for 95% efficiency is Yohai and Zamar's 6.08", () => {
  expectClose(rhoForTauEfficiency(rhoForBreakdown("bisquare", 0.5), 0.95).constant, 6.08, 0.01);
});

test("an efficiency that a family cannot reach is refused", () => {
  expect(() => rhoForEfficiency("huber", 0.5)).toThrow("cannot have an efficiency of 0.5. Choose");
});

describe.each(BOUNDED_RHO_FAMILIES)("scales with %s", (family) => {
  const loss = rhoForBreakdown(family, 0.5);

  test("are 1 at the normal", () => {
    for (const breakdown of [0.01, 0.05, 0.5]) {
      expectClose(mScale(normalScores, rhoForBreakdown(family, breakdown), breakdown), 1, 1e-3);
    }
    expectClose(tauScale(normalScores, 1, rhoForEfficiency(family, 0.95)), 1, 1e-3);
    expectClose(breakdownOf(loss), 0.5);
  });

  test("solve their equation from any start, with wild values and zeros", () => {
    const size = fc.oneof(
      fc.double({ min: 0.01, max: 9, noNaN: true }),
      fc.constantFrom(0, 1e100, 1e300, 1e-90),
    );
    const start = fc.constantFrom(0, 1, 1e-200, 1e200);
    fc.assert(
      fc.property(fc.array(size, { minLength: 1, maxLength: 40 }), start, (sizes, guess) => {
        const residuals = Float64Array.from(sizes);
        const scale = mScale(residuals, loss, 0.5, guess);
        if (2 * sizes.filter(Boolean).length <= sizes.length) return expect(scale).toBe(0);
        const plain =
          sizes.reduce((sum, value) => sum + loss.rho(value / scale), 0) / sizes.length / loss.max;
        expectClose([plain, meanRho(residuals, loss, scale)], [0.5, 0.5]);
        const weights = residuals.slice();
        fillWeights(weights, loss, scale, weights);
        expectClose(
          weights,
          sizes.map((value) => loss.weight(value / scale)),
          1e-12,
          1,
        );
      }),
      { numRuns: 300 },
    );
  });
});
