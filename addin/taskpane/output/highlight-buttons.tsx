import { Button } from "@fluentui/react-components";
import { type ReactElement, useEffect, useMemo, useState } from "react";
import { countOf } from "../../../engine/core/wording";
import { cellAt } from "../../cells/packed-grid";
import { messageOf } from "../../compute/messages";
import {
  clearHighlights,
  followsSorting,
  type HighlightedFindings,
  highlightFindings,
  refreshHighlights,
} from "../../workbook";
import { outlierRows, type Result } from "../data/result";
import { Hint } from "../parts/parts";
import type { Task } from "../parts/use-task";
import type { Send } from "./output-controls";

const REFRESHED = {
  unchanged: undefined,
  repainted: "The highlights in the sheet are updated to this result.",
  "another analysis": "The highlights in the sheet come from another analysis.",
} as const;

export async function removeHighlights(): Promise<string> {
  await clearHighlights();
  return "The highlights are removed.";
}

function findingsOf({ wizard, source, survey: { across }, choice, analysis }: Result): HighlightedFindings {
  return {
    owner: wizard.id,
    range: source.range,
    across,
    marks: Array.from(outlierRows(analysis), (row) => ({ record: analysis.sourceRows[row] })),
    variables: choice.response === undefined ? choice.predictors : [choice.response, ...choice.predictors],
    cellAt: (record, variable) =>
      across ? cellAt(source.grid, variable, record) : cellAt(source.grid, record, variable),
  };
}

/** Mount it for every result, also one without outliers: it repaints or clears those of an earlier run. */
export function HighlightButtons({
  result,
  send,
  start,
}: {
  result: Result;
  send: Send;
  start: Task["start"];
}): ReactElement {
  const findings = useMemo(() => findingsOf(result), [result]);
  const flagsRows = result.analysis.classes.legend.some(({ role }) => role === "outlier");
  const [remark, setRemark] = useState<string>();
  useEffect(() => {
    if (!flagsRows) return;
    let isShown = true;
    void refreshHighlights(findings)
      .then(
        (outcome) => REFRESHED[outcome],
        (error: unknown) => `Any highlights in the sheet may be from an earlier result. ${messageOf(error)}`,
      )
      .then((text) => isShown && setRemark(text));
    return () => void (isShown = false);
  }, [findings, flagsRows]);

  const { marks } = findings;
  const highlight = async (): Promise<string> => {
    await highlightFindings(findings);
    setRemark(undefined);
    const done = `${countOf(marks.length, "outlier")} highlighted.`;
    return followsSorting(marks)
      ? done
      : `${done} Sorting the table switches so many off; run the analysis again afterwards.`;
  };
  const remove = (): Promise<string> => removeHighlights().finally(() => setRemark(undefined));
  return (
    <>
      {marks.length > 0 && (
        <>
          <Button appearance="primary" onClick={() => send("Highlighting…", highlight)}>
            Highlight outliers
          </Button>
          <Button onClick={() => start("Removing highlights…", remove)}>Unhighlight</Button>
        </>
      )}
      {remark && <Hint>{remark}</Hint>}
    </>
  );
}
