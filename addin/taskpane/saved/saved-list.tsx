import { Badge, Button, Text } from "@fluentui/react-components";
import { type ReactElement, useCallback, useEffect, useState } from "react";
import { displayAddress, WorkbookError } from "../../workbook";
import { hasChanged } from "../data/source";
import { Fold, Hint, Notice, Row, Stack } from "../parts/parts";
import { useTask } from "../parts/use-task";
import { findWizard } from "../wizards";
import { identityOf, type SavedAnalysis, type SavedList } from "./saved-format";
import { DAMAGED, forget, isWaiting, loadSaved, NEWER, storeWaiting } from "./saved-store";

/** Reading a larger range just to show a badge would slow the opening of the pane. */
const CHECKED_CELLS = 200_000;

function useFreshness(analysis: SavedAnalysis): string | undefined {
  const [label, setLabel] = useState<string>();
  useEffect(() => {
    if (analysis.range.rowCount * analysis.range.columnCount > CHECKED_CELLS) return setLabel("May be stale");
    const controller = new AbortController();
    hasChanged(analysis, controller.signal).then(
      (changed) => setLabel(changed ? "Stale: the data has changed" : undefined),
      (error) =>
        setLabel(
          error instanceof WorkbookError && error.code === "sheet-deleted"
            ? "Its sheet is gone"
            : "May be stale",
        ),
    );
    return () => controller.abort();
  }, [analysis]);
  return label;
}

function Entry({
  analysis,
  onRun,
  onForget,
}: {
  analysis: SavedAnalysis;
  onRun: () => void;
  onForget: () => void;
}): ReactElement {
  const wizard = findWizard(analysis.wizard);
  const freshness = useFreshness(analysis);
  const { response } = analysis.choice;
  const about = response === undefined ? "" : `: ${analysis.columnNames[response]}`;
  const title = `${wizard?.title ?? "An analysis from a newer version"}${about}, ${displayAddress(analysis.range)}`;
  return (
    <Stack tight>
      <Text weight="semibold">{title}</Text>
      <Hint>{`${analysis.headline} (${new Date(analysis.savedAt).toLocaleDateString()})`}</Hint>
      <Row>
        {freshness && (
          <Badge appearance="outline" color="danger">
            {freshness}
          </Badge>
        )}
      </Row>
      <Row>
        <Button size="small" disabled={!wizard} aria-label={`Run again: ${title}`} onClick={onRun}>
          Run again
        </Button>
        <Button size="small" appearance="subtle" aria-label={`Forget: ${title}`} onClick={onForget}>
          Forget
        </Button>
      </Row>
    </Stack>
  );
}

export function SavedAnalyses({ onRun }: { onRun: (analysis: SavedAnalysis) => void }): ReactElement | null {
  const [list, setList] = useState<SavedList>();
  const { start, error } = useTask();
  const refresh = useCallback(
    (first?: Promise<void>) =>
      start("Loading", async () => {
        await first;
        setList(await loadSaved());
        return undefined;
      }),
    [start],
  );
  useEffect(() => refresh(), [refresh]);
  const problem = error ?? { newer: NEWER, damaged: DAMAGED, sound: undefined }[list?.state ?? "sound"];
  if (!problem && !list?.analyses.length) return null;
  return (
    <Fold title="In this workbook" open>
      {problem && <Notice intent="warning">{problem}</Notice>}
      {list?.analyses.map((analysis) => (
        <Entry
          key={identityOf(analysis)}
          analysis={analysis}
          onRun={() => onRun(analysis)}
          onForget={() => refresh(forget(analysis))}
        />
      ))}
      {list?.analyses.some(isWaiting) && (
        <Stack tight>
          <Hint>
            In this Excel, storing an analysis clears Undo. So the newest are stored only with your next
            report or highlight, or now:
          </Hint>
          <Row>
            <Button size="small" onClick={() => refresh(storeWaiting())}>
              Keep in this workbook
            </Button>
          </Row>
        </Stack>
      )}
    </Fold>
  );
}
