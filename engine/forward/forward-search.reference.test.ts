import { expectClose } from "../../test/support/close";
import {
  describeWithReference,
  fixture,
  fsdaData,
  fsdaResult,
  zeroBased,
} from "../../test/support/reference";
import { forwardSearch } from "./forward-search";

describe("FSDA's synthetic cases", () => {
  test.each(fixture("fsda-rule-cases").cases)("$name", ({ x, y, start, outliers }) => {
    const data = { x: x.map((row) => [row].flat()), y };
    expect(forwardSearch(data, { start: zeroBased(start) }).outliers).toEqual(zeroBased(outliers));
    expect(forwardSearch(data).outliers).toEqual(zeroBased(outliers));
  });
});

const RESPONSES = {
  y: (y) => y,
  "sqrt(y)": Math.sqrt,
  "y^0.4": (y) => y ** 0.4,
  "1/y": (y) => 1 / y,
  "log(y)": Math.log,
};

function load(name) {
  const recorded = fsdaResult(`fsr-${name}`);
  const rows = fsdaData(recorded.data).rows.filter((row) => !recorded.rowFilter || row.at(-1) > 0);
  const data = {
    x: rows.map((row) => zeroBased(recorded.predictorColumns).map((column) => row[column])),
    y: rows.map((row) => RESPONSES[recorded.response](row.at(-1))),
  };
  return { recorded, data };
}

const STABLE =
  `BalanceSheets-sqrt BalanceSheets bank_data forbes hawkins loyalty-pow04 loyalty multiple_regression
  poison-reciprocal poison stack_loss stars wool-log`.split(/\s+/);

describeWithReference("FSDA's regression searches", () => {
  test.each([...STABLE, "fishery", "hospitalFS", "wool"])("%s from the recorded start", (name) => {
    const { recorded, data } = load(name);
    const start = zeroBased(recorded.start);
    const fit = forwardSearch(data, { start });
    const { m, mdr, steps } = recorded.trajectory;
    expect(fit.trace.size).toEqual(m);
    expectClose(fit.trace.minDeletionResidual, mdr, 1e-6);
    for (const step of steps.filter((step) => step.m < recorded.n)) {
      const at = step.m - m[0];
      expectClose(
        fit.trace.coefficients.map((term) => term[at]),
        step.beta,
        1e-6,
        1e-6,
      );
      expectClose(fit.trace.variance[at], step.s2, 1e-6);
    }
    expect(fit.signalSize).toBe(recorded.fsr.signalStep);
    expect(fit.outliers).toEqual(zeroBased(recorded.fsr.outliers));
    expectClose(fit.coefficients, recorded.fsr.beta, 1e-6);
    expectClose(fit.scale, recorded.fsr.scale, 1e-6);
    expect(forwardSearch(data, { start, rule: "bonferroni" }).outliers).toEqual(
      zeroBased(recorded.bonferroni.outliers),
    );
  });

  test.each(STABLE)("%s from the default start", (name) => {
    const { recorded, data } = load(name);
    for (const seed of [1, 2])
      expect(forwardSearch(data, { seed }).outliers).toEqual(zeroBased(recorded.fsr.outliers));
  });

  // On these three, FSDA's own list changes with its random start.
  test("hospitalFS from the default start gives FSDA's usual list", () => {
    const { recorded, data } = load("hospitalFS");
    expect(forwardSearch(data).outliers).toEqual(zeroBased(recorded.fsr.outliers));
  });

  test.each(["wool", "fishery"])(
    "%s from the default start gives a part of one of FSDA's lists, under half the rows",
    (name) => {
      const { recorded, data } = load(name);
      const { outliers } = forwardSearch(data);
      const lists = recorded.randomStarts.variants.map((variant) => zeroBased(variant.outliers));
      expect(lists).toContainEqual(expect.arrayContaining(outliers));
      expect(outliers.length).toBeGreaterThan(0);
      expect(outliers.length).toBeLessThan(recorded.n / 2);
    },
  );
});
