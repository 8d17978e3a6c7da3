import { proxy } from "comlink";
import { type ReactElement, useEffect, useState } from "react";
import {
  type Block,
  displayAddress,
  findDataAt,
  findSelectedData,
  type FoundData,
  writeNewSheet,
} from "../../workbook";
import type { FollowUp } from "../analysis/analysis";
import { analysisWorker } from "../worker/client";
import { type Choice } from "../data/choice";
import { activeColumnSettings } from "../data/column-fields";
import { defaultChoice, rememberChoice, startingChoice, withoutResponse } from "../data/default-choice";
import type { Reading } from "../analysis/selection";
import { DataStep } from "../data/data-step";
import { type Draft, readAgain, readAndSurvey, surveySource } from "../data/draft";
import { selectionOf } from "../data/selection";
import { activeSettings } from "../data/settings-fields";
import { hasChanged, stampOf } from "../data/source";
import type { Result } from "../data/result";
import { ResultStep } from "../result/result-step";
import type { Recipe } from "../saved/saved-format";
import { toRecipe, useShownResult } from "./use-shown-result";
import { findWizard } from "../wizards";
import type { Sample, Wizard } from "../wizards/wizard";
import { Page } from "../parts/parts";
import { type TaskControls, useTask } from "../parts/use-task";

interface Props {
  readonly wizard: Wizard;
  /** Without one, the wizard starts from the selection. */
  readonly recipe?: Recipe;
  /** It starts on this, on a new sheet. */
  readonly sample?: Sample;
  readonly onHome: () => void;
  readonly onFollowUp: (recipe: Recipe) => void;
}

const MOVED = "The columns of this analysis have been renamed or removed. Choose them again.";

