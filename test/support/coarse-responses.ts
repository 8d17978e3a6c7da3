import type { Random } from "../../engine/core/random";

/** The level, from 0, that a uniform number falls in. */
function levelOf(random: Random, chance: (level: number) => number): number {
  let rest = random.uniform();
  let level = 0;
  while ((rest -= chance(level)) > 0) level++;
  return level;
}

function poisson(random: Random, mean: number): number {
  let chance = Math.exp(-mean);
  return levelOf(random, (count) => (count === 0 ? chance : (chance *= mean / count)));
}

const rating = (random: Random, chances: number[]): number => levelOf(random, (level) => chances[level] ?? 1);

function recipe(
  name: string,
  rows: number,
  response: (random: Random, x: number) => number,
  predictor: (random: Random, row: number) => number = (random) => random.normal(),
) {
  const draw = (random: Random) => {
    const x = Array.from({ length: rows }, (_, row) => [predictor(random, row)]);
    return { x, y: x.map(([value]) => response(random, value)) };
  };
  return { name, rows, draw };
}

const standard = (_: Random, row: number): number => 2 * row;
const reading = (random: Random, x: number): number => Math.round(50.3 * x + 1.2 * random.normal()) / 1000;

/** Clean data with one predictor, whose response is rounded, counted or rated, or whose rows are very few. */
export const COARSE_RESPONSES = [
  recipe("Not rounded", 4, (random, x) => x + random.normal(), standard),
  recipe("Not rounded", 6, (random, x) => x + random.normal(), standard),
  recipe("Calibration to 0.001", 5, reading, standard),
  recipe("Calibration to 0.001", 6, reading, standard),
  recipe("Whole numbers, σ = 0.5", 30, (random, x) => Math.round(x + 0.5 * random.normal()), standard),
  recipe("Whole numbers, σ = 1", 30, (random, x) => Math.round(x + random.normal()), standard),
  recipe("Counts of mean 0.5", 40, (random) => poisson(random, 0.5)),
  recipe("Counts of mean 3", 40, (random) => poisson(random, 3)),
  recipe(
    "Counts of mean 1 to 11",
    40,
    (random, x) => poisson(random, 1 + x),
    (random) => 10 * random.uniform(),
  ),
  recipe("Ratings 1 to 5, mostly 5", 30, (random) => 1 + rating(random, [0.03, 0.04, 0.08, 0.25, 0.6])),
  recipe("Ratings 0 to 10, mostly high", 30, (random) =>
    rating(random, [0.02, 0.01, 0.01, 0.02, 0.02, 0.05, 0.06, 0.12, 0.2, 0.2, 0.29]),
  ),
  recipe("0 or 1, with 10% ones", 40, (random) => Number(random.uniform() < 0.1)),
];
