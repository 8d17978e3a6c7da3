// Sentences on the warnings of the named methods.
import type { Words } from "../voice";

export const METHODS_WORDS = {} satisfies Words;
