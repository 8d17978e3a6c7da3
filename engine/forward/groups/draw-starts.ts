import { pickRows } from "../../model/design";
import type { Rows } from "../../linalg/rows";
import { elementalFits } from "../../linalg/elemental";
import { sampleRows, seededRandom } from "../../core/random";
import { rowsWhere } from "../../core/select";
import { toNumbers } from "../../core/table";
import type { Model } from "../search/model";
import { membershipOf } from "../search/path";
import { QUICK_ROWS, runSearch } from "../search/search";

/** Of the starts, this share is drawn from each of the last tenth and the last quarter of rows to join a search. */
export const AIMED_SHARE = 0.1;

/**
 * Random starts. Few would fall wholly within a small group, so some are drawn from the rows that join one trial
 * search last, which is where such a group ends up.
 */
export function drawStarts(
  model: Model,
  rows: Rows,
  { starts, seed, batch }: { starts: number; seed: number; batch: number },
): number[][] {
  const { rowCount, termCount } = rows;
  const random = seededRandom(seed);
  const anywhere = Array.from(elementalFits(rows, starts, random), (fit) => toNumbers(fit.rows));
  const wanted = Math.floor(AIMED_SHARE * anywhere.length);
  if (wanted === 0) return anywhere;
  const { entrySize } = membershipOf(runSearch(model, anywhere[0], { batch, readFrom: 0.75 * rowCount }));
  const aimed = [0.1, 0.25].flatMap((share) => {
    const late = rowsWhere(rowCount, (row) => entrySize[row] > (1 - share) * rowCount);
    if (late.length < termCount) return [];
    const drawn = Array.from(elementalFits(pickRows(rows, late), wanted, random), (fit) =>
      toNumbers(fit.rows.subarray(0, fit.rank)),
    );
    return drawn
      .filter(({ length }) => length === termCount)
      .map((start) => start.map((place) => late[place]));
  });
  // The draws come in order of row number, so those that make room are taken evenly.
  const replaced = new Set(
    aimed.map((_, place) => Math.floor(((place + 0.5) * anywhere.length) / aimed.length)),
  );
  const kept = anywhere.filter((_, place) => !replaced.has(place));
  if (rowCount <= QUICK_ROWS) return [...kept, ...aimed];
  // The last may never be run, so the aimed ones go first and the others in no order.
  return [...aimed, ...Array.from(sampleRows(kept.length, kept.length, random), (place) => kept[place])];
}
