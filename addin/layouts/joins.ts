/** The ways in which the results of many groups become one spill. */
import { RobustError } from "../../engine/core/errors";
import { word } from "../../engine/findings";
import type { OutputCell, OutputGrid } from "../cells/cell";
import type { Dataset } from "../cells/read-data";
import { alongside, checkOutputSize, rectangle, type RowColumn } from "../cells/result-cells";
import { describeSkips } from "../cells/skips";
import { falseAlarmNote, type Grouping } from "../procedures/by-group";
import type { Outcome } from "../procedures/procedure";
import type { GroupShape, Part } from "./layout";

/** The note on a group with no result stands beside each of its rows, in the column at `notePlace` (−1 is the last). */
export function levelWithData(notePlace = 0): GroupShape<unknown, unknown> {
  return {
    join(parts, { target, caveats }) {
      if (caveats.length > 0) throw new RobustError("invalid-input", caveats[0]);
      const first = Number(target.headerRow !== undefined);
      const [headings] = parts.find((part) => typeof part !== "string") ?? [[]];
      const cells = new Array<OutputCell[]>(target.rows[target.rows.length - 1] + 1);
      target.groups.forEach(({ rows }, place) => {
        const part = parts[place];
        const note = headings.map((_, column) =>
          column === (notePlace + headings.length) % headings.length && typeof part === "string" ? part : "",
        );
        rows.forEach((row, at) => (cells[row] = typeof part === "string" ? note : part[first + at]));
      });
      return alongside(
        target,
        headings.map((heading, column): RowColumn => [
          String(heading),
          (place) => cells[target.rows[place]][column],
        ]),
      );
    },
  };
}

/** What is said about all the groups together, as labelled rows. */
export function groupRemarks(
  parts: readonly Part[],
  { target, warnings, choices }: Grouping,
  flags?: "automatic" | "by rule",
): [string, string][] {
  const judged = target.groups.filter((_, place) => typeof parts[place] !== "string");
  const rowCount = judged.reduce((sum, { rows }) => sum + rows.length, 0);
  const notes = [
    describeSkips(target.skips, target.rows.length),
    flags ? falseAlarmNote(judged.length, rowCount, flags === "automatic", choices.options) : "",
  ];
  return [
    ...warnings.map((text): [string, string] => ["Warning", text]),
    ...notes.filter(Boolean).map((text): [string, string] => ["Note", text]),
  ];
}

/** One group's row of a summary. */
export interface Summary {
  /** Groups may differ in these, as they may in their categories. */
  readonly terms?: readonly (readonly [string, OutputCell])[];
  /** They follow the table's `headings`. */
  readonly figures: readonly OutputCell[];
  readonly notes: readonly string[];
}

/** Everything that a group's own table would say below its numbers. */
export function notesOn(data: Dataset, warnings: readonly string[]): string[] {
  return [...warnings, describeSkips(data.skips, data.rows.length), ...data.warnings, ...data.notes].map(
    (remark) => word(remark),
  );
}

export function rowForEachGroup<Data, Result>(
  headings: readonly string[],
  summarise: (outcome: Outcome<Data, Result>) => Summary,
  flags?: "automatic" | "by rule",
): GroupShape<Data, Result> {
  return {
    part(outcome) {
      const { terms = [], figures, notes } = summarise(outcome);
      return [
        terms.map(([name]) => name),
        terms.map(([, value]) => value),
        [...figures, notes.filter(Boolean).join(" ")],
      ];
    },
    join(parts, grouping) {
      const terms = [...new Set(parts.flatMap((part) => (typeof part === "string" ? [] : part[0])))];
      checkOutputSize(parts.length + 1, terms.length + headings.length + 2);
      const rows: OutputGrid = grouping.target.groups.map(({ label }, place) => {
        const part = parts[place];
        if (typeof part === "string") return [label, ...[...terms, ...headings].map(() => ""), part];
        return [label, ...terms.map((term) => part[1][part[0].indexOf(term)] ?? ""), ...part[2]];
      });
      return rectangle([
        ["Group", ...terms, ...headings, "Note"],
        ...rows,
        ...groupRemarks(parts, grouping, flags),
      ]);
    },
  };
}
