// The law of a row's distance from its expected value, in units of its spread.
import { tTwoSidedQuantile } from "../../core/distributions";

/** Rows that are off together: the logarithm of their distance is normal, so they keep clear of the rest. */
export interface Group {
  readonly share: number;
  /** The part of the group that lies above the rest. */
  readonly above: number;
  readonly logCenter: number;
  readonly logWidth: number;
}

export interface ErrorLaw {
  /** Of Student's t, a whole number; Infinity for the normal. */
  readonly degrees: number;
  /** The spread is exp(lean) times as wide above, and as narrow below (Fernández and Steel 1998, JASA 93, 359-371). */
  readonly lean: number;
  /** The shares of the three kinds of stray. */
  readonly wild: number;
  readonly misplaced: number;
  readonly slipped: number;
  readonly group?: Group;
}

const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

/** The density at the centre, times the share of regular rows. */
export function regularPeak({ degrees, lean, wild, misplaced, slipped, group }: ErrorLaw): number {
  let peak = 1 / ROOT_TWO_PI;
  if (degrees < Infinity) {
    // Γ((ν + 1)/2) / Γ(ν/2), by its recurrence.
    let ratio = 1 / Math.sqrt(Math.PI);
    for (let lower = 1; lower < degrees; lower++) ratio = lower / 2 / ratio;
    peak = ratio / Math.sqrt(degrees * Math.PI);
  }
  return (peak * (1 - wild - misplaced - slipped - (group?.share ?? 0))) / Math.cosh(lean);
}

/** The density at a squared distance, over that at the centre. */
export function falloff(square: number, degrees: number): number {
  if (degrees === Infinity) return Math.exp(-square / 2);
  const base = degrees / (degrees + square);
  let value = degrees & 1 ? 1 : Math.sqrt(base);
  for (let power = 1; power <= degrees; power += 2) value *= base;
  return value;
}

/** The same for a signed distance under a law that may lean. */
export function falloffAt(distance: number, degrees: number, widening: number): number {
  const sided = distance > 0 ? distance / widening : distance * widening;
  return falloff(sided * sided, degrees);
}

/** The group's density at a signed distance, times its share. */
export function groupDensity({ share, above, logCenter, logWidth }: Group, distance: number): number {
  const size = Math.abs(distance);
  if (size < 1) return 0;
  const height = (share * (distance > 0 ? above : 1 - above)) / (ROOT_TWO_PI * logWidth * size);
  return height * Math.exp(-(((Math.log(size) - logCenter) / logWidth) ** 2) / 2);
}

/** The signed distance that this share of regular rows lies below, when the spread is known on `freedom` degrees. */
export function regularQuantile({ degrees, lean }: ErrorLaw, share: number, freedom: number): number {
  const below = 1 / (1 + Math.exp(2 * lean));
  const combined = 1 / (1 / degrees + 1 / freedom);
  if (share === below) return 0;
  if (share < below) return -Math.exp(-lean) * tTwoSidedQuantile(share / below, combined);
  return Math.exp(lean) * tTwoSidedQuantile((1 - share) / (1 - below), combined);
}
