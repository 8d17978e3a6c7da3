import { Button, Subtitle2, Text } from "@fluentui/react-components";
import { type ReactElement, useMemo, useSyncExternalStore } from "react";
import { rowsWhere } from "../../../engine/core/select";
import { countOf, formatCount, listOf } from "../../../engine/core/wording";
import { goToRow, insertPicture } from "../../workbook";
import type { FollowUp } from "../analysis/analysis";
import type { ChartLink } from "../charts/linked-chart";
import { Marks } from "../charts/marks";
import { recordNamer } from "../data/choice";
import { hasChanged, stampOf } from "../data/source";
import { Footer, Hint, Notice, Row, Stack } from "../parts/parts";
import { TaskStatus } from "../parts/task-status";
import { type Task, useTask } from "../parts/use-task";
import { HighlightButtons, OutputOptions, type Send } from "../output/output-controls";
import { ChartSectionView } from "./chart-section";
import type { Result } from "../data/result";
import { RowListView, TableView } from "./tables";
import { useSheetLink } from "./use-sheet-link";
import { useStaleness } from "./use-staleness";

const STALE = "This result is stale: the data has changed since it was analysed.";

interface Props {
  readonly result: Result;
  /** Why it is not remembered in the workbook. */
  readonly unsaved?: string;
  readonly rerun: Task;
  readonly onRerun: () => void;
  readonly onFollowUp: (next: FollowUp) => void;
}

function MarkedRows({
  marks,
  noun,
  nameOf,
}: {
  marks: Marks;
  noun: string;
  nameOf: (row: number) => string;
}): ReactElement {
  const rows = useSyncExternalStore(marks.subscribe, () => marks.rows);
  if (rows.length === 0)
    return <Hint>Drag over a chart or select rows in the sheet to mark them in both.</Hint>;
  const names = rows.length <= 4 ? `: ${listOf(Array.from(rows, nameOf))}` : "";
  return (
    <Row>
      <Text
        role="status"
        style={{ flex: 1 }}
      >{`${countOf(rows.length, noun.toLowerCase())} marked${names}`}</Text>
      <Button size="small" onClick={() => marks.set([])}>
        Clear marks
      </Button>
    </Row>
  );
}

export function ResultStep({ result, unsaved, rerun, onRerun, onFollowUp }: Props): ReactElement {
  const { analysis, source, survey } = result;
  const task = useTask();
  const { start } = task;
  const [stale, markStale] = useStaleness(source);
  const { noun, name } = useMemo(() => recordNamer(source.range, survey.across), [source, survey]);
  const nameOf = (row: number): string => name(analysis.sourceRows[row]);

  const link = useMemo((): ChartLink => {
    const { legend, ofRow } = analysis.classes;
    return {
      marks: new Marks(),
      rowCount: ofRow.length,
      classes: legend.map((rowClass, place) => ({
        ...rowClass,
        rows: rowsWhere(ofRow.length, (row) => ofRow[row] === place),
      })),
      describeRow: (row) =>
        `${noun} ${name(analysis.sourceRows[row])}${ofRow[row] > 0 ? `, ${legend[ofRow[row]].label.toLowerCase()}` : ""}`,
      insertPicture: (picture) =>
        start("Inserting the chart…", () =>
          insertPicture(source.range, picture).then(
            () => "The chart is in the sheet, to the right of the data.",
          ),
        ),
    };
  }, [analysis, source, noun, name, start]);
  const { marks } = link;
  const linkProblem = useSheetLink(result, marks, stale);

  // Rows may have moved without any event saying so, and output must never land on the wrong ones.
  const send: Send = (label, work) =>
    start(label, async (controls) => {
      if (!(await hasChanged(stampOf(source), controls.signal))) return work(controls);
      markStale();
      throw new Error("Nothing was written, because the data has changed. Run the analysis again first.");
    });
  const goTo = (row: number): void => {
    marks.set([row], "sheet");

    goToRow(source.range, analysis.sourceRows[row], survey.across).catch((error) =>
      start("Selecting…", () => Promise.reject(error)),
    );
  };

  const skipped =
    analysis.skippedCount > 0
      ? [`${formatCount(analysis.skippedCount)} skipped; the data step says why.`]
      : [];
  return (
    <>
      <Stack tight>
        <Subtitle2 as="p" style={{ margin: 0 }} data-testid="headline">
          {analysis.headline}
        </Subtitle2>
        {analysis.explanation.map((sentence) => (
          <Text key={sentence}>{sentence}</Text>
        ))}
        <Hint>
          {[`${countOf(link.rowCount, noun.toLowerCase())} used.`, ...skipped, ...analysis.notes].join(" ")}
        </Hint>
      </Stack>
      {[...analysis.warnings, ...(unsaved ? [unsaved] : [])].map((warning) => (
        <Notice key={warning} intent="warning">
          {warning}
        </Notice>
      ))}
      {analysis.followUpHint && <Text weight="semibold">{analysis.followUpHint}</Text>}
      <Row>
        <HighlightButtons result={result} send={send} start={start} />
        {analysis.followUps?.map((next) => (
          <Button key={next.label} onClick={() => onFollowUp(next)}>
            {next.label}
          </Button>
        ))}
        {analysis.rowSets?.map(({ label, rows }) => (
          <Button key={label} size="small" onClick={() => marks.set(rows)}>
            {label}
          </Button>
        ))}
      </Row>
      <div>
        {analysis.rowLists?.map((list) => (
          <RowListView key={list.title} list={list} marks={marks} noun={noun} nameOf={nameOf} onGoTo={goTo} />
        ))}
        {analysis.tables.map((table) => (
          <TableView key={table.title} table={table} />
        ))}
        {analysis.sections.map((section, place) => (
          <ChartSectionView key={section.title} section={section} link={link} open={place === 0} />
        ))}
        <OutputOptions result={result} send={send} busy={Boolean(task.running)} />
      </div>
      <Footer>
        <TaskStatus task={rerun.running || rerun.error ? rerun : task} />
        {linkProblem && <Notice intent="warning">{linkProblem}</Notice>}
        {stale ? (
          <>
            <Notice intent="warning">{STALE}</Notice>
            <Row>
              <Button appearance="primary" onClick={onRerun}>
                Run again
              </Button>
            </Row>
          </>
        ) : (
          <MarkedRows marks={marks} noun={noun} nameOf={nameOf} />
        )}
      </Footer>
    </>
  );
}
