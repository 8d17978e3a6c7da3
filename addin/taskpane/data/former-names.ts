// A stored analysis may name its columns by one row of their headings, where they now have joined names.
import { textAt } from "../../cells/column";
import { range } from "../../cells/reshape";
import type { TableSurvey } from "../analysis/selection";
import { type Choice, namesOf, recordNamer } from "./choice";
import type { Source } from "./source";

/** The stored names, each replaced by today's if the column in its place has it among its headings. */
export function namesToday(
  stored: readonly string[],
  source: Pick<Source, "grid" | "range">,
  survey: TableSurvey,
): string[] {
  const { grid } = source;
  const { across, headerRow = -1 } = survey;
  const names = namesOf(survey);
  const { noun, name } = recordNamer(source.range, !across);
  const wasCalled = (former: string, column: number): boolean => {
    const cells = range(headerRow + 1).map((row) =>
      across ? textAt({ grid, index: row }, column) : textAt({ grid, index: column }, row),
    );
    const forms = [...cells, `${noun} ${name(column)}`];
    return forms.includes(former) || forms.includes(former.replace(/ \(\d+\)$/, ""));
  };
  const isReadAlike = stored.every((former, column) => column < names.length && wasCalled(former, column));
  return stored.map((former, column) =>
    column < names.length && wasCalled(former, column) && (isReadAlike || !names.includes(former))
      ? names[column]
      : former,
  );
}

/** Settings name the columns of groups, weights and logarithms by heading. */
export function renamed(choice: Choice, stored: readonly string[], names: readonly string[]): Choice {
  const today = <Value>(value: Value): Value | string =>
    typeof value === "string" ? (names[stored.indexOf(value)] ?? value) : value;
  const entries = Object.entries(choice.settings).map(([name, value]) =>
    ["by", "weights", "log"].includes(name)
      ? [name, Array.isArray(value) ? value.map(today) : today(value)]
      : [name, value],
  );
  return { ...choice, settings: Object.fromEntries(entries) as Choice["settings"] };
}
