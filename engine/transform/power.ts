import { RobustError } from "../core/errors";
import { checkChoice, checkNumber } from "../core/options";
import { median } from "../core/select";
import { FAR } from "../model/standardize";
import { readVector, toNumbers } from "../core/table";
import { countOf } from "../core/wording";

export const POWER_FAMILIES = ["Box-Cox", "Yeo-Johnson"] as const;
/** Box and Cox (1964) for positive values; Yeo and Johnson (2000) for any. Names ignore case, spaces and hyphens. */
export type PowerFamily = (typeof POWER_FAMILIES)[number];

export const DEFAULT_LAMBDAS = [-1, -0.5, 0, 0.5, 1] as const;
/** The two-sided 1% point of the normal distribution. */
export const SCORE_BAND = 2.5758293035489;
export const MAX_POWER = 10;
const MAX_LAMBDAS = 101;

export function checkPower(name: string, lambda: unknown): number {
  return checkNumber(name, lambda, -MAX_POWER, MAX_POWER);
}

export function checkLambdas(lambdas: unknown = DEFAULT_LAMBDAS): number[] {
  const list =
    Array.isArray(lambdas) || ArrayBuffer.isView(lambdas) ? Array.from(lambdas as unknown[]) : [lambdas];
  if (list.length === 0 || list.length > MAX_LAMBDAS)
    throw new RobustError(
      "invalid-option",
      `lambdas must have from 1 to ${MAX_LAMBDAS} powers, but it has ${list.length}.`,
    );
  return [...new Set(list.map((lambda) => checkPower("Each of lambdas", lambda)))];
}

const countNotPositive = (values: Float64Array): number =>
  values.reduce((count, value) => count + Number(value <= 0), 0);

/** What a result must say when Yeo-Johnson was chosen for the caller. `what` begins the sentence. */
export function familyWarnings(values: Float64Array, family: unknown, what: string): string[] {
  const others = countNotPositive(values);
  if (family !== undefined || others === 0) return [];
  return [
    `${what} has ${countOf(others, "value")} of zero or less, so the family is Yeo-Johnson, which adds 1 to the size of each value before taking a power. Its power 0 is not the logarithm, and its results depend on the units.`,
  ];
}

/** The family asked for, or else Box-Cox if every value is positive. */
export function familyFor(values: Float64Array, family: unknown, what: string): PowerFamily {
  const others = countNotPositive(values);
  const chosen = checkChoice("family", family ?? POWER_FAMILIES[Number(others > 0)], POWER_FAMILIES);
  if (chosen === "Box-Cox" && others > 0) {
    const message = `Box-Cox needs positive values, and ${what} has ${countOf(others, "value")} of zero or less. Use the Yeo-Johnson family.`;
    throw new RobustError("invalid-input", message);
  }
  return chosen;
}

/** A variable held as logarithms, from which any power of either family follows without losing digits. */
export class Powers {
  /** Each value's term of the log Jacobian, for λ − 1 = 1. */
  readonly signedLogs: Float64Array;
  private readonly logs: Float64Array;
  private readonly negative: Uint8Array;

  /** @param shiftable whether adding a constant to the result changes nothing, as in a model with an intercept */
  constructor(values: Float64Array, family: PowerFamily, shiftable = true) {
    this.logs = values.map((value) => (family === "Box-Cox" ? Math.log(value) : Math.log1p(Math.abs(value))));
    const noneAbove = values.every((value) => value <= 0);
    this.negative = Uint8Array.from(values, (value) => Number(value < 0 || noneAbove));
    if (shiftable && (noneAbove || !this.negative.includes(1))) {
      // Dividing by the median only rescales and shifts the result, and frees it from the units.
      const middle = median(this.logs);
      this.logs = this.logs.map((log) => log - middle);
    }
    this.signedLogs = this.logs.map((log, row) => (this.negative[row] ? -log : log));
  }

  value(row: number, lambda: number): number {
    const power = this.powerFor(row, lambda);
    return this.valueFrom(row, power, Math.expm1(power * this.logs[row]));
  }

  /** The derivative of `value` in λ. */
  slope(row: number, lambda: number): number {
    const power = this.powerFor(row, lambda);
    return this.slopeFrom(row, power, Math.expm1(power * this.logs[row]));
  }

  /** Both for these rows, by place, at the cost of one. */
  fill(rows: Int32Array, lambda: number, values: Float64Array, slopes: Float64Array): void {
    for (let place = 0; place < rows.length; place++) {
      const row = rows[place];
      const power = this.powerFor(row, lambda);
      const growth = Math.expm1(power * this.logs[row]);
      values[place] = this.valueFrom(row, power, growth);
      slopes[place] = this.slopeFrom(row, power, growth);
    }
  }

  values(lambda: number): Float64Array {
    const values = new Float64Array(this.logs.length);
    for (let row = 0; row < values.length; row++) values[row] = this.value(row, lambda);
    return values;
  }

