// Reasons and warnings are data until an edge words them, so that no code has to parse a sentence.
import { PLAIN_VOICE, type Voice } from "./voice";
import { JUDGE_WORDS } from "./words/judge";
import { LAYOUT_WORDS } from "./words/layout";
import { METHODS_WORDS } from "./words/methods";
import { PROFILE_WORDS } from "./words/profile";
import { RULES_WORDS } from "./words/rules";
import { SERIES_WORDS } from "./words/series";

type AllWords = typeof JUDGE_WORDS &
  typeof LAYOUT_WORDS &
  typeof METHODS_WORDS &
  typeof PROFILE_WORDS &
  typeof RULES_WORDS &
  typeof SERIES_WORDS;

const WORDS: AllWords = {
  ...JUDGE_WORDS,
  ...LAYOUT_WORDS,
  ...METHODS_WORDS,
  ...PROFILE_WORDS,
  ...RULES_WORDS,
  ...SERIES_WORDS,
};

export type FindingCode = keyof AllWords;

/** A reason or a warning. */
export type Finding<Code extends FindingCode = FindingCode> = {
  [Each in Code]: { readonly code: Each; readonly values: Parameters<AllWords[Each]>[0] };
}[Code];

/** A warning or a note. One that reads the same at every edge, and that no code acts on, may be its sentence. */
export type Remark = Finding | string;

export function word(remark: Remark, voice: Voice = PLAIN_VOICE): string {
  if (typeof remark === "string") return remark;
  const sentence = WORDS[remark.code] as (values: Finding["values"], voice: Voice) => string;
  return sentence(remark.values, voice);
}

export const hasCode = <Code extends FindingCode>(
  remark: Remark,
  code: Code,
): remark is Extract<Finding, { code: Code }> => typeof remark !== "string" && remark.code === code;

export const forFormulas = (text: string): Finding => ({ code: "for formulas", values: { text } });

export const twoCures = (fact: string, byOption?: string, inPane?: string): Finding => ({
  code: "two cures",
  values: { fact, byOption, inPane },
});

export interface Warned {
  /** Plain sentences for the person who reads the result. */
  readonly warnings: string[];
  /** @internal The warnings as data, for the add-in. */
  readonly remarks: readonly Remark[];
}

export const warned = (remarks: readonly Remark[]): Warned => ({
  warnings: remarks.map((remark) => word(remark)),
  remarks,
});
