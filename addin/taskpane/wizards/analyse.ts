import { RobustError } from "../../../engine/core/errors";
import { countOf } from "../../../engine/core/wording";
import type { Settings } from "../../cells/settings";
import { skippedCount } from "../../cells/skips";
import { columnLetters } from "../../workbook/a1";
import type { Analysis, RowList } from "../analysis/analysis";
import type { Context } from "../analysis/context";
import { coverageOf, withUnchecked } from "../analysis/coverage";
import { entriesOf } from "../analysis/entries";
import { plainWarnings } from "../analysis/plain-warnings";
import { findLabelColumns, rowLabel } from "../analysis/row-labels";
import { nounOf, type Selection } from "../analysis/selection";
import { ANALYSERS } from "./analysers";

function totalsNote({ totalRows = [], across, firstNumber }: Selection): string[] {
  if (totalRows.length === 0) return [];
  const noun = nounOf({ across });
  const number = firstNumber + totalRows[0];
  const first = `${noun} ${across ? columnLetters(number - 1) : number}`;
  return totalRows.length === 1
    ? [`Left out ${first}, which is worked out from the others.`]
    : [
        `Left out ${countOf(totalRows.length, noun)} that are worked out from others, starting with ${first}.`,
      ];
}

/** Runs a wizard's analyser, and adds what every result has: the rows' names, and warnings in the pane's words. */
export function analyse(wizard: string, context: Context, settings: Settings): Analysis {
  // A formula would number the rows instead, which nobody who unticks every box expects.
  if (context.hasResponse && settings.method !== "AUTO" && !context.hasPredictors(settings))
    throw new RobustError(
      "invalid-input",
      'Tick at least one predictor. To judge one column by itself, use "Find outliers" with the automatic method.',
    );
  const { data, suspects, unchecked, ...findings } = ANALYSERS[wizard](context, settings);
  const table = context.table(data);
  const { selection, records } = table;
  const labelColumns = findLabelColumns(table);
  const title = labelColumns.map((column) => selection.names[column]).join(", ");
  const labelled = (list: RowList): RowList => ({
    ...list,
    labels: {
      title,
      values: Array.from(list.rows, (row) => rowLabel(selection, labelColumns, records[row])),
    },
  });
  const coverage = coverageOf(selection, unchecked);
  return {
    ...findings,
    coverage,
    headline: withUnchecked(findings.headline, coverage),
    warnings: plainWarnings([...findings.warnings, ...data.warnings]),
    notes: [...plainWarnings(data.notes), ...totalsNote(selection)],
    rowLists: labelColumns.length > 0 ? findings.rowLists?.map(labelled) : findings.rowLists,
    entries: suspects && entriesOf(table, labelColumns, suspects),
    sourceRows: records,
    labelColumns,
    skippedCount: skippedCount(data.skips),
    skips: data.skips.map((skip) => ({ ...skip, examples: skip.examples.map((row) => selection.top + row) })),
  };
}
