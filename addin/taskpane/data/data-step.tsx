import { Button, Field as Labelled, Input } from "@fluentui/react-components";
import { type ReactElement, useEffect, useState } from "react";
import { listOf } from "../../../engine/core/wording";
import { displayAddress } from "../../workbook";
import type { Preview } from "../worker/analysis.worker";
import { analysisWorker } from "../worker/client";
import { Fold, Footer, Notice, Row } from "../parts/parts";
import { TaskStatus } from "../parts/task-status";
import { type Task, useTask } from "../parts/use-task";
import type { Wizard } from "../wizards/wizard";
import type { Choice } from "./choice";
import type { Reading } from "../analysis/selection";
import { ColumnFields } from "./column-fields";
import { ColumnPicker } from "./column-picker";
import type { Draft } from "./draft";
import { READING_FIELDS } from "./reading-fields";
import { RowSummary } from "./row-summary";
import { selectionOf } from "./selection";
import { SettingsFields } from "./settings-fields";

const COLUMN_FIELD_NOUNS: Readonly<Record<string, string>> = { by: "groups", log: "logarithms" };
const sentenceCase = (text: string): string => text[0].toUpperCase() + text.slice(1);

interface Props {
  readonly wizard: Wizard;
  readonly draft?: Draft;
  readonly task: Task;
  /** With no address, from the selection. */
  readonly onLoad: (address?: string) => void;
  readonly onReading: (reading: Reading) => void;
  readonly onChoice: (choice: Choice) => void;
  readonly onRun: () => void;
  readonly onSample: () => void;
}

function usePreview(draft: Draft | undefined): { preview?: Preview; problem?: string } {
  const { start, cancel, error } = useTask();
  const [preview, setPreview] = useState<Preview>();
  const { source, survey } = draft ?? {};
  // Settings play no part in which rows are used.
  const picks = draft && JSON.stringify({ ...draft.choice, settings: {} });
  useEffect(() => {
    setPreview(undefined);
    if (!source || !survey || !picks) return cancel();
    start("Checking the rows", async ({ signal }) => {
      const selection = selectionOf(source, survey, JSON.parse(picks) as Choice);
      setPreview(await analysisWorker.call((api) => api.preview(selection), signal));
      return undefined;
    });
  }, [source, survey, picks, start, cancel]);
  return { preview, problem: error };
}

export function DataStep({
  wizard,
  draft,
  task,
  onLoad,
  onReading,
  onChoice,
  onRun,
  onSample,
}: Props): ReactElement {
  const address = draft ? displayAddress(draft.source.range) : "";
  const [typed, setTyped] = useState<string>();
  const { preview, problem } = usePreview(wizard.wholeTable ? undefined : draft);
  useEffect(() => setTyped(undefined), [draft?.source]);
  const edited = typed !== undefined && typed !== address;
  const loadTyped = (): void => void (edited && typed.trim() && onLoad(typed));
  const fields = draft ? wizard.fields(draft.choice.settings, draft.choice.response !== undefined) : [];
  const settings = (prominent: boolean): ReactElement | undefined =>
    draft && (
      <SettingsFields
        fields={fields.filter((field) => (field.prominent ?? false) === prominent)}
        values={draft.choice.settings}
        onChange={(values) => onChoice({ ...draft.choice, settings: values })}
      />
    );
  const columnFields = draft
    ? (wizard.columnFields?.(draft.choice.settings, draft.choice.response !== undefined) ?? [])
    : [];
  const usesColumnField = columnFields.some(({ name }) => draft?.choice.settings[name] !== undefined);
  const { response } = draft?.choice ?? {};
  const lacksResponse = draft && wizard.response === "required" && response === undefined;
  return (
    <>
      <Labelled label="Data" style={{ gridTemplateColumns: "minmax(0, 1fr)" }}>
        <div style={{ display: "flex", gap: 6 }}>
          <Input
            style={{ flex: 1, minWidth: 0 }}
            value={typed ?? address}
            placeholder="A1:D100"
            onChange={(_, { value }) => setTyped(value)}
            onBlur={loadTyped}
            onKeyDown={({ key }) => key === "Enter" && loadTyped()}
          />
          <Button style={{ flex: "none" }} onClick={() => onLoad()}>
            Use selection
          </Button>
        </div>
      </Labelled>
      {draft && (
        <>
          <ColumnPicker {...draft} key={address} wizard={wizard} onChange={onChoice} />
          {settings(true)}
          {draft.choice.settings.power !== undefined && (
            <Notice intent="info">{`The data is transformed with power ${[draft.choice.settings.power].flat().join("; ")}. Change it under Expert settings.`}</Notice>
          )}
          <RowSummary {...draft} wholeTable={wizard.wholeTable} preview={preview} onChange={onChoice} />
          <div>
            {columnFields.length > 0 && (
              <Fold
                title={sentenceCase(listOf(columnFields.map(({ name }) => COLUMN_FIELD_NOUNS[name] ?? name)))}
                open={usesColumnField}
              >
                <ColumnFields
                  fields={columnFields}
                  survey={draft.survey}
                  choice={draft.choice}
                  onChange={onChoice}
                />
              </Fold>
            )}
            {fields.length > 0 && <Fold title="Expert settings">{settings(false)}</Fold>}
            <Fold title="How the cells are read">
              <SettingsFields fields={READING_FIELDS} values={draft.choice.reading} onChange={onReading} />
            </Fold>
          </div>
        </>
      )}
      <Footer>
        <TaskStatus task={task} />
        {!task.running && !task.error && (lacksResponse || problem) && (
          <Notice intent="error">
            {lacksResponse
              ? "No column holds numbers to explain. Select a table with a column of numbers."
              : problem}
          </Notice>
        )}
        {!task.running && (
          <Row>
            <Button appearance="primary" disabled={!draft || lacksResponse || edited} onClick={onRun}>
              {wizard.action}
            </Button>
            <Button appearance="subtle" onClick={onSample}>
              Try sample data
            </Button>
          </Row>
        )}
      </Footer>
    </>
  );
}
