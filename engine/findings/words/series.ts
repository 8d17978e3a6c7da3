// Sentences on seasons, runs and level shifts.
import type { Words } from "../voice";

export const SERIES_WORDS = {} satisfies Words;
