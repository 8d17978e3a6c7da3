import { census, numbering } from "./numbering";
import { seededRandom } from "./random";

const CASES = [0, 1, 7, 64, 5000].flatMap(
  (count) =>
    [
      [count, "whole"],
      [count, "mixed"],
    ] as const,
);

test.each(CASES)("%i %s values are numbered as a map would number them", (count, sort) => {
  const random = seededRandom(count + 1);
  const kinds = [() => NaN, () => 0, () => -0, () => random.integer(count) - 3];
  if (sort === "mixed")
    kinds.push(
      () => random.normal(),
      () => 2 ** 31,
    );
  const values = Float64Array.from({ length: count }, () => kinds[random.integer(kinds.length)]());
  const different = [...new Set(values)];
  const { numbers, firsts } = numbering(values);
  const places = new Map(different.map((value, place) => [value, place]));
  expect([...numbers]).toEqual([...values].map((value) => places.get(value)));
  expect([...firsts]).toEqual(different.map((_, number) => numbers.indexOf(number)));
});

test("a census leaves out the blanks, wherever the first stands", () => {
  const { levels, counts } = census(Float64Array.of(7, NaN, 2.5, 7, NaN, 3, 7, 3));
  expect([...levels]).toEqual([7, 2.5, 3]);
  expect([...counts]).toEqual([3, 1, 2]);
});
