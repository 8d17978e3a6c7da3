import { floats, integers } from "./arrays";
import { seededRandom } from "./random";
import { toNumbers } from "./table";

test("arrays cut from a shared buffer start as zeros and never overlap", () => {
  const random = seededRandom(1);
  const lengths = Array.from({ length: 400 }, () => random.integer(600));
  const arrays = lengths.map((length, place) => {
    const array = place % 3 === 0 ? floats(length) : integers(length);
    expect([array.length, array.some((value) => value !== 0)]).toEqual([length, false]);
    return array.fill(place + 1);
  });
  expect(arrays.filter((array, place) => array.some((value) => value !== place + 1))).toEqual([]);
});

test.each([0, 1, 1024, 1025, 2048, 5000])("a list of %i numbers is copied whole", (length) => {
  const expected = Array.from({ length }, (_, place) => place);
  expect(toNumbers(Float64Array.from(expected))).toStrictEqual(expected);
  expect(toNumbers(Int32Array.from(expected))).toStrictEqual(expected);
});
