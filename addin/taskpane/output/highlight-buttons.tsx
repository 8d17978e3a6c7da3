import { Button } from "@fluentui/react-components";
import { type ReactElement, useEffect, useMemo, useState } from "react";
import { countOf } from "../../../engine/core/wording";
import { messageOf } from "../../compute/messages";
import {
  clearHighlights,
  followsSorting,
  type HighlightedFindings,
  highlightFindings,
  type Mark,
  refreshHighlights,
} from "../../workbook";
import { outlierRows, type Result } from "../data/result";
import { Hint } from "../parts/parts";
import type { Task } from "../parts/use-task";
import type { Send } from "./output-controls";
import { mainLists, sourceCell } from "./source-cells";

const REFRESHED = {
  unchanged: undefined,
  repainted: "The highlights in the sheet are updated to this result.",
  "another analysis": "The highlights in the sheet come from another analysis.",
} as const;

async function removeHighlights(): Promise<string> {
  await clearHighlights();
  return "The highlights are removed.";
}

/** The suspect cells if the analysis names any, and else the rows of the outliers. */
function marksOf(result: Result): Mark[] {
  const { analysis } = result;
  const { sourceRows } = analysis;
  const cells = mainLists(result).flatMap(({ rows, cellColumns = [] }) =>
    Array.from(cellColumns, (variable, place) => ({ record: sourceRows[rows[place]], variable })),
  );
  return cells.length > 0 ? cells : Array.from(outlierRows(analysis), (row) => ({ record: sourceRows[row] }));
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
  const ofCells = marks[0]?.variable !== undefined;
  const highlight = async (): Promise<string> => {
    await highlightFindings(findings);
    setRemark(undefined);
    const done = `${countOf(marks.length, ofCells ? "cell" : "outlier")} highlighted.`;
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
            {ofCells ? "Highlight cells" : "Highlight outliers"}
          </Button>
          <Button onClick={() => start("Removing highlights…", remove)}>Unhighlight</Button>
        </>
      )}
      {remark && <Hint>{remark}</Hint>}
    </>
  );
}
