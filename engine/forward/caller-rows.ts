import { RobustError } from "../core/errors";
import type { Design } from "../model/design";
import { levelWithCaller, toCallerRows } from "../model/prior-weights";
import { type Membership, membershipOf, type Path } from "./search/path";

/** The membership by the caller's row numbers. A row of weight 0 never enters, and has NaN. */
export function callerMembership(design: Design, path: Path): Membership {
  const membership = membershipOf(path);
  if (!design.weighting) return membership;
  const { firstSize, entrySize, earlierStays } = membership;
  return {
    firstSize,
    entrySize: levelWithCaller(design, entrySize, () => NaN),
    earlierStays: { ...earlierStays, row: toCallerRows(design, earlierStays.row) },
  };
}

/** The design's numbers for the rows of a caller's start. */
export function designRows({ weighting }: Design, start: readonly number[]): number[] {
  if (!weighting) return [...start];
  const places = new Map(Array.from(weighting.callerRows, (row, place) => [row, place]));
  return start.map((row) => {
    const place = places.get(row);
    if (place !== undefined) return place;
    throw new RobustError("invalid-option", "A row of start has weight 0. Choose rows that are in use.");
  });
}
