import { Button, Text } from "@fluentui/react-components";
import { type ReactElement, useMemo, useState } from "react";
import { rowsWhere } from "../../../engine/core/select";
import { formatCount } from "../../../engine/core/wording";
import { goToRow, selectRange } from "../../workbook";
import type { FollowUp } from "../analysis/analysis";
import { areaOf, type EntryCell, type Place, showIn } from "../analysis/entries";
import { rowLabel } from "../analysis/row-labels";
import { type ChartLink, LinkedChart } from "../charts/linked-chart";
import { Marks } from "../charts/marks";
import { recordNamer } from "../data/choice";
import { hasChanged, stampOf } from "../data/source";
import { accept, mend, putBack, takeBack } from "../decisions/decide";
import type { LoadedDecisions } from "../decisions/decision-store";
import type { Review } from "../decisions/review";
import { Fold, Footer, Hint, Notice, Row } from "../parts/parts";
import { TaskStatus } from "../parts/task-status";
import { type Task, useTask } from "../parts/use-task";
import { insertChart } from "../output/insert-chart";
import { HighlightButtons, OutputOptions, type Send } from "../output/output-controls";
import { ChartSectionView } from "./chart-section";
import type { Result } from "../data/result";
import { DecidedLists } from "./decided-lists";
import { EntryList } from "./entry-list";
import { KeepCheck } from "./keep-check";
import { GroupRankingView } from "./group-ranking";
import { MarkButtons, MarkedRows } from "./marked-rows";
import { RowListView } from "./row-list";
import { FitInWords, Headline, Remarks } from "./summary";
import { TableView } from "./tables";
import { useSheetLink } from "./use-sheet-link";
import { useStaleness } from "./use-staleness";

const STALE = "This result is stale: the data has changed since it was analysed.";

interface Props {
  readonly result: Result;
  readonly decisions: LoadedDecisions;
  readonly review: Review;
  /** Why it is not remembered in the workbook. */
  readonly unsaved?: string;
  readonly rerun: Task;
  readonly onRerun: () => void;
  /** A cell was written, so the result must be made again. */
  readonly onMended: () => void;
  readonly onDecided: (signal: AbortSignal) => Promise<void>;
  readonly onChangeData: () => void;
  readonly onFollowUp: (next: FollowUp) => void;
}

export function ResultStep({ result: found, decisions, review, unsaved, rerun, ...on }: Props): ReactElement {
  // Charts, highlights and output all follow the decisions.
  const result = useMemo(() => ({ ...found, analysis: review.analysis }), [found, review]);
  const { analysis, source, survey, selection } = result;
  const { groups, entries, rowLists = [], followUps = [] } = analysis;
  const [wanted, setCurrent] = useState(-1);
  const current = Math.min(wanted, (entries?.length ?? 0) - 1);
  const chart = entries?.[current]?.cells[0].chart ?? analysis.leadChart;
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
  const report = (going: Promise<void>): void =>
    void going.catch((error) => start("Selecting…", () => Promise.reject(error)));
  const goToCell = ({ record, column }: Place): void =>
    report(selectRange({ ...source.range, ...areaOf(selection, record, column) }));
  const goTo = (row: number): void => {
    marks.set([row], "sheet");
    report(goToRow(source.range, analysis.sourceRows[row], survey.across));
  };

  const busy = Boolean(task.running || rerun.running);
  const decide = (work: () => Promise<void>, done: string): void =>
    start("Storing the decision…", async ({ signal }) => {
      await work();
      await on.onDecided(signal);
      return done;
    });
  const write = (work: () => Promise<void>, done: string): void =>
    start("Writing the cell…", async () => {
      await work();
      on.onMended();
      return done;
    });
  const acceptCells = (cells: readonly EntryCell[]): void =>
    decide(
      () => accept(found, cells),
      `${cells.length > 1 ? `${formatCount(cells.length)} cells are` : `${cells[0].address} is`} accepted.`,
    );
  const mendCells = (cells: readonly EntryCell[]): void => {
    const done = cells.map((cell) => `${cell.address} is now ${showIn(selection, cell, cell.repair ?? "")}.`);
    write(() => mend(found, cells), done.join(" "));
  };
  const followUp = (next: FollowUp): ReactElement => (
    <Button key={next.label} onClick={() => on.onFollowUp(next)}>
      {next.label}
    </Button>
  );
  const canMark = Boolean(chart || groups || analysis.sections.length > 0 || analysis.rowSets?.length);

  return (
    <>
      <Headline result={result} review={review} onChange={on.onChangeData} />
      {entries && entries.length > 0 && (
        <EntryList
          {...{ result, review, entries, current, busy }}
          onCurrent={setCurrent}
          goTo={goToCell}
          accept={decisions.isLocked ? undefined : acceptCells}
          mend={mendCells}
        />
      )}
      {[decisions.problem, unsaved].map(
        (problem) =>
          problem && (
            <Notice key={problem} intent="warning">
              {problem}
            </Notice>
          ),
      )}
      <Remarks result={result} />
      {analysis.followUpHint && <Text weight="semibold">{analysis.followUpHint}</Text>}
      <Row>
        <HighlightButtons result={result} send={send} start={start} />
        {followUps.filter(({ folded }) => !folded).map(followUp)}
        <MarkButtons sets={analysis.rowSets} marks={marks} />
      </Row>
      <div>
        <DecidedLists
          {...{ selection, review, busy }}
          goTo={goToCell}
          takeBack={(gone) => decide(() => takeBack(found, gone), "Taken back.")}
          putBack={(cell) => write(() => putBack(found, cell), `${cell.address} is as it was.`)}
        />
        {groups && <GroupRankingView groups={groups} link={link} />}
        {rowLists.map((list) => (
          <RowListView key={list.title} {...{ list, selection, marks, noun, nameOf }} onGoTo={goTo} />
        ))}
        {chart && (
          <Fold title="The picture" open>
            <LinkedChart spec={chart} link={link} />
            {!chart.x.categories && <Hint>Drag over a chart or select in the sheet to mark rows.</Hint>}
          </Fold>
        )}
        {analysis.form && (
          <Fold title="The form chosen">
            <Text>{analysis.form}</Text>
            <Row>{followUps.filter(({ folded }) => folded).map(followUp)}</Row>
          </Fold>
        )}
        <FitInWords analysis={analysis} open={!entries && rowLists.every(({ folded }) => folded)} />
        {analysis.tables.map((table) => (
          <TableView key={table.title} table={table} />
        ))}
        {analysis.sections.map((section, place) => (
          <ChartSectionView key={section.title} section={section} link={link} open={place === 0 && !chart} />
        ))}
        {!analysis.isEmpty && <OutputOptions result={result} review={review} send={send} busy={busy} />}
      </div>
      {entries && !analysis.isEmpty && <KeepCheck start={start} />}
      <Footer>
        <TaskStatus task={rerun.running || rerun.error ? rerun : task} />
        {linkProblem && <Notice intent="warning">{linkProblem}</Notice>}
        {stale && !rerun.running && (
          <>
            <Notice intent="warning">{STALE}</Notice>
            <Row>
              <Button appearance="primary" onClick={on.onRerun}>
                Run again
              </Button>
            </Row>
          </>
        )}
        {!stale && canMark && <MarkedRows marks={marks} noun={noun} nameOf={nameOf} />}
      </Footer>
    </>
  );
}
