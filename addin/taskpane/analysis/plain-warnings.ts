// Warnings in the pane's words: with its own cures, and once for all the columns that they concern.
import { hasCode, type Remark, word } from "../../../engine/findings";
import { PLAIN_VOICE, type Voice } from "../../../engine/findings/voice";

const JOINED = ["dropped column", "empty column", "lone levels"] as const;

/** Whether a search itself found that the data is not as it assumes. */
export const isDoubt = (remark: Remark): boolean => hasCode(remark, "broken assumptions");

function joined(remark: Remark, all: readonly Remark[]): Remark {
  for (const code of JOINED) {
    if (!hasCode(remark, code)) continue;
    const names = new Set(all.flatMap((other) => (hasCode(other, code) ? other.values.names : [])));
    return Object.assign({}, remark, { values: { ...remark.values, names: [...names] } });
  }
  return remark;
}

/** Each thing once. */
export function plainWarnings(
  remarks: readonly Remark[],
  voice: Voice = { ...PLAIN_VOICE, inPane: true },
): string[] {
  return [...new Set(remarks.map((remark) => word(joined(remark, remarks), voice)))].filter(Boolean);
}
