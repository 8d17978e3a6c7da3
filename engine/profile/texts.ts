// The profile of a column of texts or codes.
import { tally } from "../core/quantiles";
import type { Category, CategoryProfile, Column, IdleProfile } from "./column";
import { LEVEL_ROWS } from "./homes";

export function idleProfile(
  column: Column,
  index: number,
  kind: IdleProfile["kind"],
  byHeading = false,
): IdleProfile {
  const { name, values, levels } = column;
  return { index, name, values, levels, kind, evidence: { code: "columnKind", values: { kind, byHeading } } };
}

/** Whether most rows share their value with two others. */
export function areShared(counts: ReadonlyMap<number, number>): boolean {
  let balance = 0;
  for (const count of counts.values()) balance += count >= LEVEL_ROWS ? count : -count;
  return balance >= 0;
}

/** Numbers as the levels of a category, in rising order. */
export function categoryOf({ name, values }: Column, index: number): Category {
  const codes = [...tally(values).keys()].sort((first, second) => first - second);
  const places = new Map(codes.map((code, place) => [code, place]));
  return { index, name, values: values.map((code) => places.get(code) ?? NaN), levels: codes.map(String) };
}

/** @param byHeading whether it took the heading to tell that its numbers are codes */
export function profileOfLabels(
  column: Column,
  index: number,
  byHeading = false,
): CategoryProfile | IdleProfile {
  const { name, values, levels } = column;
  const counts = tally(values);
  if (counts.size < 2) return idleProfile(column, index, counts.size === 0 ? "empty" : "constant");
  if (areShared(counts)) {
    return {
      ...(levels ? { index, name, values, levels } : categoryOf(column, index)),
      kind: "category",
      evidence: { code: "columnKind", values: { kind: "category", byHeading } },
    };
  }
  let sentences = 0;
  for (const [value, count] of counts)
    sentences += levels?.[value].trim().split(" ", 4).length === 4 ? count : -count;
  return idleProfile(column, index, sentences > 0 ? "free text" : "identifier", byHeading);
}
