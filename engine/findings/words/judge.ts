// Sentences on what the judge says of a value or a fit.
import type { Words } from "../voice";

export const JUDGE_WORDS = {
  text: ({ text }: { text: string }) => text,
} satisfies Words;
