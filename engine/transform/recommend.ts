import { formatCount } from "../core/wording";
import { forFormulas, type Remark } from "../findings";
import { firstAssessed, type PowerAssessment } from "./assess-power";

export interface AssessedPower extends PowerAssessment {
  readonly lambda: number;
}

export interface Recommendation {
  readonly best: AssessedPower;
  /** For each power, how far its BIC is below the largest of those that compete; null if it does not. */
  readonly shortfalls: (number | null)[];
  readonly suits: boolean;
}

/** BICs closer than this are no evidence either way (Kass and Raftery 1995). */
const BIC_TIE = 2;
/** A convention: more than a quarter of the rows are a part of the data, not a few outliers. */
const SUITED_SHARE = 0.75;

/** Lower for a power that is easier to explain: none at all, the logarithm, whole powers, roots, then the rest. */
const oddness = (lambda: number): number =>
  [lambda === 1, lambda === 0, Number.isInteger(lambda), Number.isInteger(2 * lambda), true].indexOf(true);

const agrees = ({ agreeingSize }: PowerAssessment, rowCount: number): boolean =>
  agreeingSize > firstAssessed(rowCount);

/**
 * The largest BIC; but if the agreement index differs, only powers that some subset agrees with compete.
 * Among powers that the data cannot tell apart, the plainest wins.
 */
export function recommend(powers: readonly AssessedPower[], rowCount: number): Recommendation {
  const ranked = [...powers].sort((left, right) => right.bic - left.bic);
  const agreeing = ranked.filter((power) => agrees(power, rowCount));
  const disputed = ranked.some(({ agreement }) => agreement > ranked[0].agreement);
  const field = disputed && agreeing.length > 0 ? agreeing : ranked;
  const best = field
    .filter(({ bic }) => bic > field[0].bic - BIC_TIE)
    .reduce(
      (plainest, next) => (oddness(next.lambda) < oddness(plainest.lambda) ? next : plainest),
      field[0],
    );
  return {
    best,
    shortfalls: powers.map((power) => (field.includes(power) ? field[0].bic - power.bic : null)),
    suits: agrees(best, rowCount) && best.cleanSize >= SUITED_SHARE * rowCount,
  };
}

/** What the rows that the recommended power leaves out mean for it. */
export function doubts(
  { best, suits }: Recommendation,
  powers: readonly AssessedPower[],
  rowCount: number,
): Remark[] {
  const { lambda, agreeingSize, cleanSize } = best;
  if (!agrees(best, rowCount))
    return [
      `Even the best power tried, ${lambda}, does not suit most rows. Try powers between or beyond these, or look for groups.`,
    ];
  const kept = `${formatCount(cleanSize)} of the ${formatCount(rowCount)} rows`;
  if (suits) {
    const rest = rowCount - cleanSize === 1 ? "one" : formatCount(rowCount - cleanSize);
    return agreeingSize === rowCount
      ? []
      : [forFormulas(`The power ${lambda} suits ${kept}. Check the other ${rest}, or try powers near it.`)];
  }
  const widest = powers
    .filter((power) => agrees(power, rowCount))
    .reduce((most, next) => (next.cleanSize > most.cleanSize ? next : most), best);
  const rival = widest === best ? undefined : { power: widest.lambda, rows: widest.cleanSize };
  return [{ code: "no clear power", values: { best: { power: lambda, rows: cleanSize }, rowCount, rival } }];
}
