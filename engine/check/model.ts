import { rowsWhere } from "../core/select";
import { type Candidate, CHOOSING_ROWS, errorsFromMedian, FormChooser } from "./choose";
import type { Category, NumberColumn } from "./columns";
import { type Evidence, Judge, oddsOf, SLIGHT } from "./evidence";
import { type Form, Regression } from "./fit";
import {
  levelsPredictor,
  neighboursPredictor,
  numberPredictor,
  peersPredictor,
  type Predictor,
} from "./predictors";
import { scalesFor } from "./scale";

/** Says which other cells of a row are to be treated as blank. */
export type Hidden = (column: NumberColumn, row: number) => boolean;

export const DOUBTED: Hidden = (column, row) => column.doubted[row] === 1;

/**
 * What to expect in one column, given whatever else is known of a row. Each pattern of blank predictors gets a fit of
 * its own, made when first needed.
 */
export class ColumnModel {
  predictors: readonly Predictor[] = [];
  /** On the choosing rows, by each of the forms that fit about equally well. */
  private fits: readonly Regression[] = [];
  private readonly plainFits: readonly Regression[];
  private readonly chooser: FormChooser;
  /** By a bit for each blank predictor, and then by form. */
  private readonly judges: Judge[][] = [];
  private readonly plainJudges: Judge[] = [];

  constructor(readonly column: NumberColumn) {
    this.chooser = new FormChooser(column);
    this.plainFits = this.chooser.plainFits();
  }

  get plainForm(): Form {
    return this.plainFits[0].form;
  }

  learn(candidates: readonly Candidate[]): void {
    this.fits = this.chooser.fitsWith(candidates);
    this.predictors = this.fits[0]?.form.terms.map(({ predictor }) => predictor) ?? [];
  }

  covers(row: number): boolean {
    const value = this.column.values[row];
    return !Number.isNaN(value) && !this.column.usual.includes(value);
  }

  /** The predictors that a row cannot use, as bits. */
  blanksOf(row: number, hidden: Hidden): number {
    const { predictors } = this;
    let blanks = 0;
    for (let term = 0; term < predictors.length; term++) {
      const predictor = predictors[term];
      if (Number.isNaN(predictor.at(row)) || (predictor.source && hidden(predictor.source, row)))
        blanks |= 1 << term;
    }
    return blanks;
  }

  /** The judge by the best form, or by a later one; by default with no predictors. */
  judge(blanks = (1 << this.predictors.length) - 1, form = 0): Judge {
    if (blanks === (1 << this.predictors.length) - 1) {
      const plain = this.plainFits[Math.min(form, this.plainFits.length - 1)];
      return (this.plainJudges[form] ??= new Judge(this.column, this.onWholeSample(plain)));
    }
    return ((this.judges[blanks] ??= [])[form] ??= this.makeJudge(blanks, form));
  }

  /** The mildest verdict of the forms that fit about equally well. */
  weigh(row: number, blanks = (1 << this.predictors.length) - 1): Evidence {
    const forms = blanks === (1 << this.predictors.length) - 1 ? this.plainFits : this.fits;
    let mildest = this.judge(blanks).weigh(row);
    let { chance } = mildest;
    for (let form = 1; form < forms.length && oddsOf(mildest) > SLIGHT; form++) {
      const evidence = this.judge(blanks, form).weigh(row);
      chance = Math.max(chance, evidence.chance);
      if (oddsOf(evidence) < oddsOf(mildest)) mildest = evidence;
    }
    return { ...mildest, chance };
  }

  private makeJudge(blanks: number, form: number): Judge {
    const fit = this.fits[form];
    if (blanks === 0) return new Judge(this.column, this.onWholeSample(fit), this.judge());
    const { scale, terms } = fit.form;
    const regression = this.regress({ scale, terms: terms.filter((_, term) => !(blanks & (1 << term))) });
    return regression.feasible
      ? new Judge(this.column, regression.complete(), this.judge())
      : this.judge(undefined, form);
  }

  private onWholeSample(fit: Regression): Regression {
    return this.column.sample.length <= CHOOSING_ROWS ? fit : this.regress(fit.form).complete();
  }

  private regress(form: Form): Regression {
    const { column } = this;
    return new Regression(column, form, column.sample, errorsFromMedian(column, form.scale, column.sample));
  }
}

/** The step from one row to the next, in spreads, within which a series runs smoothly. */
const SMOOTH = 0.5;

/** Marks the cells that are far out in their own column, so that they mislead no other cell's model. */
function doubtExtremes(model: ColumnModel): void {
  const { values, doubted } = model.column;
  const judge = model.judge();
  const extremes = rowsWhere(
    values.length,
    (row) => model.covers(row) && !judge.isOrdinary(row) && oddsOf(model.weigh(row)) > 1,
  ).filter((row) => !doubted[row]);
  for (const row of extremes) doubted[row] = 1;
  // A series may climb to an extreme by small steps.
  const follow = (row: number, from: number): void => {
    if (doubted[from] === 0 && Math.abs(judge.errorAt(row) - judge.errorAt(from)) < SMOOTH) doubted[row] = 0;
  };
  for (const row of extremes) follow(row, row - 1);
  for (const row of extremes.reverse()) follow(row, row + 1);
}

/**
 * A model for each measure.
 * @param barred whether one column may not predict another
 */
export function learnModels(
  numbers: readonly NumberColumn[],
  categories: readonly Category[],
  barred: (first: NumberColumn, second: NumberColumn) => boolean,
  onProgress?: (share: number) => void,
): Map<NumberColumn, ColumnModel> {
  const models = new Map<NumberColumn, ColumnModel>();
  const measures = numbers.filter(({ hasModel }) => hasModel);
  for (const column of measures) {
    const model = new ColumnModel(column);
    doubtExtremes(model);
    models.set(column, model);
    onProgress?.((0.3 * models.size) / measures.length);
  }
  const others = numbers.map((source) => ({
    predictor: numberPredictor(source),
    scale: models.get(source)?.plainForm.scale ?? scalesFor(source.sorted)[0],
  }));
  const levels = categories.map(levelsPredictor);
  measures.forEach((column, done) => {
    // In a sorted column the neighbours would vouch for every value, the wrong ones at its ends too.
    const ordered =
      column.direction === 0 && column.sample.length >= 20
        ? [{ predictor: neighboursPredictor(column) }]
        : [];
    models
      .get(column)
      ?.learn([
        ...others.filter((_, other) => numbers[other] !== column && !barred(column, numbers[other])),
        ...categories.map((category, at) => ({ predictor: levels[at] ?? peersPredictor(category, column) })),
        ...ordered,
      ]);
    onProgress?.(0.3 + (0.7 * (done + 1)) / measures.length);
  });
  return models;
}
