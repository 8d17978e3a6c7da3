// The profile of a column of texts or codes.
import { census, distinct } from "../core/numbering";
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
export function areShared(counts: Iterable<number>): boolean {
  let balance = 0;
  for (const count of counts) balance += count >= LEVEL_ROWS ? count : -count;
  return balance >= 0;
}

/** Numbers as the levels of a category, in rising order. */
export function categoryOf({ name, values }: Column, index: number): Category {
  const codes = [...distinct(values)];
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
  const { levels: held, counts } = census(values);
  if (counts.length < 2) return idleProfile(column, index, counts.length === 0 ? "empty" : "constant");
  if (areShared(counts)) {
    return {
      ...(levels ? { index, name, values, levels } : categoryOf(column, index)),
      kind: "category",
      evidence: { code: "columnKind", values: { kind: "category", byHeading } },
    };
  }
  let sentences = 0;
  held.forEach((value, place) => {
    const text = levels?.[value] ?? "";
    sentences +=
      text.includes(" ") && text.trim().split(" ", 4).length === 4 ? counts[place] : -counts[place];
  });
  return idleProfile(column, index, sentences > 0 ? "free text" : "identifier", byHeading);
}
