// Sentences on what a column is, and its fillers.
import type { Words } from "../voice";

export const PROFILE_WORDS = {} satisfies Words;
