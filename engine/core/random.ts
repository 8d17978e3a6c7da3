import { integers } from "./arrays";

export interface Random {
  /** Uniform on (0, 1). */
  uniform(): number;
  /** Uniform on 0 … bound − 1. */
  integer(bound: number): number;
  normal(): number;
}

/** Doty-Humphrey's small fast counting generator (sfc32): integer arithmetic, so the same on every machine. */
export function seededRandom(seed: number): Random {
  const state = Int32Array.of(0x9e3779b9, seed, 0xb7e15162, 1);
  const uniform = (): number => {
    const output = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + output;
    return ((output >>> 0) + 0.5) / 2 ** 32;
  };
  // Neighbouring seeds start alike; a few rounds part them.
  for (let round = 0; round < 16; round++) uniform();
  return {
    uniform,
    integer: (bound) => Math.floor(uniform() * bound),
    normal: () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()),
  };
}

/** 0, 1, …, count − 1. */
export function allRows(count: number): Int32Array {
  const rows = integers(count);
  for (let row = 0; row < count; row++) rows[row] = row;
  return rows;
}

/** Moves a random choice of `count` items, in random order, to the front. */
export function shuffleInPlace(items: Int32Array, count: number, random: Random): Int32Array {
  for (let place = 0; place < count; place++) {
    const other = place + random.integer(items.length - place);
    const item = items[other];
    items[other] = items[place];
    items[place] = item;
  }
  return items;
}

/** `count` different rows out of `rowCount`, in random order. */
export function sampleRows(rowCount: number, count: number, random: Random): Int32Array {
  return shuffleInPlace(allRows(rowCount), count, random).slice(0, count);
}
