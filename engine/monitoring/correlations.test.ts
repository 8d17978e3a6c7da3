import fc from "fast-check";
import { expectClose } from "../../test/support/close";
import { NeighbourCorrelations } from "./correlations";

/** Kendall's generalized coefficient, from a score for every pair. */
function overPairs(left: number[], right: number[], score: (gap: number) => number) {
  const scores = (values: number[]) => values.flatMap((a) => values.map((b) => score(a - b)));
  const product = (a: number[], b: number[]) => a.reduce((sum, value, at) => sum + value * b[at], 0);
  const [a, b] = [scores(left), scores(right)];
  return product(a, b) / Math.sqrt(product(a, a) * product(b, b));
}

const ranks = (values: number[]) => values.map((a) => values.reduce((sum, b) => sum + Math.sign(a - b), 0));

test("the three correlations match their definitions, ties included", () => {
  const series = fc
    .constantFrom(3, 1000)
    .chain((max) => fc.array(fc.integer({ min: 0, max }), { minLength: 70, maxLength: 70 }));
  const property = fc.property(fc.array(series, { minLength: 2, maxLength: 4 }), (all) => {
    const correlations = new NeighbourCorrelations();
    for (const values of all) correlations.add(Float64Array.from(values));
    const expected = (prepare, score) =>
      all.slice(1).map((values, at) => overPairs(prepare(all[at]), prepare(values), score));
    const same = (value) => value;
    expectClose(correlations.result.pearson, expected(same, same), 1e-12, 1);
    expectClose(correlations.result.spearman, expected(ranks, same), 1e-12, 1);
    expectClose(correlations.result.kendall, expected(same, Math.sign), 1e-12, 1);
  });
  fc.assert(property);
});
