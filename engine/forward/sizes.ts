import { RobustError } from "../core/errors";
import { filledList } from "../core/table";
import { formatCount } from "../core/wording";

/** `from`, `from` + 1, …, `to`. */
export function sizesFrom(from: number, to: number): number[] {
  const sizes = filledList(to - from + 1, 0);
  for (let step = 0; step < sizes.length; step++) sizes[step] = from + step;
  return sizes;
}

/** At most `most` of those sizes: evenly spaced, then the last fifth one by one, since most happens at the end. */
export function thinnedSizes(from: number, to: number, most: number): number[] {
  if (to - from < most) return sizesFrom(from, to);
  const dense = Math.ceil(most / 5);
  const stride = (to - dense + 1 - from) / (most - dense);
  const spaced = Array.from({ length: most - dense }, (_, step) => from + Math.floor(step * stride));
  return [...spaced, ...sizesFrom(to - dense + 1, to)];
}

/** The most steps that the searches of one call may take together. */
export const MAX_STEPS = 20_000_000;

export function checkWork(searches: number, rowCount: number, cure: string): void {
  if (searches * rowCount <= MAX_STEPS) return;
  const message = `That takes ${formatCount(searches)} searches of ${formatCount(rowCount)} rows, and the limit for so many rows is ${formatCount(Math.floor(MAX_STEPS / rowCount))}. ${cure}`;
  throw new RobustError("too-large", message);
}
