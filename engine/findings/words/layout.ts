// Sentences on totals, cross tables and what a reading left out.
import type { Words } from "../voice";

export const LAYOUT_WORDS = {} satisfies Words;
