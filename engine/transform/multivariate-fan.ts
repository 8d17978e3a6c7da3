import { RobustError } from "../core/errors";
import { checkSeed, ignoredOptions, progressStage, type RunOptions } from "../core/options";
import { seededRandom, sampleRows } from "../core/random";
import { columnOf, pickColumns, type Table } from "../core/table";
import { quote } from "../core/wording";
import { type Warned, warned } from "../findings";
import {
  affordableBatch,
  batchWarnings,
  firstTestedDistance,
  searchSample,
} from "../forward/distance-search";
import { Detector } from "../forward/rule/detect";
import { membershipOf, rowsAt } from "../forward/search/path";
import { checkWork, thinnedSizes } from "../forward/sizes";
import { sampleWarnings } from "../multivariate/sample";
import {
  checkLambdas,
  checkPower,
  checkVaried,
  familyFor,
  familyWarnings,
  type PowerFamily,
  Powers,
  SCORE_BAND,
} from "./power";
import { PowerSearches } from "./power-searches";
import { bestPowers, type Guess, signedRoot } from "./profile";

export const MULTIVARIATE_FAN_OPTIONS = ["lambdas", "family", "powers", "seed"] as const;
export const MAX_FAN_COLUMNS = 20;

export interface MultivariateFanOptions extends RunOptions {
  /** The powers to try for each column. Defaults to −1, −0.5, 0, 0.5 and 1. */
  readonly lambdas?: readonly number[];
  /** Defaults to Box-Cox if every value is positive, and Yeo-Johnson if not. */
  readonly family?: PowerFamily;
  /** One for each column: where it is held while another's power varies. Defaults to the recommended powers. */
  readonly powers?: readonly number[];
  /** What warnings and errors call the columns; x1, x2, … by default. */
  readonly names?: readonly string[];
}

export interface MultivariateFanCurve {
  readonly column: number;
  readonly lambda: number;
  /** The signed root of the likelihood ratio at each size, or NaN. A positive one calls for a larger power. */
  readonly score: number[];
  /** For each row, the size from which it stays in this search's subset. */
  readonly entrySize: number[];
}

export interface MultivariateFanPlot extends Warned {
  /** The recommended power for each column; 1 unless another is clearly better, and for a dropped column. */
  readonly powers: number[];
  readonly family: PowerFamily;
  /** From 60% of the rows to all. Every size up to 500 rows; beyond that from 200 down to 15 of them. */
  readonly size: number[];
  /** Column after column, each with every power. */
  readonly curves: MultivariateFanCurve[];
  /** A score beyond plus or minus this rejects the power at 1%. */
  readonly band: number;
  readonly settings: Required<Omit<MultivariateFanOptions, "onProgress" | "names">>;
}

const MOST_ROUNDS = 5;
/** More rows than this add nothing to a choice among a few powers. */
const ROWS_FOR_CHOICE = 20_000;

/** A fan plot for each column of a table, and the powers that bring the columns nearest to joint normality. */
export function multivariateFanPlot(x: Table, options: MultivariateFanOptions = {}): MultivariateFanPlot {
  const lambdas = checkLambdas(options.lambdas);
  const seed = checkSeed(options.seed);
  const sample = searchSample(x, options.names);
  const { rowCount, source, names, droppedColumns } = sample;
  const kept = names.map((_, column) => column).filter((column) => !droppedColumns.includes(column));
  if (kept.length > MAX_FAN_COLUMNS) {
    const message = `There are ${kept.length} variables, and the limit for a fan plot is ${MAX_FAN_COLUMNS}. Use fewer columns.`;
    throw new RobustError("too-large", message);
  }
  const searches = kept.length * lambdas.length;
  checkWork(searches, rowCount, "Use fewer columns or powers, or a sample of the rows.");
  const given = options.powers === undefined ? undefined : checkPowers(options.powers, names.length);
  const cells = pickColumns(source, kept).values;
  const family = familyFor(cells, options.family, "the data");
  const columns = kept.map((column) => {
    const values = columnOf(source, column);
    checkVaried(values, quote(names[column]));
    return new Powers(values, family);
  });

  const batch = affordableBatch(sample, searches);
  const searched = new PowerSearches(columns, batch);
  const recommended = recommendPowers(columns, lambdas, searched, {
    seed,
    onProgress: progressStage(options.onProgress, 0, 0.1),
  });
  const powers = names.map((_, column) => recommended[kept.indexOf(column)] ?? 1);
  const held = given ?? powers;
  const fixed = columns.map((column, place) => column.values(held[kept[place]]));
  const size = thinnedSizes(
    firstTestedDistance(sample),
    rowCount,
    Math.round(Math.max(15, Math.min(201, 1e5 / rowCount + 1))),
  );
  let done = 0;
  const curves = columns.flatMap((column, place) =>
    lambdas.map((lambda) => {
      const onProgress = progressStage(
        progressStage(options.onProgress, 0.1, 1),
        done / searches,
        ++done / searches,
      );
      const trial = kept.map((index, other) => (other === place ? lambda : held[index]));
      const { path } = searched.at(trial, progressStage(onProgress, 0, 0.6), lambda === held[kept[place]]);
      const others = fixed.filter((_, other) => other !== place);
      let guess: Guess = { at: lambda };
      const score = size.map((rows, step) => {
        onProgress?.(0.6 + (0.4 * step) / size.length);
        const { root, best } = signedRoot(column, lambda, others, rowsAt(path, rows), guess);
        guess = best;
        return root;
      });
      return { column: kept[place], lambda, score, entrySize: membershipOf(path).entrySize };
    }),
  );
  options.onProgress?.(1);
  const warnings = [
    ...familyWarnings(cells, options.family, "The data"),
    ...sampleWarnings(sample),
    ...batchWarnings(batch),
    ...ignoredOptions("The multivariate fan plot", options, [...MULTIVARIATE_FAN_OPTIONS, "names"]),
  ];
  return {
    powers,
    family,
    size,
    curves,
    band: SCORE_BAND,
    ...warned(warnings),
    settings: { lambdas, family, powers: held, seed },
  };
}

function checkPowers(powers: unknown, count: number): number[] {
  if (Array.isArray(powers) && powers.length === count)
    return powers.map((power) => checkPower("Each of powers", power));
  throw new RobustError("invalid-option", `powers must be a list of ${count}, one for each column.`);
}

/** What counts as an outlier depends on the powers and the reverse, so the two are found in turn. */
function recommendPowers(
  columns: readonly Powers[],
  lambdas: readonly number[],
  searches: PowerSearches,
  { seed, onProgress }: RunOptions & { seed: number },
): number[] {
  let powers = columns.map(() => 1);
  for (let round = 1; ; round++) {
    const stage = progressStage(onProgress, (round - 1) / MOST_ROUNDS, round / MOST_ROUNDS);
    const { path, dimension, firstTested } = searches.at(powers, stage, true);
    const detector = new Detector({ kind: "multivariate", dimension }, path.rowCount);
    const clean = rowsAt(path, detector.judge(path.statistic, firstTested).cleanSize);
    const rows = sampleRows(clean.length, Math.min(clean.length, ROWS_FOR_CHOICE), seededRandom(seed))
      .sort()
      .map((place) => clean[place]);
    const next = bestPowers(columns, lambdas, rows, 0);
    if (round === MOST_ROUNDS || next.every((power, place) => power === powers[place]))
      return bestPowers(columns, lambdas, rows, SCORE_BAND ** 2);
    powers = next;
  }
}
