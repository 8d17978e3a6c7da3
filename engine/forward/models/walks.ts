// Two ways through the sub-models, both from the largest to the smallest.
import { Matrix, solve } from "ml-matrix";
import { seededRandom } from "../../core/random";
import { drawSubsets } from "../../core/subsets";
import { pickColumns, pickTableRows } from "../../core/table";
import type { Design } from "../../model/design";
import { fitOls } from "../../regression";
import { type Path, rowsAt } from "../search/path";
import { type Candle, candleSizes } from "./candle";
import type { Plan, Predictor } from "./plan";

export interface RankedModel {
  /** Columns of `x`, ascending. */
  readonly predictors: number[];
  /** The intercept counts. */
  readonly termCount: number;
  readonly candle: Candle;
  /** Whether the median Cp is not above its band: nothing suggests that a predictor is missing. */
  readonly adequate: boolean;
  /** Cp at each size, for the models worth drawing: those among the three lowest of their size at some late step. */
  readonly cp?: number[];
}

export interface SearchedModel {
  readonly model: Required<RankedModel>;
  readonly path: Path;
  /** So far above its band that no part of it can do better. */
  readonly hopeless: boolean;
}

type Search = (columns: number[]) => SearchedModel;
/** The models of one number of predictors at a time. */
type Walk = Generator<Required<RankedModel>[]>;

const columnsOf = (predictors: readonly Predictor[]): number[] =>
  predictors.flat().sort((left, right) => left - right);

export function* everyModel({ predictors, fewest, most }: Plan, search: Search, skip: () => void): Walk {
  let hopeless: number[][] = [];
  for (let count = most; count >= fewest; count--) {
    const models: Required<RankedModel>[] = [];
    const nextHopeless: number[][] = [];
    for (const places of drawSubsets(predictors.length, count, Infinity, seededRandom(0))) {
      const columns = columnsOf(Array.from(places, (place) => predictors[place]));
      const doomed = hopeless.some((larger) => columns.every((column) => larger.includes(column)));
      const searched = doomed ? undefined : search(columns);
      if (searched) models.push(searched.model);
      else skip();
      if (!searched || searched.hopeless) nextHopeless.push(columns);
    }
    hopeless = nextHopeless;
    yield models;
  }
}

/** The predictors, from the one whose loss raises Cp least, on the rows in the middle of this search's candle. */
function byUsefulness(
  { source, intercept, rowCount }: Design,
  kept: readonly Predictor[],
  path: Path,
): Predictor[] {
  const { from, to } = candleSizes(rowCount);
  const columns = columnsOf(kept);
  const rows = rowsAt(path, Math.min(rowCount, Math.max((from + to) >> 1, columns.length + 2)));
  const pick = (values: Float64Array): number[] => Array.from(rows, (row) => values[row]);
  const x = pickTableRows(pickColumns(source.x, columns), rows);
  const { tStatistics, standardErrors, covariance } = fitOls(
    { x, y: pick(source.y), weights: source.weights && pick(source.weights) },
    { intercept },
  );
  const rises = kept.map((predictor) => {
    const terms = predictor
      .map((column) => columns.indexOf(column) + Number(intercept))
      .filter((term) => standardErrors[term] > 0);
    if (terms.length === 0) return -2 * predictor.length;
    const t = Matrix.columnVector(terms.map((term) => tStatistics[term]));
    const correlations = terms.map((one) =>
      terms.map((other) => covariance[one][other] / standardErrors[one] / standardErrors[other]),
    );
    return t.dot(solve(correlations, t, true)) - 2 * predictor.length;
  });
  return [...kept.keys()].sort((left, right) => rises[left] - rises[right]).map((place) => kept[place]);
}

/** Backward elimination: of the few predictors that seem least useful, the one whose loss leaves the lowest Cp goes. */
export function* stepwise(design: Design, { predictors, fewest, most, tries }: Plan, search: Search): Walk {
  const cpOf = ({ model: { candle } }: SearchedModel): number =>
    Number.isNaN(candle.median) ? Infinity : candle.median;
  let candidates = [predictors];
  for (let count = predictors.length; count >= fewest; count--) {
    const searched = candidates.map((kept) => ({ kept, ...search(columnsOf(kept)) }));
    if (count <= most) yield searched.map(({ model }) => model);
    const { kept, path } = searched.reduce((best, next) => (cpOf(next) < cpOf(best) ? next : best));
    candidates = byUsefulness(design, kept, path)
      .slice(0, tries)
      .map((dropped) => kept.filter((predictor) => predictor !== dropped));
  }
}
