import fc from "fast-check";
import { determinant, inverse, Matrix } from "ml-matrix";
import { expectClose } from "../../test/support/close";
import { normalCloud } from "../../test/support/multivariate";
import { fixture } from "../../test/support/reference";
import { chiSquareQuantile } from "../core/distributions";
import { seededRandom } from "../core/random";
import { drawSubsets } from "../core/subsets";
import { rhoForBreakdown, rhoForEfficiency } from "../rho";
import { fitCovariance, fitMcd, fitMultivariateMM, fitMultivariateS, fitMve } from ".";

const { sets } = fixture("robustbase");
const ROBUST = ["MCD", "MVE", "S", "MM"];
const upTo = (count) => Array.from({ length: count }, (_, row) => row);
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

function plainMoments(x, weights = x.map(() => 1)) {
  const center = x[0].map((_, column) => mean(x.map((row, at) => weights[at] * row[column])) / mean(weights));
  const centered = new Matrix(x).subRowVector(center);
  return { center, products: centered.transpose().mmul(centered.clone().mulColumnVector(weights)) };
}
const logDeterminant = (x) => Math.log(determinant(plainMoments(x).products.div(x.length - 1)));
function plainDistances(x, { center, covariance }) {
  const centered = new Matrix(x).subRowVector(center);
  return centered
    .mmul(inverse(new Matrix(covariance)))
    .mul(centered)
    .sum("row")
    .map(Math.sqrt);
}

describe("MCD", () => {
  test.each(Object.keys(sets).filter((name) => sets[name].mcd?.subset))(
    "has a determinant as low as covMcd's with 20,000 starts on %s",
    (name) => {
      const { x, mcd } = sets[name];
      const { subset } = fitMcd(x).raw;
      expect(subset).toHaveLength(mcd.h);
      expect(logDeterminant(subset.map((row) => x[row]))).toBeLessThan(mcd.logDeterminant + 1e-9);
    },
  );

  test("finds the best of all subsets", () => {
    for (let seed = 0; seed < 5; seed++) {
      const { x } = normalCloud({ rows: 12, columns: 2, seed });
      const value = (rows) => logDeterminant(Array.from(rows, (row) => x[row]));
      const best = Math.min(...Array.from(drawSubsets(12, 7, 1e4, seededRandom(1)), value));
      expectClose(value(fitMcd(x).raw.subset), best);
    }
  });

  test("is the classical estimate at a breakdown point of 0", () => {
    const { center, covariance } = fitCovariance("classical", sets.hbk.x);
    const { raw } = fitMcd(sets.hbk.x, { breakdown: 0 });
    const plain = plainMoments(sets.hbk.x);
    expectClose([center, covariance], [plain.center, plain.products.div(74).to2DArray()]);
    expectClose([raw.center, raw.covariance], [center, covariance]);
  });
});

test("the classical estimate misses all but one of hbk's 14 leverage points", () => {
  expect(fitCovariance("Classical", sets.hbk.x).outliers).toEqual([13]);
});

// Half the log determinant plus p times the log radius, least over all subsets of p + 1 rows, enumerated in R.
test.each([
  ["stackloss", 5.1097827],
  ["wood", -13.04039],
  ["salinity", 2.9176172],
])("the MVE of %s is smaller than that of any elemental subset", (name, theirs) => {
  const { x, mcd } = sets[name];
  const { raw } = fitMve(x);
  const reach = plainDistances(x, raw).sort((left, right) => left - right)[mcd.h - 1];
  expect(Math.log(determinant(new Matrix(raw.covariance))) / 2 + x[0].length * Math.log(reach)).toBeLessThan(
    theirs,
  );
});

test("S and MM solve their estimating equations", () => {
  const { x } = sets.hbk;
  const [s, mm] = [fitMultivariateS(x), fitMultivariateMM(x)];
  const robust = rhoForBreakdown("bisquare", 0.5, 3);
  expectClose(mean(s.distances.map(robust.rho)) / robust.max, 0.5);
  expectClose(determinant(new Matrix(mm.covariance)), determinant(new Matrix(s.covariance)));
  for (const [fit, loss] of [
    [s, robust],
    [mm, rhoForEfficiency("bisquare", 0.95, 3)],
  ]) {
    const { center, products } = plainMoments(x, fit.distances.map(loss.weight));
    const shape = products.mul(fit.covariance[0][0] / products.get(0, 0)).to2DArray();
    expectClose([fit.center, fit.covariance], [center, shape], 1e-6, 1);
  }
});

