import { expectClose } from "../../test/support/close";
import { envelopes, simulatedEnvelopes } from ".";

test.each(["regression", "multivariate"] as const)("lie near the published approximation: %s", (kind) => {
  const source = { law: { kind, dimension: 2 }, rowCount: 60 };
  const [sizes, levels] = [
    [40, 50, 59],
    [0.1, 0.5, 0.9],
  ];
  const simulated = simulatedEnvelopes(source, sizes, levels, { simulations: 300 });
  expectClose(simulated, envelopes(source, sizes, levels), 0.08);
});

test("follow the seed, and are missing where no row is left outside", () => {
  const source = { law: { kind: "regression", dimension: 1 }, rowCount: 12 } as const;
  const run = (seed) => simulatedEnvelopes(source, [1, 8, 12], [0.5], { simulations: 20, seed });
  expect(run(1)).toEqual([[NaN, expect.any(Number), NaN]]);
  expect(run(1)).toEqual(run(1));
  expect(run(2)).not.toEqual(run(1));
  expect(() => simulatedEnvelopes(source, [8], [0.9999])).toThrow(/With 1000 simulations, level must be/);
  expect(() => simulatedEnvelopes({ ...source, rowCount: 1e6 }, [8])).toThrow(/fewer simulations/);
});
