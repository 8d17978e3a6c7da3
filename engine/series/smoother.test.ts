import { seededRandom } from "../core/random";
import { choleskyInPlace, solveInPlace } from "../linalg/cholesky";
import { Track } from "./design";
import { filter, smooth } from "./smoother";

// The same model as one dense covariance matrix, from the definition of each part.
const random = seededRandom(3);
const times = [0, 1, 2, 3, 5, 6, 7, 7, 8, 9, 10, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 24];
const predictor = Float64Array.from(times, () => random.normal());
const values = Float64Array.from(times, (time) => time / 5 + (time % 4) + random.normal());
const variances = { noise: 1, level: 0.3, slope: 0, drift: 0.2, amplitude: 5 };
const [HIDDEN, SHIFT, VAGUE] = [9, 14, 1e6];
const seen = times.map((_, row) => row).filter((row) => row !== HIDDEN);

function covariance(first, second) {
  const shared = Math.min(times[first], times[second]);
  const sameKnot = (times[first] - times[second]) % 4 === 0;
  const vague =
    1 +
    times[first] * times[second] +
    predictor[first] * predictor[second] +
    +(Math.min(first, second) >= SHIFT);
  return (
    VAGUE * vague +
    variances.level * shared +
    variances.noise * +(first === second) +
    +sameKnot * (variances.amplitude + (variances.drift * shared) / 4)
  );
}

const root = Float64Array.from(seen.flatMap((first) => seen.map((second) => covariance(first, second))));
choleskyInPlace(root, seen.length);

/** left′ Σ⁻¹ right, over the rows seen. */
function product(left, right) {
  const solved = Float64Array.from(seen, right);
  solveInPlace(root, seen.length, solved);
  return seen.reduce((sum, row, place) => sum + left(row) * solved[place], 0);
}
const value = (row) => values[row];
const statistic = (shape) => product(shape, value) / Math.sqrt(product(shape, shape));

const track = new Track({ hands: [], unit: "step", step: 1 }, Float64Array.from(times));
const design = track.design([{ kind: "cycle", length: 4, knots: 4 }], [predictor]);
const events = { hidden: Uint8Array.from(times, (_, row) => +(row === HIDDEN)), shifts: [SHIFT] };
const smoothed = smooth(design, variances, values, events);

test("the filter gives the likelihood of the dense model", () => {
  const { squares, logDeterminant, freedom } = filter(design, variances, values, events);
  expect(freedom).toBe(seen.length - 4);
  expect(squares).toBeCloseTo(product(value, value), 4);
  const dense = seen.reduce((sum, _, place) => sum + 2 * Math.log(root[place * (seen.length + 1)]), 0);
  expect(logDeterminant).toBeCloseTo(dense - 4 * Math.log(VAGUE), 4);
});

test("each row is expected as all the others expect it", () => {
  for (const row of seen) {
    const spike = (other) => +(other === row);
    expect(smoothed.centers[row]).toBeCloseTo(values[row] - product(spike, value) / product(spike, spike), 3);
    expect(smoothed.errors[row]).toBeCloseTo(product(spike, spike) ** -0.5, 3);
  }
  const link = (other) => covariance(HIDDEN, other);
  expect(smoothed.centers[HIDDEN]).toBeCloseTo(product(link, value), 3);
  expect(smoothed.errors[HIDDEN] ** 2).toBeCloseTo(covariance(HIDDEN, HIDDEN) - product(link, link), 3);
});

test("steps and runs have the statistics of generalized least squares", () => {
  for (const row of [3, 4, 8, 11, 17]) {
    expect(smoothed.steps[row]).toBeCloseTo(
      statistic((other) => +(other >= row)),
      3,
    );
    const runs = [2, 3, 4, 5, 6, 7, 8]
      .filter((length) => row + length <= times.length)
      .map((length) => Math.abs(statistic((other) => +(other >= row && other < row + length))));
    expect(smoothed.runs[row]).toBeCloseTo(Math.max(...runs), 3);
  }
  expect(smoothed.stepSizes[SHIFT]).toBeCloseTo(VAGUE * product((row) => +(row >= SHIFT), value), 3);
});