/** Takes any wizard from the data step to its result. */
export function WizardFrame({ wizard, recipe, sample, onHome, onFollowUp }: Props): ReactElement {
  const [draft, setDraft] = useState<Draft>();
  const recipeOf = (from: Draft): Recipe => toRecipe(wizard, from);
  const { shown, unsaved, show, hide } = useShownResult();
  const task = useTask();

  async function load(found: FoundData, controls: TaskControls): Promise<undefined> {
    const { source, survey } = await readAndSurvey(found, {}, controls);
    const start = startingChoice(wizard, source, survey);
    const loaded = {
      source,
      survey,
      choice: { ...start, settings: { ...draft?.choice.settings, ...start.settings } },
    };
    setDraft(loaded);
    if (wizard.wholeTable) return run(loaded, controls);
  }

  async function reload(earlier: Recipe, controls: TaskControls, goesOn = false): Promise<Draft> {
    const { source, survey, choice: carried } = await readAgain(earlier, controls);
    const fresh = (): Choice => ({
      ...defaultChoice(wizard, source, survey),
      reading: earlier.choice.reading,
      settings: earlier.choice.settings,
    });
    const again = { source, survey, choice: carried ?? fresh() };
    if (!goesOn || !carried) hide();
    setDraft(again);
    if (!carried && !wizard.wholeTable) throw new Error(MOVED);
    return again;
  }

  async function run(ready: Draft, { signal, onProgress }: TaskControls, goesOn = false): Promise<undefined> {
    const { source, survey } = ready;
    const hasResponse = ready.choice.response !== undefined;
    const given = ready.choice.settings;
    const settings = {
      ...activeSettings(wizard.fields(given, hasResponse), given),
      ...activeColumnSettings(wizard.columnFields?.(given, hasResponse) ?? [], survey, ready.choice),
    };
    const choice = { ...ready.choice, settings };
    const selection = selectionOf(source, survey, choice, wizard.wholeTable);
    const analysis = await analysisWorker.call(
      (api) => api.analyse(wizard.id, selection, settings, proxy(onProgress)),
      signal,
    );
    await show({ wizard, source, survey, choice, selection, analysis }, signal, goesOn);
  }

  /** @param goesOn it follows a mended cell, and so is the same check: the list stays in view, and what was new stays so */
  const repeat = (earlier: Recipe, goesOn = false): void =>
    task.start("Analysing…", async (controls) =>
      run(await reload(earlier, controls, goesOn), controls, goesOn),
    );

  const runDraft = (ready: Draft): void =>
    task.start("Analysing…", async (controls) => {
      // The cells may have been edited, or other rows hidden, since the data step read them.
      const changed =
        ready.choice.leaveOutHidden || (await hasChanged(stampOf(ready.source), controls.signal));
      return run(changed ? await reload(recipeOf(ready), controls) : ready, controls);
    });

  const loadFrom = (address?: string): void =>
    task.start("Reading the data…", async (controls) =>
      load(await (address ? findDataAt(address) : findSelectedData()), controls),
    );

  const loadSample = (chosen: Sample): void =>
    task.start("Adding a sheet of sample data…", async (controls) => {
      const blocks: Block[] =
        "blocks" in chosen ? chosen.blocks() : [{ kind: "table", cells: chosen.cells() }];
      const { ranges } = await writeNewSheet(chosen.name, blocks, controls);
      const corner = { ...ranges[ranges.length - 1], rowCount: 1, columnCount: 1 };
      return load(await findDataAt(displayAddress(corner)), controls);
    });

  const readAs = ({ source, survey: old, choice }: Draft, reading: Reading): void =>
    task.start("Reading the data…", async ({ signal }) => {
      const survey = await surveySource(source, reading, signal);
      const sameColumns = survey.across === old.across && choice.response !== undefined;
      const picks = sameColumns
        ? choice
        : { ...defaultChoice(wizard, source, survey), settings: choice.settings };
      setDraft({ source, survey, choice: { ...picks, reading } });
      return undefined;
    });

  const follow = (from: Result, next: FollowUp): void => {
    const { source, survey, choice: old } = from;
    const { settings = {}, predictors } = next;
    const target = findWizard(next.wizard);
    const picked = {
      ...old,
      predictors: predictors?.map((place) => old.predictors[place]) ?? old.predictors,
    };
    // A check of the whole table chooses no columns that another wizard could use, and takes none from one.
    const columns =
      target && (target.wholeTable || wizard.wholeTable)
        ? {
            ...defaultChoice(target, source, survey),
            reading: old.reading,
            leaveOutHidden: old.leaveOutHidden,
            keepTotals: old.keepTotals,
          }
        : next.withoutResponse
          ? withoutResponse(picked, survey)
          : picked;
    onFollowUp({ ...recipeOf(from), wizard: next.wizard, choice: { ...columns, settings } });
  };

  // eslint-disable-next-line react-hooks/exhaustive-deps -- each opening of a wizard mounts a new frame
  useEffect(() => (recipe ? repeat(recipe) : sample ? loadSample(sample) : loadFrom()), []);

  if (shown) {
    const { result } = shown;
    return (
      <Page key="result" title={wizard.title} back={{ label: "Back to the data", go: hide }}>
        <ResultStep
          {...shown}
          unsaved={unsaved}
          rerun={task}
          onRerun={() => repeat(recipeOf(result))}
          onMended={() => repeat(recipeOf(result), true)}
          onDecided={(signal) => show(result, signal, true)}
          onChangeData={hide}
          onFollowUp={(next) => follow(result, next)}
        />
      </Page>
    );
  }
  return (
    <Page key="data" title={wizard.title} back={{ label: "Back to the start", go: onHome }}>
      <DataStep
        wizard={wizard}
        draft={draft}
        task={task}
        onLoad={loadFrom}
        onSample={() => loadSample(wizard.sample)}
        onReading={(reading) => draft && readAs(draft, reading)}
        onChoice={(choice) => {
          task.cancel();
          if (!draft) return;
          setDraft({ ...draft, choice });
          if (!wizard.wholeTable) rememberChoice(draft.source, draft.survey, choice);
        }}
        onRun={() => draft && runDraft(draft)}
      />
    </Page>
  );
}