  slopes(lambda: number): Float64Array {
    return this.logs.map((_, row) => this.slope(row, lambda));
  }

  private powerFor(row: number, lambda: number): number {
    return this.negative[row] ? 2 - lambda : lambda;
  }

  /** @param growth the size of the value to this power, less 1 */
  private valueFrom(row: number, power: number, growth: number): number {
    const size = power === 0 ? this.logs[row] : growth / power;
    const held = Math.abs(size) > FAR ? Math.sign(size) * FAR : size;
    return this.negative[row] ? -held : held;
  }

  private slopeFrom(row: number, power: number, growth: number): number {
    const log = this.logs[row];
    const exponent = power * log;
    if (Math.abs(exponent) < 1e-3)
      return log * log * (1 / 2 + exponent * (1 / 3 + exponent * (1 / 8 + exponent / 30)));
    const slope = ((exponent - 1) * growth + exponent) / (power * power);
    return slope > FAR ? FAR : slope;
  }
}

/** Whether `transformResponse` gives a plain power of values that lie all above zero, or all below. */
function plainSides(
  values: Float64Array,
  lambda: number,
  family: PowerFamily,
): { upward: boolean; downward: boolean } {
  return {
    upward: family === "Box-Cox" || (lambda < 0 && values.every((value) => value >= 0)),
    downward: lambda > 2 && values.every((value) => value <= 0),
  };
}

/**
 * The response on a new scale, in the same order. Box-Cox gives the plain power y^λ, with a minus sign when λ is
 * negative, and ln y when it is 0. Yeo-Johnson gives the published form, less its constant where that would swamp the
 * values: λ < 0 with no negative y, or λ > 2 with no positive y.
 * @param family defaults to Box-Cox if every y is positive and Yeo-Johnson if not, but power 0 is then refused
 */
export function transformResponse(y: ArrayLike<number>, lambda: number, family?: PowerFamily): number[] {
  const values = readVector(y, "y");
  checkPower("lambda", lambda);
  const chosen = familyFor(values, family, "y");
  if (lambda === 0 && family === undefined && chosen === "Yeo-Johnson") {
    const message = `Power 0 is the logarithm, which needs positive values, and the column has ${countOf(countNotPositive(values), "value")} of zero or less. Leave such rows out, or set family to "Yeo-Johnson" for log(1 + y).`;
    throw new RobustError("invalid-input", message);
  }
  if (lambda === 1) return toNumbers(values);
  const { upward, downward } = plainSides(values, lambda, chosen);
  const transformed = values.map((value) => {
    if (chosen === "Box-Cox") return lambda === 0 ? Math.log(value) : Math.sign(lambda) * value ** lambda;
    if (upward) return (1 + value) ** lambda / lambda;
    if (downward) return (1 - value) ** (2 - lambda) / (lambda - 2);
    const power = value < 0 ? 2 - lambda : lambda;
    const log = Math.log1p(Math.abs(value));
    return Math.sign(value) * (power === 0 ? log : Math.expm1(power * log) / power);
  });
  const lost = transformed.findIndex(
    (value) => !Number.isFinite(value) || (value === 0 && lambda !== 0 && (upward || downward)),
  );
  if (lost >= 0) {
    const message = `${values[lost]} to the power ${lambda} is too large or too small to hold as a number. Correct that value, change the units, or use a power nearer to 0.`;
    throw new RobustError("degenerate", message);
  }
  return toNumbers(transformed);
}

/** The inverse of `transformResponse` with the same arguments. Beyond the values that it can give, the limit. */
export function restoreResponse(
  y: ArrayLike<number>,
  lambda: number,
  family?: PowerFamily,
): (transformed: number) => number {
  const values = readVector(y, "y");
  const chosen = familyFor(values, family, "y");
  const { upward, downward } = plainSides(values, lambda, chosen);
  const root = (value: number, power: number): number => Math.max(0, value) ** (1 / power);
  return (value) => {
    if (lambda === 1) return value;
    if (chosen === "Box-Cox") return lambda === 0 ? Math.exp(value) : root(Math.sign(lambda) * value, lambda);
    if (upward) return root(lambda * value, lambda) - 1;
    if (downward) return 1 - root((lambda - 2) * value, 2 - lambda);
    const power = value < 0 ? 2 - lambda : lambda;
    const size = Math.abs(value);
    return Math.sign(value) * Math.expm1(power === 0 ? size : Math.log1p(Math.max(-1, power * size)) / power);
  };
}

/** Any increasing transformation of two values is a straight line, so there is no power to choose. */
export function checkVaried(values: Float64Array, what: string): void {
  const second = values.find((value) => value !== values[0]);
  if (values.some((value) => value !== values[0] && value !== second)) return;
  const message = `${what} has fewer than three different values, so no power can change its shape. Leave it out of the fan plot, and use it as it is.`;
  throw new RobustError("degenerate", message);
}
