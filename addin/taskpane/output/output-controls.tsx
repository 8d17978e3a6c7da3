import { Button, Checkbox } from "@fluentui/react-components";
import { type ReactElement, useMemo, useState } from "react";
import { refreshRange } from "../../workbook";
import { Fold, Hint, Stack } from "../parts/parts";
import type { Task, TaskControls } from "../parts/use-task";
import { outlierRows, type Result } from "../data/result";
import type { Review } from "../decisions/review";
import { writeReport } from "./report";
import { copyCleanRows, copySuspectRows, writeColumnsApart, writeColumnsBeside } from "./row-columns";

export { HighlightButtons } from "./highlight-buttons";

/** Starts work that writes to the workbook, once the data is known not to have changed. */
export type Send = Task["start"];

export function OutputOptions({
  result,
  review,
  send,
  busy,
}: {
  result: Result;
  review: Review;
  send: Send;
  busy: boolean;
}): ReactElement {
  const { analysis, selection } = result;
  const canBeLive = Object.keys(selection.leaveOut).length === 0;
  const [wantsLive, setWantsLive] = useState(false);
  const live = canBeLive && wantsLive;
  const hasColumns = analysis.rowFormulas.length > 0;
  const hasOutliers = useMemo(() => outlierRows(analysis).length > 0, [analysis]);
  const output = (
    label: string,
    write: (current: Result, controls: TaskControls) => Promise<string>,
  ): ReactElement => {
    // The sheet may have been renamed, and formulas refer to it by name.
    const work = async (controls: TaskControls): Promise<string> =>
      write(
        { ...result, source: { ...result.source, range: await refreshRange(result.source.range) } },
        controls,
      );
    return (
      <Button disabledFocusable={busy} onClick={() => send("Writing…", work)}>
        {label}
      </Button>
    );
  };
  return (
    <Fold title="Send to the workbook" open>
      <Stack tight>
        {output("Report on a new sheet", (current, controls) => writeReport(current, review, live, controls))}
        {hasColumns &&
          !selection.across &&
          output("Columns beside the data", (current, controls) =>
            writeColumnsBeside(current, live, controls),
          )}
        {canBeLive && (
          <Checkbox
            label="As live formulas"
            checked={live}
            onChange={(_, { checked }) => setWantsLive(checked === true)}
          />
        )}
        <Hint>
          {canBeLive
            ? "Formulas follow the data, but need this add-in wherever the workbook is opened. Nothing is ever overwritten."
            : "Formulas cannot leave out hidden rows or subtotals, so this result is written as values."}
        </Hint>
      </Stack>
      <Stack tight>
        {hasColumns && output("Columns on a new sheet", writeColumnsApart)}
        {hasOutliers && output("Copy of the suspect rows", copySuspectRows)}
        {hasOutliers && output("Copy of the clean rows", copyCleanRows)}
      </Stack>
    </Fold>
  );
}
