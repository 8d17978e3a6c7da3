// Sentences on exact rules, repeats and labels.
import type { Words } from "../voice";

export const RULES_WORDS = {} satisfies Words;
