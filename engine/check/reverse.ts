// A curve that turns tells y from x, but not x from y. So a suspect is also tried the other way round.
import type { NumberColumn } from "../listing/columns";
import type { ColumnModel, Suspect } from "./column-model";

const ROWS_COMPARED = 200;
/** In log-likelihood. No row counts for more, and the lead must outlast two such, so that wrong rows cannot decide. */
const MOST_SAY = 3;

/** The density of a row's value without `other`, and how many times as high it is with it. */
function helpFrom(other: NumberColumn, model: ColumnModel, row: number): { alone: number; gain: number } {
  const densityWith = (isShown: boolean): number =>
    model.densityAt(
      row,
      model.blanksOf(row, (column) => (column === other ? !isShown : column.doubted[row] === 1)),
    );
  const alone = densityWith(false);
  return { alone, gain: densityWith(true) / alone };
}

/** Both gains estimate what the two columns share, so the larger is that of the better model. */
function isBetter(reverse: ColumnModel, model: ColumnModel): boolean {
  const rows = model.column.sample
    .subarray(0, ROWS_COMPARED)
    .filter((row) => [model, reverse].every((each) => each.covers(row) && !each.column.doubted[row]));
  let total = 0;
  for (const row of rows) {
    const lead = helpFrom(model.column, reverse, row).gain / helpFrom(reverse.column, model, row).gain;
    total += Math.max(-MOST_SAY, Math.min(Math.log(lead), MOST_SAY));
  }
  return total > 2 * MOST_SAY;
}

/** The suspects, each as likely to be right as a better model of a predictor makes it by Bayes's rule. */
export function triedInReverse(
  suspects: readonly Suspect[],
  models: ReadonlyMap<NumberColumn | undefined, ColumnModel>,
): Suspect[] {
  const known: Record<string, boolean> = {};
  return suspects.map((suspect) => {
    const { model, row, evidence } = suspect;
    const { column } = model;
    let { right } = evidence;
    for (const { source } of model.predictors) {
      const reverse = models.get(source);
      if (!source || source.doubted[row] || !reverse?.covers(row)) continue;
      if (!reverse.predictors.some((predictor) => predictor.source === column)) continue;
      const blanks = reverse.blanksOf(row, (other) => other !== column && other.doubted[row] === 1);
      // Most mistakes upset both, which spares the comparison.
      if (reverse.suspectAt(row, blanks)?.evidence.isGross) continue;
      if ((known[`${column.index} ${source.index}`] ??= isBetter(reverse, model)))
        right = Math.max(right, helpFrom(source, model, row).alone * helpFrom(column, reverse, row).gain);
    }
    return {
      ...suspect,
      evidence: { ...evidence, right, isGross: evidence.isGross && right === evidence.right },
    };
  });
}
