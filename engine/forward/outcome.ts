import { rowsWhere } from "../core/select";
import { forFormulas, type Remark } from "../findings";
import type { Detector, Verdict } from "./rule/detect";
import { type LastingVerdict, lastingVerdict } from "./rule/lasting";
import type { Duplicates } from "./search/duplicates";
import { flagsAt, type Path } from "./search/path";
import type { ForwardSettings } from "./settings";

/** @param automatic whether the rule may begin again past a verdict that cannot stand */
export function applyRule(
  detector: Detector,
  curve: Float64Array,
  { rule, monitorFrom }: Pick<ForwardSettings, "rule" | "monitorFrom">,
  automatic: boolean,
): LastingVerdict {
  if (automatic) return lastingVerdict(detector, curve, monitorFrom);
  if (rule === "simultaneous") return { ...detector.judge(curve, monitorFrom), monitorFrom };
  // FSDA's multivariate bound passes over the first two steps, as its envelopes do.
  const from = monitorFrom + (detector.law.kind === "multivariate" ? 2 : 0);
  return { ...detector.judgeByBonferroni(curve, from), monitorFrom };
}

/** Says so if the rule had to pass over steps that matter. */
export function searchWarnings(
  { lastExact, lastSingular, rowCount }: Path,
  from: number,
  flagged: number,
  allowsForRounding = false,
): Remark[] {
  const warnings: Remark[] = [];
  if (lastSingular >= from) {
    warnings.push(
      "Rare categories or tied values left the search without a fit at some steps, so its curve has gaps. Check the flags against another method.",
    );
  }
  const ties = "Many rows tie, as happens with counts, ratings and rounded values";
  if (allowsForRounding && lastExact >= Math.max(from, rowCount / 50)) {
    warnings.push(
      forFormulas(`${ties}, so the search's curve jumps. Go by the flags, which allow for that.`),
    );
  } else if (lastExact >= Math.max(from, rowCount / 10) && flagged > 0) {
    warnings.push(`${ties}, so good rows may be flagged. Set the option rounding to TRUE to allow for that.`);
  }
  return warnings;
}

/** For flags that the rule did not set, as in an exact fit: the signal is where the first of them would enter. */
export function verdictFor(rowCount: number, outlierCount: number): Verdict {
  const cleanSize = rowCount - outlierCount;
  return { signalSize: outlierCount > 0 ? cleanSize : null, cleanSize };
}

/** The subset of this size, less any row identical to one outside it. */
export function cleanRows(path: Path, size: number, { leaderOf }: Duplicates): Int32Array {
  const inside = flagsAt(path, size);
  for (let row = 0; row < inside.length; row++) if (!inside[row]) inside[leaderOf[row]] = 0;
  const whole = rowsWhere(inside.length, (row) => inside[leaderOf[row]] === 1);
  // When the split copies are most of the subset, or tip it into a minority, they are the pattern and all stay.
  const tips = 2 * size >= inside.length && 2 * whole.length < inside.length;
  if (2 * whole.length > size && !tips) return whole;
  const leaders = flagsAt(path, size);
  return rowsWhere(inside.length, (row) => leaders[leaderOf[row]] === 1);
}
