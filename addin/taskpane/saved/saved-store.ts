import { keepsUndoHistory, onOutputWritten } from "../../workbook";
import { StoredSetting } from "../data/stored-setting";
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

const setting = new StoredSetting(SETTING_KEY, parseSaved, NEWER);

/** Newest first. In an Excel where a write clears Undo, they wait here for a write that the user asks for. */
let waiting: SavedAnalysis[] = [];

export const isWaiting = (analysis: SavedAnalysis): boolean => waiting.includes(analysis);

export async function loadSaved(): Promise<SavedList> {
  const { state, analyses } = await setting.load();
  return { state, analyses: withNewer(analyses, waiting) };
}

function update(change: (analyses: readonly SavedAnalysis[]) => SavedAnalysis[]): Promise<void> {
  return setting.update(({ analyses }) => toStored(change(analyses)));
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
  if ((await setting.load()).state !== "newer") return;
  waiting = [];
  throw new Error(NEWER);
}

export async function forget(analysis: SavedAnalysis): Promise<void> {
  waiting = without(waiting, [analysis]);
  const { analyses } = await setting.load();
  if (without(analyses, [analysis]).length < analyses.length) await update((all) => without(all, [analysis]));
}
