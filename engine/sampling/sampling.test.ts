import { expectClose } from "../../test/support/close";
import { seededRandom } from "../core/random";
import { Hurdle } from "./hurdle";
import { sufficientStarts } from "./nested";

test("a hurdle passes about its share, and always a new best", () => {
  const [hurdle, random] = [new Hurdle(0.3), seededRandom(1)];
  const passed = Array.from({ length: 2000 }, () => hurdle.passes(random.uniform())).filter(Boolean);
  expectClose(passed.length, 600, 0.15);
  expect([hurdle.passes(-1), hurdle.passes(2)]).toEqual([true, false]);
});

test("fewer starts are run only while a clean one is all but certain", () => {
  for (const unknowns of [2, 3, 4])
    expect((1 - 0.5 ** unknowns) ** sufficientStarts(1000, unknowns)).toBeLessThan(1e-9);
  expect([sufficientStarts(500, 6), sufficientStarts(10, 2), sufficientStarts(5000, 2)]).toEqual([
    500, 10, 5000,
  ]);
});
