import { Button } from "@fluentui/react-components";
import { type ReactElement, useEffect, useMemo, useState } from "react";
import { countOf } from "../../../engine/core/wording";
import { messageOf } from "../../compute/messages";
import {
  clearHighlights,
  followsSorting,
  hasHighlights,
  type HighlightedFindings,
  highlightFindings,
  type Mark,
  refreshHighlights,
  unreadRules,
} from "../../workbook";
import { outlierRows, type Result } from "../data/result";
import { Hint } from "../parts/parts";
import type { Task } from "../parts/use-task";
import type { Send } from "./output-controls";
import { sourceCell } from "./source-cells";

const REFRESHED = {
  unchanged: undefined,
  repainted: "The highlights in the sheet are updated to this result.",
  "another analysis": "The highlights in the sheet come from another analysis.",
} as const;

/** The suspect cells of a whole table, and else the rows of the outliers. */
function marksOf({ analysis, choice }: Result): Mark[] {
  const { sourceRows, entries } = analysis;
  return entries && choice.response === undefined
    ? entries.flatMap(({ cells }) => cells.map(({ record, column }) => ({ record, variable: column })))
    : Array.from(outlierRows(analysis), (row) => ({ record: sourceRows[row] }));
}

function findingsOf(result: Result): HighlightedFindings {
  const {
    wizard,
    source,
    survey,
    choice: { response, predictors },
    selection,
  } = result;
  return {
    owner: wizard.id,
    range: source.range,
    across: survey.across,
    marks: marksOf(result),
    // The span also holds the columns that name groups or give weights.
    variables: [
      ...new Set([...(response === undefined ? [] : [response]), ...predictors, ...selection.span]),
    ],
    cellAt: (record, variable) => sourceCell(result, record, variable),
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
  const [isHighlighted, setHighlighted] = useState(false);
  useEffect(() => {
    if (!flagsRows) return;
    let isShown = true;
    void refreshHighlights(findings)
      .then(
        (outcome) => REFRESHED[outcome],
        (error: unknown) => `Any highlights in the sheet may be from an earlier result. ${messageOf(error)}`,
      )
      .then((text) => isShown && setRemark(text));
    // It waits for that refresh. If the answer fails, the button may yet be of use.
    void hasHighlights(findings.range, "outliers")
      .catch(() => true)
      .then((has) => isShown && setHighlighted(has));
    return () => void (isShown = false);
  }, [findings, flagsRows]);

  const { marks } = findings;
  const ofCells = marks[0]?.variable !== undefined;
  const highlight = async (): Promise<string> => {
    await highlightFindings(findings);
    setRemark(undefined);
    setHighlighted(true);
    const done = `${countOf(marks.length, ofCells ? "cell" : "outlier")} highlighted.`;
    return followsSorting(marks)
      ? done
      : `${done} Sorting the table switches so many off; run the analysis again afterwards.`;
  };
  const remove = async (): Promise<string> => {
    const unread = await clearHighlights().finally(() => setRemark(undefined));
    setHighlighted(false);
    return unreadRules(unread) ?? "The highlights are removed.";
  };
  return (
    <>
      {marks.length > 0 && (
        <Button onClick={() => send("Highlighting…", highlight)}>
          {ofCells ? "Highlight cells" : "Highlight outliers"}
        </Button>
      )}
      {isHighlighted && <Button onClick={() => start("Removing highlights…", remove)}>Unhighlight</Button>}
      {remark && <Hint>{remark}</Hint>}
    </>
  );
}
