import { indicator } from "../core/select";
import { countOf, formatCount, listOf, quote } from "../core/wording";
import type { Remark } from "../findings";
import { type Design, hasFewRows, ROWS_A_TERM } from "./design";
import { type FitStatus, tooManyOutliers } from "./fit";
import { termNames } from "./original-units";

/** What a method concludes about the rows. */
export interface Conclusion {
  readonly status: FitStatus;
  readonly outliers: ArrayLike<number>;
  /** Takes the place of the usual warning that many rows are flagged. */
  readonly manyOutliers?: Remark;
  /** The most wild rows that the method withstands on a table of this size. */
  readonly withstands?: number;
}

/** The dummy columns in whose category the flagged rows are not outnumbered by the rest. */
function outvotedCategories({ hasCategories, source: { x } }: Design, outliers: ArrayLike<number>): number[] {
  if (!hasCategories || outliers.length === 0) return [];
  const flagged = indicator(x.rowCount, outliers);
  return Array.from({ length: x.columnCount }, (_, column) => column).filter((column) => {
    let members = 0;
    let rejected = 0;
    for (let row = 0; row < x.rowCount; row++) {
      const value = x.values[row * x.columnCount + column];
      if (value !== 0 && value !== 1) return false;
      members += value;
      rejected += value * flagged[row];
    }
    return rejected > 0 && 2 * rejected >= members;
  });
}

/** A column this many spreads from zero loses the digits that tell its fourth power from the lower ones. */
const FAR_FROM_ZERO = 100;

function droppedWarning({ source, predictors }: Design, column: number): Remark {
  const { center, spread } = predictors[column];
  const farFromZero = Math.abs(center) > FAR_FROM_ZERO * spread;
  return { code: "dropped column", values: { names: [source.names[column]], from: "fit", farFromZero } };
}

/** @param open the terms that the kept rows say nothing about */
export function sharedWarnings(design: Design, parts: Conclusion, open: readonly number[]): Remark[] {
  const { rowCount, termCount } = design;
  const warnings = design.droppedColumns.map((column) => droppedWarning(design, column));
  if (open.length > 0) {
    const names = termNames(design);
    warnings.push(
      `Every row that could measure ${listOf(open.map((term) => quote(names[term])))} was set aside, so do not rely on that estimate. Check those rows, or merge the category with another.`,
    );
  }
  const outvoted = outvotedCategories(design, parts.outliers).filter(
    (column) => !open.includes(column + Number(design.intercept)),
  );
  if (outvoted.length > 0) {
    warnings.push(
      `Half or more of the rows in ${listOf(outvoted.map((column) => quote(design.source.names[column])))} are flagged, so the data cannot tell which of them are right. Check all the rows of that category.`,
    );
  }
  if (parts.status === "iteration-limit") {
    warnings.push(
      "The fit did not settle within the iteration limit. Treat it as approximate, or try another method.",
    );
  }
  if (parts.status === "exact") return warnings;
  if (hasFewRows(design)) {
    const { withstands } = parts;
    const limit = withstands ? `at most ${countOf(withstands, "wild row")}` : "no wild row";
    warnings.push(
      `${countOf(rowCount, "row")} are few for ${countOf(termCount, "coefficient")}, so good rows may be flagged and bad ones missed. ${withstands === undefined ? "" : `This fit withstands ${limit}. `}Use at least ${ROWS_A_TERM * termCount} rows, or fewer predictors.`,
    );
  }
  if (parts.manyOutliers) warnings.push(parts.manyOutliers);
  else if (tooManyOutliers(parts.outliers.length, rowCount)) {
    warnings.push(
      `${formatCount(parts.outliers.length)} of ${formatCount(rowCount)} rows are flagged. So many outliers suggest a transformation or a second group rather than mistakes.`,
    );
  }
  return warnings;
}
