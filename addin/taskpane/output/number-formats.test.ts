import { format } from "numfmt";
import { tableFormats } from "./number-formats";

test("a table reads without exponents or idle decimals, whatever the units of its rows", () => {
  const rows = [
    ["Intercept", -21_345.678, 0.8402],
    ["Weight", 0.004_567_8, 2.9e-18],
    ["Power", 102.44, 0.0312],
    ["Year", 2024, 0.5],
    ["Share", 0.5, 0.001],
  ];
  const [, estimates, pValues] = tableFormats([["Term", "Estimate", "p-value"], ...rows]);
  expect(
    rows.map(([, estimate, p], row) => [format(estimates[row], estimate), format(String(pValues), p)]),
  ).toEqual([
    ["-21,346", "0.840"],
    ["0.00457", "< 0.001"],
    ["102", "0.031"],
    ["2024", "0.500"],
    ["0.5", "0.001"],
  ]);
});
