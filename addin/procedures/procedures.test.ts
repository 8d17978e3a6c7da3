import { AUTO_OPTIONS } from "../../engine/auto";
import * as forward from "../../engine/forward";
import { REGRESSION_METHODS } from "../../engine/methods/regression";
import { MONITORED_METHODS, monitorOptionNames } from "../../engine/monitoring";
import { COVARIANCE_METHODS } from "../../engine/multivariate";
import { LAYOUTS } from "../layouts";
import { bytesOf, remember, REMEMBERED_BYTES } from "./memory";
import { OPTIONS } from "./options";
import { optionNames } from "./read-options";

test("every option of the engine is declared, and every declared one is taken by some formula", () => {
  const ofEngine = [
    ...[...REGRESSION_METHODS, ...COVARIANCE_METHODS].map(({ options }) => options),
    ...MONITORED_METHODS.map(monitorOptionNames),
    ...Object.entries(forward).flatMap(([name, list]) => (name.endsWith("_OPTIONS") ? [list] : [])),
    AUTO_OPTIONS,
  ];
  expect(ofEngine.flat().filter((name) => !(name in OPTIONS))).toEqual([]);
  const taken = Object.values(LAYOUTS).flatMap(({ procedure, options }) => [
    ...options,
    ...(procedure.methods ?? ["FSR"]).flatMap((method) => optionNames(procedure, method)),
  ]);
  expect(Object.keys(OPTIONS).filter((name) => !taken.includes(name))).toEqual([]);
});

test("memory is counted in bytes, and a buffer once", () => {
  const values = new Float64Array(1000);
  expect(bytesOf({ values, part: values.subarray(5), list: new Array(500).fill(0.5) }) / 12_000).toBeCloseTo(
    1,
    1,
  );
});

test("the cache forgets the oldest results to stay within its bytes", () => {
  const make = jest.fn(() => new Uint8Array(0.4 * REMEMBERED_BYTES));
  for (const key of ["a", "b", "b", "c", "b", "a"]) remember([key], make);
  expect(make).toHaveBeenCalledTimes(4);
});
