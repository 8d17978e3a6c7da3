import { quantile, widthOf } from "../../core/quantiles";
import { FAR } from "../../model/standardize";

export type ScaleKind = "linear" | "square root" | "logarithm" | "signed logarithm";

/** A way to measure a variable, centred and sized so that its values are near 1. */
export interface Scale {
  readonly kind: ScaleKind;
  /** Added before a root or logarithm is taken. The signed logarithm is asinh(value / shift). */
  readonly shift: number;
  readonly center: number;
  readonly width: number;
}

function transform(kind: ScaleKind, shift: number, value: number): number {
  if (kind === "linear") return value;
  if (kind === "signed logarithm") return Math.asinh(value / shift);
  if (kind === "square root") return Math.sqrt(value + shift);
  return value + shift > 0 ? Math.log(value + shift) : NaN;
}

/** NaN for a value that has no root or logarithm. */
export function toScale(scale: Scale, value: number): number {
  const transformed = scale.kind === "linear" ? value : transform(scale.kind, scale.shift, value);
  const position = (transformed - scale.center) / scale.width;
  return position > FAR ? FAR : position < -FAR ? -FAR : position;
}

export function fromScale({ kind, shift, center, width }: Scale, position: number): number {
  const transformed = center + position * width;
  if (kind === "linear") return transformed;
  if (kind === "signed logarithm") return shift * Math.sinh(transformed);
  return (kind === "logarithm" ? Math.exp(transformed) : Math.max(0, transformed) ** 2) - shift;
}

/** The units of the variable that one unit of the scale spans, at this value. */
export function stretchAt({ kind, shift, width }: Scale, value: number): number {
  if (kind === "linear") return width;
  if (kind === "signed logarithm") return width * Math.hypot(value, shift);
  return width * (kind === "logarithm" ? value + shift : 2 * Math.sqrt(value + shift));
}

export function scaleOf(kind: ScaleKind, shift: number, sorted: Float64Array): Scale {
  const valid = kind === "linear" || kind === "signed logarithm" ? sorted : above(sorted, -shift);
  const marks = Float64Array.of(0, 0.05, 0.25, 0.5, 0.75, 0.95, 1).map((share) =>
    transform(kind, shift, quantile(valid, share)),
  );
  return { kind, shift, center: marks[3], width: widthOf(marks) };
}

function above(sorted: Float64Array, limit: number): Float64Array {
  const first = sorted.findIndex((value) => value > limit);
  return sorted.subarray(first < 0 ? sorted.length : first);
}

/** What to add so that 0 has a logarithm and lies just below the other values. */
const zeroShift = (positive: Float64Array, step: number): number =>
  Math.max(step, quantile(positive, 0.05) / 2);

/** The scales worth trying for a response, the linear one first. */
export function responseScales(sorted: Float64Array, step: number): Scale[] {
  const scales = [scaleOf("linear", 0, sorted)];
  const add = (kind: ScaleKind, shift: number): number => scales.push(scaleOf(kind, shift, sorted));
  const positive = above(sorted, 0);
  const others = sorted.length - positive.length;
  // A few zeros may be the very mistakes that are sought.
  if (sorted[0] >= 0 && others <= Math.ceil(0.05 * sorted.length) && positive.length > 2) add("logarithm", 0);
  if (sorted[0] < 0) {
    const sizes = sorted.map(Math.abs).sort();
    // It is straight within the shift of 0: just there if nearly all values keep to one side.
    const oneSided = quantile(sorted, 0.05) > 0 || quantile(sorted, 0.95) < 0;
    add(
      "signed logarithm",
      Math.max(step, oneSided ? quantile(sizes, 0.05) / 4 : quantile(sizes, 0.25)) || 1,
    );
  } else if (positive.length > 0) {
    if (others > 0) add("logarithm", zeroShift(positive, step));
    add("square root", others > 0 ? (step || positive[0]) / 2 : 0);
  }
  return scales;
}

/** The logarithm of a predictor, if it has one that differs much from a straight line. */
export function predictorLogarithm(sorted: Float64Array, whole: Float64Array): Scale | undefined {
  if (sorted[0] < 0 || whole.some((value) => value < 0)) return undefined;
  const positive = above(sorted, 0);
  if (positive.length < 3 || quantile(positive, 0.95) < 1.3 * quantile(positive, 0.05)) return undefined;
  return scaleOf("logarithm", whole.includes(0) ? zeroShift(positive, 0) : 0, sorted);
}
