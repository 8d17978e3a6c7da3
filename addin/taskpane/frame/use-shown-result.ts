import { useRef, useState } from "react";
import { messageOf } from "../../compute/messages";
import { namesOf } from "../data/choice";
import type { Draft } from "../data/draft";
import type { Result } from "../data/result";
import { stampOf } from "../data/source";
import { lastCheckOf, rememberListed } from "../decisions/decide";
import { type Check, NO_DECISIONS } from "../decisions/decision-format";
import { loadDecisions, type LoadedDecisions, storeWaitingChecks } from "../decisions/decision-store";
import { type Review, reviewOf } from "../decisions/review";
import type { Recipe } from "../saved/saved-format";
import { remember, storeWaiting } from "../saved/saved-store";
import type { Wizard } from "../wizards/wizard";

export function toRecipe(wizard: Wizard, { source, survey, choice }: Draft): Recipe {
  return { ...stampOf(source), wizard: wizard.id, choice, columnNames: namesOf(survey) };
}

interface Shown {
  /** As the analysis gave it. */
  readonly result: Result;
  readonly decisions: LoadedDecisions;
  readonly review: Review;
}

interface ShownResult {
  readonly shown?: Shown;
  /** Why it is not remembered in the workbook. */
  readonly unsaved?: string;
  /** @param goesOn it follows a decision, and is compared with the same earlier check as before */
  readonly show: (result: Result, signal: AbortSignal, goesOn: boolean) => Promise<void>;
  readonly hide: () => void;
}

/** The result on the screen, in the light of the workbook's decisions. The workbook remembers each that is shown. */
export function useShownResult(): ShownResult {
  const [shown, setShown] = useState<Shown>();
  const [unsaved, setUnsaved] = useState<string>();
  const lastCheck = useRef<Check>();

  async function show(result: Result, signal: AbortSignal, goesOn: boolean): Promise<void> {
    const { wizard, source, selection, analysis } = result;
    const decisions = analysis.entries
      ? await loadDecisions(source.range)
      : { ...NO_DECISIONS, isLocked: false };
    if (signal.aborted) return;
    // What was new stays so when a cell is typed over and the check is run again.
    if (!goesOn) lastCheck.current = lastCheckOf(result, [lastCheck.current ?? [], decisions.checks].flat());
    const review = reviewOf(selection, analysis, decisions, lastCheck.current);
    setShown({ result, decisions, review });
    setUnsaved(undefined);
    const { headline } = review.analysis;
    const keep = async (): Promise<void> => {
      await Promise.all([
        analysis.entries && !analysis.isEmpty && !decisions.isLocked && rememberListed(result),
        remember({ ...toRecipe(wizard, result), headline, savedAt: new Date().toISOString() }),
      ]);
      // A decision is a write that the user asked for, so one more costs no Undo.
      if (goesOn) await Promise.all([storeWaiting(), storeWaitingChecks()]);
    };
    keep().catch((error) => setUnsaved(`This analysis could not be remembered. ${messageOf(error)}`));
  }

  return { shown, unsaved, show, hide: () => setShown(undefined) };
}
