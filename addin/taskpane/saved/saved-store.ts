import { keepsUndoHistory, loadSetting, onOutputWritten, saveSetting } from "../../workbook";
import {
  identityOf,
  parseSaved,
  type SavedAnalysis,
  type SavedList,
  SETTING_KEY,
  toStored,
} from "./saved-format";

export const NEWER =
  "The analyses in this workbook were saved by a newer Robust Analysis. They are kept as they are, and new ones are not remembered until you update the add-in.";
export const DAMAGED =
  "Some analyses saved in this workbook cannot be read. A copy stays in the workbook; run them again to remember them afresh.";

let queue: Promise<unknown> = Promise.resolve();

/** Newest first. In an Excel where a write clears Undo, they wait here for a write that the user asks for. */
let waiting: SavedAnalysis[] = [];

export const isWaiting = (analysis: SavedAnalysis): boolean => waiting.includes(analysis);

export async function loadSaved(): Promise<SavedList> {
  await queue;
  const { state, analyses } = parseSaved(await loadSetting(SETTING_KEY));
  return { state, analyses: withNewer(analyses, waiting) };
}

/** Reads afresh before each change, as someone else may be working in the same workbook. */
function update(change: (analyses: readonly SavedAnalysis[]) => SavedAnalysis[]): Promise<void> {
  const done = queue.then(async () => {
    const stored = await loadSetting(SETTING_KEY);
    const { state, analyses } = parseSaved(stored);
    if (state === "newer") throw new Error(NEWER);
    if (state === "damaged") await saveSetting(`${SETTING_KEY}.unreadable.${Date.now()}`, stored);
    await saveSetting(SETTING_KEY, toStored(change(analyses)));
  });
  queue = done.catch(() => undefined);
  return done;
}

function without(analyses: readonly SavedAnalysis[], gone: readonly SavedAnalysis[]): SavedAnalysis[] {
  return analyses.filter((analysis) => !gone.map(identityOf).includes(identityOf(analysis)));
}

function withNewer(analyses: readonly SavedAnalysis[], newer: readonly SavedAnalysis[]): SavedAnalysis[] {
  return [...newer, ...without(analyses, newer)];
}

export async function storeWaiting(): Promise<void> {
  const stored = waiting;
  if (stored.length === 0) return;
  await update((analyses) => withNewer(analyses, stored));
  waiting = waiting.filter((analysis) => !stored.includes(analysis));
}

// If it fails they go on waiting, and the start page offers to keep them.
onOutputWritten(() => void storeWaiting().catch(() => undefined));

export async function remember(analysis: SavedAnalysis): Promise<void> {
  if (keepsUndoHistory()) return update((analyses) => withNewer(analyses, [analysis]));
  waiting = withNewer(waiting, [analysis]);
  if (parseSaved(await loadSetting(SETTING_KEY)).state !== "newer") return;
  waiting = [];
  throw new Error(NEWER);
}

export async function forget(analysis: SavedAnalysis): Promise<void> {
  waiting = without(waiting, [analysis]);
  const { analyses } = parseSaved(await loadSetting(SETTING_KEY));
  if (without(analyses, [analysis]).length < analyses.length) await update((all) => without(all, [analysis]));
}
