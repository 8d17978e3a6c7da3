import type { Design } from "../model/design";
import { toWorkingInPlace } from "../model/prior-weights";
import { type Path, replay } from "../forward/search/path";
import { joinColumns } from "../forward/search/running-qr";
import type { Powers } from "./power";

/** The design with the response transformed by λ. */
export function transformedDesign(design: Design, powers: Powers, lambda: number): Design {
  const values = powers.values(lambda);
  const y = values.slice();
  const response = toWorkingInPlace(design, y);
  return { ...design, y, response, source: { ...design.source, y: values } };
}

/**
 * Atkinson's (1973) score statistic for λ, by subset size. With u the transformed response and g the subset's mean
 * signed logarithm, the constructed variable is a multiple of ∂u/∂λ − g·u, so one factor of (X, u, ∂u/∂λ) serves every g.
 * @param design from `transformedDesign`
 */
export function scoreCurve(design: Design, powers: Powers, lambda: number, path: Path): Float64Array {
  const { rowCount, termCount, x, y, response } = design;
  const slopes = powers.slopes(lambda);
  const units = response.spread / toWorkingInPlace(design, slopes).spread;
  const meanLogs = runningMeans(path, powers.signedLogs);
  return replay(path, joinColumns(rowCount, [x, y, slopes]), (factor) => {
    const { pivots, upper, width, size } = factor;
    const degrees = size - factor.rank(termCount) - 1;
    if (degrees < 1 || factor.isDependent(termCount) || factor.isDependent(termCount + 1)) return NaN;
    const distance = meanLogs[size] * units - upper[termCount * width + termCount + 1];
    return distance * Math.sqrt((degrees * pivots[termCount]) / pivots[termCount + 1]);
  });
}

function runningMeans({ rowCount, firstSize, moves, moveCounts }: Path, values: Float64Array): Float64Array {
  const means = new Float64Array(rowCount + 1);
  for (let size = firstSize, at = 0, sum = 0; size <= rowCount; size++) {
    for (; at < moveCounts[size]; at++) sum += moves[at] < 0 ? -values[~moves[at]] : values[moves[at]];
    means[size] = sum / size;
  }
  return means;
}
