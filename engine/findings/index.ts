// Reasons and warnings are data until an edge words them, so that no code has to parse a sentence.
import { PLAIN_VOICE, type Voice } from "./voice";
import { JUDGE_WORDS } from "./words/judge";
import { LAYOUT_WORDS } from "./words/layout";
import { METHODS_WORDS } from "./words/methods";
import { PROFILE_WORDS } from "./words/profile";
import { RULES_WORDS } from "./words/rules";
import { SERIES_WORDS } from "./words/series";

const WORDS = {
  ...JUDGE_WORDS,
  ...LAYOUT_WORDS,
  ...METHODS_WORDS,
  ...PROFILE_WORDS,
  ...RULES_WORDS,
  ...SERIES_WORDS,
};

export type FindingCode = keyof typeof WORDS;

/** A reason or a warning. */
export type Finding<Code extends FindingCode = FindingCode> = {
  [Each in Code]: { readonly code: Each; readonly values: Parameters<(typeof WORDS)[Each]>[0] };
}[Code];

export function word({ code, values }: Finding, voice: Voice = PLAIN_VOICE): string {
  const sentence = WORDS[code] as (values: Finding["values"], voice: Voice) => string;
  return sentence(values, voice);
}
