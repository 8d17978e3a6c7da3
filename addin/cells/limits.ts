export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;
/** In one range, not counting blank rows at its end. */
export const MAX_INPUT_CELLS = 20_000_000;
export const MAX_OUTPUT_CELLS = 10_000_000;
/** In one text column. */
export const MAX_LEVELS = 50;
export const MAX_GROUPS = 100_000;
