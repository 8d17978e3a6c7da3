import { numbering } from "./numbering";
import { seededRandom } from "./random";

test.each([0, 1, 7, 64, 5000])("%i values are numbered as a map would number them", (count) => {
  const random = seededRandom(count + 1);
  const kinds = [() => NaN, () => 0, () => -0, () => random.integer(count), () => random.normal()];
  const values = Float64Array.from({ length: count }, () => kinds[random.integer(kinds.length)]());
  const different = [...new Set(values)];
  const { numbers, firsts } = numbering(values);
  const places = new Map(different.map((value, place) => [value, place]));
  expect([...numbers]).toEqual([...values].map((value) => places.get(value)));
  expect([...firsts]).toEqual(different.map((_, number) => numbers.indexOf(number)));
});
