import type { Design } from "../model/design";
import type { Rows } from "../linalg/rows";
import { ElementalFit } from "../linalg/elemental";
import { RobustError } from "../core/errors";
import { residualsOf } from "../linalg/least-squares";
import { checkInteger } from "../core/options";
import { smallestRows } from "../core/select";
import { reweight } from "../regression/flags";
import { ltsEstimate } from "../regression/lts";
import { searchLts, type TrimmedSearch } from "../regression/lts-search";
import { trimmingFor } from "../regression/options";
import type { Model } from "./search/model";

/**
 * As many rows as coefficients: those nearest to the reweighted LTS fit that together fix a plane. FSDA takes the best
 * of a thousand random elemental fits, which changes with the seed. The raw LTS fit would not, but it leads the search
 * into the tightest half of the data, which then looks like a group of its own.
 */
export function regressionStart(data: Design, search: TrimmedSearch): number[] {
  const pilot = ltsEstimate(data, searchLts(data, search), trimmingFor(data, 0.5));
  let { coefficients } = pilot;
  // The raw fit is 7% efficient, so it errs by √(p/0.07n) scales, and a pass that cuts at c = 2.24 leaves
  // 2cφ(c)/0.975 = 15% of that. From 50 rows a coefficient one pass leaves under a tenth of a scale; fewer need more.
  for (let pass = data.rowCount < 50 * data.termCount ? 4 : 1; pass > 0; pass--)
    coefficients = reweight(data, { coefficients, scale: pilot.scale }).fit.coefficients;
  const gaps = residualsOf(data, coefficients);
  for (let row = 0; row < gaps.length; row++) gaps[row] = Math.abs(gaps[row]);
  return spanningRows(data, gaps);
}

/** The rows with the lowest keys that fix a plane, passing over any row that adds nothing; ascending. */
export function spanningRows(data: Rows, keys: Float64Array): number[] {
  const fit = new ElementalFit(data);
  for (const row of ascendingRows(keys)) {
    fit.add(row);
    if (fit.rank === data.termCount) return Array.from(fit.rows).sort((left, right) => left - right);
  }
  throw new RobustError(
    "degenerate",
    "Some columns almost follow from the others, so the search cannot start. Leave one of them out.",
  );
}

/** Rows by ascending key, ties to the lower row. It sorts no further than the caller reads. */
export function* ascendingRows(keys: Float64Array): Generator<number> {
  const scratch = new Float64Array(keys.length);
  for (let done = 0; done < keys.length;) {
    const rows = new Int32Array(Math.min(keys.length, 64 + 8 * done));
    smallestRows(keys, rows, scratch);
    rows.sort((left, right) => keys[left] - keys[right] || left - right);
    while (done < rows.length) yield rows[done++];
  }
}

function rejectStart(message: string): never {
  throw new RobustError("invalid-option", message);
}

/** A caller's start, as different rows of a table. */
export function readStart(start: unknown, rowCount: number): number[] {
  if (!Array.isArray(start) && !ArrayBuffer.isView(start))
    rejectStart("start must be a list of row numbers.");
  const rows = Array.from(start as unknown[], (row) =>
    checkInteger("Each row of start", row, 0, rowCount - 1),
  );
  if (new Set(rows).size < rows.length) rejectStart("start lists a row twice. Give each row once.");
  return rows;
}

/** Returns the rows if they are enough to fix the fit, and few enough to leave a search. */
export function checkStart(rows: number[], model: Model, fewest: number, most: number): number[] {
  if (rows.length < fewest || rows.length > most)
    rejectStart(`start must have from ${fewest} to ${most} rows, but it has ${rows.length}.`);
  if (!fixesFit(model, rows))
    rejectStart(
      "The rows of start are too alike to give a fit. Add rows that differ from them, or leave start out.",
    );
  return rows;
}

export function fixesFit(model: Model, rows: ArrayLike<number>): boolean {
  model.factor.reset(rows);
  model.refit();
  return model.state !== "singular";
}
