import { expectClose } from "../../test/support/close";
import * as distributions from "./distributions";

// Expected values are from R 4.2.
test.each([
  ["normalQuantile", [1e-300], -37.0470962993612],
  ["normalQuantile", [1e-12], -7.034483825301132],
  ["normalQuantile", [1e-5], -4.264890793922826],
  ["normalQuantile", [0.3], -0.5244005127080407],
  ["normalQuantile", [0.9875], 2.241402727604946],
  ["normalCdf", [-30], 4.906713927148187e-198],
  ["normalCdf", [-5], 2.866515718791939e-7],
  ["normalCdf", [-2.9], 0.001865813300384038],
  ["normalCdf", [1], 0.8413447460685429],
  ["tTwoSidedTail", [16.553, 56], 3.130249453769399e-23],
  ["tTwoSidedTail", [0.3, 3], 0.783763292039919],
  ["tTwoSidedTail", [-5, 1e6], 5.733997870890735e-7],
  ["tTwoSidedQuantile", [1e-8, 1e6], 5.730777352351651],
  ["tTwoSidedQuantile", [0.05, 10], 2.228138851986274],
  ["tTwoSidedQuantile", [0.9, 7], 0.1302927965917774],
  ["tTwoSidedQuantile", [1e-9, 2], 31622.77657796671],
  ["tTwoSidedQuantile", [1e-4, 1], 6366.197671315937],
  ["betaQuantile", [1e-5, 524288, 524288], 0.4979175423264651],
  ["betaQuantile", [0.99, 524288, 524288], 0.5011359108530316],
  ["betaQuantile", [1e-5, 1, 1048575], 9.536799943051907e-12],
  ["betaQuantile", [0.5, 3, 1e5], 2.673997821577451e-5],
  ["fUpperQuantile", [1e-7, 6, 90], 9.036870638244674],
  ["fUpperQuantile", [0.3, 1, 1e5], 1.074205311368814],
  ["chiSquareQuantile", [0.975, 3], 9.348403604496145],
  ["chiSquareQuantile", [1e-4, 10], 0.8889203579128958],
  ["chiSquareQuantile", [1 - 1e-8, 5], 45.79458711236263],
  ["chiSquareCdf", [7, 5], 0.7793596920632893],
])("%s(%j) is R's", (name, input, expected) => {
  expectClose(distributions[name](...input), expected, 1e-8);
});

test.each([1e-5, 0.05, 0.09, 0.5, 0.975])("the variance at coverage %d is the integral", (coverage) => {
  const limit = distributions.normalQuantile(0.5 + coverage / 2);
  const points = Array.from({ length: 20_000 }, (_, step) => ((step + 0.5) / 20_000) * limit);
  const total = (power) => points.reduce((sum, x) => sum + x ** power * Math.exp((-x * x) / 2), 0);
  expectClose(distributions.truncatedNormalVariance(coverage), total(2) / total(0), 1e-8);
});
