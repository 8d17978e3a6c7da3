import { type Random, seededRandom } from "../../engine/core/random";

function poisson(mean: number, { uniform }: Random): number {
  let count = 0;
  for (let time = -Math.log(uniform()); time < mean; time -= Math.log(uniform())) count++;
  return count;
}

const rating = (opinion: number): number => Math.max(1, Math.min(5, Math.round(opinion)));

interface Kind {
  /** @param shared a standard normal that the row's columns have in common */
  draw(random: Random, shared: number, column: number): number;
  /** A value that cannot belong: about ten standard deviations out, or off the scale. */
  readonly wild: number;
}

const mixed = ({ normal }: Random, shared: number): number => 0.6 * shared + 0.8 * normal();
const rounded = (deviation: number): Kind => ({
  draw: (random, shared) => Math.round(50.2 + deviation * mixed(random, shared)),
  wild: Math.round(52 + 10 * deviation),
});
const counted = (mean: number): Kind => ({
  draw: (random) => poisson(mean, random),
  wild: Math.round(mean + 3 + 10 * Math.sqrt(mean)),
});
const binary = (share: number): Kind => ({
  draw: (random, shared, column) => (column === 0 ? Number(random.uniform() < share) : mixed(random, shared)),
  wild: 9,
});

export const DISCRETE_KINDS = {
  "rounded, σ = 0.4 steps": rounded(0.4),
  "rounded, σ = 1 step": rounded(1),
  "rounded, σ = 1.5 steps": rounded(1.5),
  "rounded, σ = 5 steps": rounded(5),
  "counts, mean 0.5": counted(0.5),
  "counts, mean 4": counted(4),
  "counts, mean 20": counted(20),
  "ratings, central": { draw: (random, shared) => rating(3 + mixed(random, shared)), wild: 15 },
  "ratings, even": { draw: ({ integer }) => 1 + integer(5), wild: 19 },
  "ratings, mostly 5": { draw: (random, shared) => rating(4.8 + 1.4 * mixed(random, shared)), wild: 15 },
  "ratings to 10, mostly high": {
    draw: (random, shared) => Math.max(0, Math.min(10, Math.round(8.5 + 2.5 * mixed(random, shared)))),
    wild: 33,
  },
  "one 0/1 column, 30% ones": binary(0.3),
  "one 0/1 column, 5% ones": binary(0.05),
} satisfies Record<string, Kind>;

export type DiscreteKind = keyof typeof DISCRETE_KINDS;

/** A clean table of one kind, and the same with a wild first value. */
export function discreteTable(kind: DiscreteKind, rows: number, columns: number, seed = 1) {
  const random = seededRandom(seed);
  const { draw, wild }: Kind = DISCRETE_KINDS[kind];
  const clean = Array.from({ length: rows }, () => {
    const shared = random.normal();
    return Array.from({ length: columns }, (_, column) => draw(random, shared, column));
  });
  return { clean, spoilt: [[wild, ...clean[0].slice(1)], ...clean.slice(1)] };
}
