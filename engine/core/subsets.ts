import { floats, integers } from "./arrays";
import { allRows, type Random, shuffleInPlace } from "./random";

/** n choose k; approximate past 2⁵³. */
export function subsetCount(rowCount: number, size: number): number {
  let count = 1;
  for (let taken = 1; taken <= size; taken++) count = Math.round((count * (rowCount - size + taken)) / taken);
  return count;
}

/**
 * Up to `wanted` subsets of `size` rows, as in the appendix of Torti, Perrotta, Atkinson and Riani (2011): all of them
 * when they are that few, different ones by unranking while ranks are exact, and plain samples beyond.
 * The array yielded is reused.
 */
export function* drawSubsets(
  rowCount: number,
  size: number,
  wanted: number,
  random: Random,
): Generator<Int32Array> {
  const total = subsetCount(rowCount, size);
  if (total <= wanted) yield* everySubset(rowCount, size);
  else if (total * size <= Number.MAX_SAFE_INTEGER) {
    const unrank = unranker(rowCount, size);
    // One rank from each of `wanted` equal stretches, so no two are the same.
    const edge = (stretch: number): number => Math.min(total, Math.round((stretch / wanted) * total));
    for (let draw = 0; draw < wanted; draw++)
      yield unrank(edge(draw) + random.integer(edge(draw + 1) - edge(draw)));
  } else {
    const rows = allRows(rowCount);
    const subset = rows.subarray(0, size);
    for (let draw = 0; draw < wanted; draw++) {
      shuffleInPlace(rows, size, random);
      yield subset;
    }
  }
}

function* everySubset(rowCount: number, size: number): Generator<Int32Array> {
  const subset = allRows(size);
  for (;;) {
    yield subset;
    let place = size - 1;
    while (place >= 0 && subset[place] === rowCount - size + place) place--;
    if (place < 0) return;
    subset[place]++;
    while (++place < size) subset[place] = subset[place - 1] + 1;
  }
}

/** Lehmer's (1964) combinatorial number system, with Pascal's triangle as the look-up table. */
function unranker(rowCount: number, size: number): (rank: number) => Int32Array {
  const choose = [floats(rowCount).fill(1)];
  for (let taken = 1; taken <= size; taken++) {
    const counts = floats(rowCount);
    for (let row = 1; row < rowCount; row++) counts[row] = counts[row - 1] + choose[taken - 1][row - 1];
    choose.push(counts);
  }
  const subset = integers(size);
  return (rank) => {
    let rest = rank;
    for (let taken = size; taken > 0; taken--) {
      let low = taken - 1;
      let high = rowCount - 1;
      while (low < high) {
        const middle = (low + high + 1) >> 1;
        if (choose[taken][middle] <= rest) low = middle;
        else high = middle - 1;
      }
      subset[taken - 1] = low;
      rest -= choose[taken][low];
    }
    return subset;
  };
}
