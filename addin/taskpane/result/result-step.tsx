import { Button, Text } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import { rowsWhere } from "../../../engine/core/select";
import { goToRow, selectRange, sliceColumns, sliceRows } from "../../workbook";
import type { FollowUp } from "../analysis/analysis";
import { rowLabel } from "../analysis/row-labels";
import { type ChartLink, LinkedChart } from "../charts/linked-chart";
import { Marks } from "../charts/marks";
import { recordNamer } from "../data/choice";
import { hasChanged, stampOf } from "../data/source";
import { Fold, Footer, Notice, Row } from "../parts/parts";
import { TaskStatus } from "../parts/task-status";
import { type Task, useTask } from "../parts/use-task";
import { insertChart } from "../output/insert-chart";
import { HighlightButtons, OutputOptions, type Send } from "../output/output-controls";
import { ChartSectionView } from "./chart-section";
import type { Result } from "../data/result";
import { GroupRankingView } from "./group-ranking";
import { MarkButtons, MarkedRows } from "./marked-rows";
import { RowListView } from "./row-list";
import { FitInWords, Summary } from "./summary";
import { TableView } from "./tables";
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

export function ResultStep({ result, unsaved, rerun, onRerun, onFollowUp }: Props): ReactElement {
  const { analysis, source, survey, selection } = result;
  const { leadChart, groups, rowLists = [] } = analysis;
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
      describeRow(row) {
        const record = analysis.sourceRows[row];
        const kind = ofRow[row] > 0 ? legend[ofRow[row]].label.toLowerCase() : "";
        return [`${noun} ${name(record)}`, rowLabel(selection, analysis.labelColumns, record), kind]
          .filter(Boolean)
          .join(", ");
      },
      insertChart: (spec) => start("Inserting the chart…", () => insertChart(result, spec)),
    };
  }, [result, analysis, selection, noun, name, start]);
  const { marks } = link;
  const linkProblem = useSheetLink(result, marks, stale);

  // Rows may have moved without any event saying so, and output must never land on the wrong ones.
  const send: Send = (label, work) =>
    start(label, async (controls) => {
      if (!(await hasChanged(stampOf(source), controls.signal))) return work(controls);
      markStale();
      throw new Error("Nothing was written, because the data has changed. Run the analysis again first.");
    });
  const goTo = (row: number, column?: number): void => {
    marks.set([row], "sheet");
    const record = analysis.sourceRows[row];
    const cellAt = (down: number, along: number) => sliceColumns(sliceRows(source.range, down, 1), along, 1);
    const going =
      column === undefined
        ? goToRow(source.range, record, survey.across)
        : selectRange(survey.across ? cellAt(column, record) : cellAt(record, column));
    going.catch((error) => start("Selecting…", () => Promise.reject(error)));
  };

  return (
    <>
      <Summary analysis={analysis} noun={noun} />
      {unsaved && <Notice intent="warning">{unsaved}</Notice>}
      {analysis.followUpHint && <Text weight="semibold">{analysis.followUpHint}</Text>}
      <Row>
        <HighlightButtons result={result} send={send} start={start} />
        {analysis.followUps?.map((next) => (
          <Button key={next.label} onClick={() => onFollowUp(next)}>
            {next.label}
          </Button>
        ))}
        <MarkButtons sets={analysis.rowSets} marks={marks} />
      </Row>
      <div>
        {groups && <GroupRankingView groups={groups} link={link} />}
        {rowLists.map((list) => (
          <RowListView key={list.title} {...{ list, selection, marks, noun, nameOf }} onGoTo={goTo} />
        ))}
        {leadChart && (
          <Fold title="The picture" open>
            <LinkedChart spec={leadChart} link={link} />
          </Fold>
        )}
        <FitInWords analysis={analysis} open={rowLists.every(({ folded }) => folded)} />
        {analysis.tables.map((table) => (
          <TableView key={table.title} table={table} />
        ))}
        {analysis.sections.map((section, place) => (
          <ChartSectionView
            key={section.title}
            section={section}
            link={link}
            open={place === 0 && !leadChart}
          />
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
