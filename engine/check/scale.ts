import { bulkOf, quantileOf } from "./columns";

type Kind = "plain" | "root" | "log" | "signed log";

/** A rising change of scale that takes every number, so that a wrong sign or a zero can still be judged. */
export class Scale {
  /**
   * @param knee below it a root or a logarithm goes on as a straight line; a signed logarithm is straight within
   * it
   */
  constructor(
    readonly kind: Kind,
    private readonly knee: number,
  ) {}

  apply(value: number): number {
    const { kind, knee } = this;
    const ratio = value / knee;
    if (kind === "plain") return ratio;
    if (kind === "signed log") return Math.asinh(ratio);
    if (ratio < 1) return ratio - 1;
    return kind === "log" ? Math.log(ratio) : 2 * Math.sqrt(ratio) - 2;
  }

  undo(position: number): number {
    const { kind, knee } = this;
    if (kind === "plain") return knee * position;
    if (kind === "signed log") return knee * Math.sinh(position);
    if (position < 0) return knee * (position + 1);
    return knee * (kind === "log" ? Math.exp(position) : (position / 2 + 1) ** 2);
  }

  slope(value: number): number {
    const { kind, knee } = this;
    const ratio = value / knee;
    if (kind === "signed log") return 1 / (knee * Math.sqrt(1 + ratio * ratio));
    if (kind === "plain" || ratio < 1) return 1 / knee;
    return 1 / (knee * (kind === "log" ? ratio : Math.sqrt(ratio)));
  }
}

/** The usual size of a column's values, whatever their sign; never 0. */
export function sizeOf(sorted: Float64Array): number {
  const quartiles = (Math.abs(quantileOf(sorted, 0.25)) + Math.abs(quantileOf(sorted, 0.75))) / 2;
  const middle = sorted[0] >= 0 ? quantileOf(sorted, 0.5) : quartiles;
  return middle || Math.max(-sorted[0], sorted[sorted.length - 1]) || 1;
}

/** The scales worth trying on a column, the plain one first. */
export function scalesFor(sorted: Float64Array): Scale[] {
  const size = sizeOf(sorted);
  const plain = new Scale("plain", size);
  const [low, high] = bulkOf(sorted);
  // Over a narrow range every scale is nearly straight.
  if (low > high / 1.25 || high <= 0) return [plain];
  if (low < 0) return [plain, new Scale("signed log", size / 2)];
  const knee = Math.max(sorted.find((value) => value > 0) ?? size, size / 1e9);
  const log = new Scale("log", knee);
  // Few rows cannot tell a root from its neighbours.
  return sorted.length < 20 ? [plain, log] : [plain, new Scale("root", knee), log];
}

/**
 * About the length of the shortest stretch that holds half of a column: a spread that a large group cannot
 * inflate.
 */
export function shortestHalf(sorted: Float64Array, scale: Scale): number {
  const length = (from: number): number =>
    scale.apply(quantileOf(sorted, from + 0.5)) - scale.apply(quantileOf(sorted, from));
  return Math.min(length(0.05), length(0.25), length(0.45));
}