test("S and MM warn when they have taken in a group that the MCD finds", () => {
  const { x, outliers } = normalCloud({ rows: 200, columns: 5, outlierShare: 0.3, shift: 4 });
  expect(fitMcd(x).outliers).toEqual(outliers);
  for (const fit of [fitMultivariateS, fitMultivariateMM])
    expect(fit(x).warnings.join()).toContain("MCD flags 60 rows");
});

describe.each(ROBUST)("%s", (method) => {
  const fit = (x, options = {}) => fitCovariance(method, x, { starts: 60, ...options });

  test("flags hbk's 14 leverage points, with distances from its own centre and covariance", () => {
    const result = fitCovariance(method, sets.hbk.x);
    expect([result.status, result.outliers, result.warnings]).toEqual(["converged", upTo(14), []]);
    expectClose(result.distances, plainDistances(sets.hbk.x, result));
    const { method: name, ...settings } = result.settings;
    expect(fitCovariance(name, sets.hbk.x, settings)).toEqual(result);
  });

  test("is affine equivariant", () => {
    fc.assert(
      fc.property(fc.nat(), (seed) => {
        const { x } = normalCloud({ rows: 40, columns: 3, seed, outlierShare: 0.2 });
        const map = new Matrix(normalCloud({ rows: 3, columns: 3, seed: seed + 1 }).x);
        const before = fit(x);
        const after = fit(new Matrix(x).mmul(map).add(5).to2DArray());
        expect(after.outliers).toEqual(before.outliers);
        expectClose(after.distances, before.distances, 1e-5, 1);
        expectClose(
          after.covariance,
          map.transpose().mmul(new Matrix(before.covariance)).mmul(map).to2DArray(),
          1e-5,
          1,
        );
      }),
      { numRuns: 10 },
    );
  });

  test("withstands 45% of the rows, however far away", () => {
    fc.assert(
      fc.property(fc.nat(), fc.constantFrom(1e3, 1e9, 1e15, 1e40, 1e300), (seed, size) => {
        const { x, outliers } = normalCloud({ rows: 60, columns: 2, seed, outlierShare: 0.45, shift: 5 });
        const result = fit(
          x.map((row, at) => (at < outliers.length ? row.map((value) => value * size) : row)),
        );
        expect(result.outliers.slice(0, 27)).toEqual(outliers);
        expect(Math.hypot(...result.center)).toBeLessThan(1);
      }),
    );
  });

  test("is consistent at the normal, through nested samples", () => {
    const shares = [];
    const { center, covariance, outliers } = fit(normalCloud({ rows: 4000, columns: 2 }).x, {
      onProgress: (share) => shares.push(share),
    });
    expectClose([center, covariance], [0, 0, 1, 0, 0, 1], 0.1, 1);
    expect(outliers).toEqual([]);
    expect(shares).toEqual([...shares].sort((left, right) => left - right));
    expect(shares.at(-1)).toBeCloseTo(1);
  });

  test("flags few clean samples and most outliers, with five rows a variable", () => {
    const flags = (seed, outlierShare) =>
      fit(normalCloud({ rows: 30, columns: 6, seed, outlierShare, shift: 5 }).x, { starts: 30 }).outliers;
    // 2.5% of 200 samples; the study measures this closely.
    expect(upTo(200).filter((seed) => flags(seed, 0).length > 0).length).toBeLessThanOrEqual(5);
    expect(
      mean(upTo(20).map((seed) => flags(seed, 0.1).filter((row) => row < 3).length / 3)),
    ).toBeGreaterThan(0.8);
  });

  test("has standard deviations that average 1 on normal data", () => {
    const fits = upTo(150).map((seed) => fit(normalCloud({ rows: 60, columns: 2, seed }).x, { starts: 30 }));
    expectClose(mean(fits.map(({ covariance }) => Math.sqrt(covariance[0][0]))), 1, 0.035);
  });

  test("uses the chi-squared cut-off with the individual rule", () => {
    const { cutoff, outliers } = fit(normalCloud({ rows: 2000, columns: 2 }).x, { rule: "individual" });
    expectClose(cutoff ** 2, chiSquareQuantile(0.975, 2));
    expectClose(outliers.length, 50, 0.4);
  });
});
