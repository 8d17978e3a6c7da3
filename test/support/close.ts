type Numbers = number | ArrayLike<Numbers>;

const flatten = (value: Numbers): number[] =>
  typeof value === "number" ? [value] : Array.from(value).flatMap(flatten);

/** Every number is within `relative` of the expected one, or of `size` where that is larger. */
export function expectClose(actual: Numbers, expected: Numbers, relative = 1e-9, size = 0) {
  const found = flatten(actual);
  const wanted = flatten(expected);
  expect(found.length).toBe(wanted.length);
  const misses = wanted
    .map((value, index) => ({ index, actual: found[index], expected: value }))
    .filter(
      (pair) =>
        !(Math.abs(pair.actual - pair.expected) <= relative * Math.max(Math.abs(pair.expected), size)),
    );
  expect(misses.slice(0, 5)).toEqual([]);
}
