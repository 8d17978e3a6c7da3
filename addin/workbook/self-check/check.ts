/** What the checks share. */
import { type Cell, isCellError } from "../../cells/cell";
import type { ScratchSheet } from "./scratch-sheet";

export interface Finding {
  /** "note" records a fact about this Excel that is neither right nor wrong. */
  readonly outcome: "passed" | "failed" | "note";
  readonly detail: string;
}

export interface Probes {
  /** Runs something in the worker. Resolves with a sentence for the report; rejects if it does not work. */
  readonly checkWorker: () => Promise<string>;
  /** The arguments of the latest formula call, just as Excel passed them. */
  readonly latestArguments: () => readonly unknown[] | undefined;
}

export type Check = (sheet: ScratchSheet, probes: Probes) => Promise<Finding>;

export const ROWS = 40;
export const OUTLIER_ROW = 7;

export const verdict = (passed: boolean, detail: string): Finding => ({
  outcome: passed ? "passed" : "failed",
  detail,
});
export const show = (cell: Cell | undefined): string =>
  isCellError(cell) ? cell.error : JSON.stringify(cell ?? null);

/** Rows of y and x near y = 3 + 2x, with one gross outlier. */
export function line(rowCount: number): Cell[][] {
  return Array.from({ length: rowCount }, (_, i) => [
    3 + 2 * (i + 1) + Math.sin(i * i) / 2 + (i === OUTLIER_ROW ? 500 : 0),
    i + 1,
  ]);
}
