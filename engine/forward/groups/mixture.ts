import { allRows, sampleRows, seededRandom } from "../../core/random";
import { selectInPlace } from "../../core/select";
import { columnOf } from "../../core/table";
import type { Law } from "../rule/envelope";
import type { Model } from "../search/model";
import { sharedWith } from "./peaks";

interface Component {
  readonly rows: Int32Array;
  /** Of each row under the normal model fitted to `rows`. */
  readonly logDensity: Float64Array;
}

/** Two subsets that share more than this much of the smaller are views of one group. */
const MOST_OVERLAP = 0.8;
/** With fewer rows for each coefficient, a search finds a tight subset in any data. */
const ROWS_PER_TERM = 4;
const ROWS_SCORED = 2000;
const WEIGHT_ITERATIONS = 15;

/**
 * Chooses among candidate subsets by the BIC of a normal mixture with a uniform part for stray rows (Fraley and
 * Raftery 1998), trying each candidate as the first group and adding others while that helps.
 * @returns the candidates chosen, the largest first, and for each row its place among them from 1, or 0
 */
export function chooseGroups(
  model: Model,
  law: Law,
  candidates: readonly Int32Array[],
): { chosen: number[]; groups: Int32Array } {
  const { rowCount } = model.factor.table;
  const measured = law.kind === "regression" ? 1 : law.dimension;
  const components = candidates.map((rows) => componentOf(model, rows, measured));
  // Every so-manyth row would not do: sheets often take their groups in turn.
  const scored = sampleRows(rowCount, Math.min(rowCount, ROWS_SCORED), seededRandom(0));
  const stray = strayLogDensity(model, measured);
  // Densities are taken relative to the uniform one, which keeps them in range however many variables there are.
  const densities = components.map(({ logDensity }) =>
    Float64Array.from(scored, (row) => Math.exp(Math.min(600, logDensity[row] - stray))),
  );
  const cost = (law.dimension + (measured * (measured + 1)) / 2 + 1) * Math.log(scored.length);
  const score = (set: readonly number[]): number =>
    2 * mixtureLogLikelihood(set.map((index) => densities[index])) - cost * set.length;
  const apart = candidates.map((rows) => {
    const shared = sharedWith(rows, rowCount);
    return candidates.map((others) => shared(others) <= MOST_OVERLAP * Math.min(rows.length, others.length));
  });

  const fewest = Math.min(rowCount, ROWS_PER_TERM * (law.dimension + Number(law.kind === "multivariate")));
  const indices = candidates.flatMap((rows, index) => (rows.length >= fewest ? [index] : []));
  const bestOf = (options: { set: number[]; score: number }[]) =>
    options.reduce((best, next) => (next.score > best.score ? next : best));
  const grow = (set: number[], own: number): { set: number[]; score: number } => {
    const larger = indices
      .filter((index) => set.every((member) => apart[member][index]))
      .map((index) => ({ set: [...set, index], score: score([...set, index]) }));
    const best = bestOf([{ set, score: own }, ...larger]);
    return best.set === set ? best : grow(best.set, best.score);
  };
  const { set } = bestOf(indices.map((index) => grow([index], score([index]))));
  const chosen = set.sort((left, right) => candidates[right].length - candidates[left].length);
  return {
    chosen,
    groups: assign(
      chosen.map((index) => components[index]),
      rowCount,
    ),
  };
}

function componentOf(model: Model, rows: Int32Array, measured: number): Component {
  const { rowCount } = model.factor.table;
  const logDensity = new Float64Array(rowCount);
  model.factor.reset(rows);
  model.refit();
  if (model.state === "singular") return { rows, logDensity: logDensity.fill(-Infinity) };
  model.measure(model.factor.table.values, allRows(rowCount), rowCount, logDensity);
  const scale = model.scale || model.zeroGap;
  const peak = -model.logSpread() - (measured / 2) * Math.log(2 * Math.PI);
  for (let row = 0; row < rowCount; row++) logDensity[row] = peak - 0.5 * (logDensity[row] / scale) ** 2;
  return { rows, logDensity };
}

/** Uniform on a box a little wider than the bulk of the last `measured` columns. */
function strayLogDensity({ factor: { table } }: Model, measured: number): number {
  const skipped = Math.ceil(table.rowCount / 50);
  let logVolume = 0;
  for (let column = table.columnCount - measured; column < table.columnCount; column++) {
    const values = columnOf(table, column);
    const range = selectInPlace(values, values.length - 1 - skipped) - selectInPlace(values, skipped);
    logVolume += Math.log(1.5 * range || 1);
  }
  return -logVolume;
}

/** With the mixing weights fitted by EM; the uniform part has density 1. */
function mixtureLogLikelihood(groups: readonly Float64Array[]): number {
  const count = groups[0].length;
  const parts = [...groups, new Float64Array(count).fill(1)];
  const weights = parts.map(() => 1 / parts.length);
  const totals = new Float64Array(count);
  for (let iteration = 0; iteration < WEIGHT_ITERATIONS; iteration++) {
    totals.fill(0);
    parts.forEach((density, part) => {
      for (let row = 0; row < count; row++) totals[row] += weights[part] * density[row];
    });
    parts.forEach((density, part) => {
      let sum = 0;
      for (let row = 0; row < count; row++) sum += density[row] / totals[row];
      weights[part] *= sum / count;
    });
  }
  return totals.reduce((sum, total) => sum + Math.log(total), 0);
}

/** A row in several of the subsets goes to the group most likely to have produced it. */
function assign(components: readonly Component[], rowCount: number): Int32Array {
  const groups = new Int32Array(rowCount);
  const best = new Float64Array(rowCount);
  components.forEach(({ rows, logDensity }, index) => {
    for (const row of rows) {
      const claim = logDensity[row] + Math.log(rows.length);
      if (groups[row] > 0 && claim <= best[row]) continue;
      groups[row] = index + 1;
      best[row] = claim;
    }
  });
  return groups;
}
