// The odds that a value is wrong, and the edge of the range where they become too high.
import { falloffAt, groupDensity, regularPeak } from "./law";
import type { Model } from "./model";
import type { Scatter } from "./scatter";
import { setStrayDensities, type StrayDensities } from "./strays";

/** A row is flagged when it is this many times as likely a stray as regular. From 1 to 5 scores about the same. */
const FLAG_ODDS = 2;

/** Densities are in the units of the response. */
export class Odds {
  private readonly peak: number;
  private readonly widening: number;
  private readonly strays = { wild: 0, misplaced: 0 };

  constructor(private readonly model: Model) {
    this.peak = regularPeak(model.law);
    this.widening = Math.exp(model.law.lean);
  }

  /** The density of a value if it is right. */
  asRight(scatter: Scatter, value: number, distance = scatter.distanceOf(value)): number {
    const falloff = falloffAt(distance, this.model.law.degrees, this.widening);
    return (this.peak * falloff) / scatter.stretchAt(value) || 0;
  }

  /** Its density if it is a right value times `factor`. */
  asSlip(scatter: Scatter, value: number, factor: number): number {
    return this.asRight(scatter, value / factor) / Math.abs(factor);
  }

  /** Its densities if it has nothing to do with its row. The next call overwrites them. */
  asStray(value: number): StrayDensities {
    setStrayDensities(this.model.strays, value, this.strays);
    return this.strays;
  }

  /** Those densities together, each times its share. */
  asUnrelated(value: number): number {
    const { law } = this.model;
    const { wild, misplaced } = this.asStray(value);
    return law.wild * wild + law.misplaced * misplaced;
  }

  /** Its density as one of the separate group, times the group's share. */
  asGrouped(scatter: Scatter, value: number, distance = scatter.distanceOf(value)): number {
    const { group } = this.model.law;
    return group ? groupDensity(group, distance) / scatter.stretchAt(value) || 0 : 0;
  }

  /** Whether a value is more like the separate group than like a stray. */
  isInGroup(scatter: Scatter, value: number): boolean {
    return this.asGrouped(scatter, value) > this.asUnrelated(value);
  }

  /** The nearest distance past the guard at which a value is flagged; `side` is 1 above the centre and -1 below. */
  edge(scatter: Scatter, side: number): number {
    const { strays, guard, law } = this.model;
    const unit = side * this.widening ** side;
    if (this.model.firm) return unit * guard;
    let near = guard;
    let nearOdds = this.logOdds(scatter, unit * near);
    // The odds peak where a slip would land, and no step may pass over that.
    const slip = scatter.expected * (side === strays.sign ? 10 : 0.1);
    const toSlip = strays.sign === 0 ? NaN : scatter.distanceOf(slip) / unit;
    for (let step = 0; nearOdds < 0 && step < 20; step++) {
      const stride = law.degrees === Infinity ? near + 1 : 1.6 * near;
      const far = toSlip > near && toSlip < stride ? toSlip : stride;
      const farOdds = this.logOdds(scatter, unit * far);
      if (farOdds >= 0) {
        const middle = (near + far) / 2;
        const odds = this.logOdds(scatter, unit * middle);
        const [end, endOdds] = odds >= 0 ? [near, nearOdds] : [far, farOdds];
        return unit * (middle + ((end - middle) * odds) / (odds - endOdds));
      }
      near = far;
      nearOdds = farOdds;
    }
    return unit * near;
  }

  /** Above 0 where a value is flagged. */
  private logOdds(scatter: Scatter, distance: number): number {
    const { law, strays, readiness } = this.model;
    const value = scatter.valueAt(distance);
    const stretch = scatter.stretchAt(value);
    // The end of the scale.
    if (!(stretch > 0 && stretch < Infinity)) return 1;
    let wrong = this.asUnrelated(value);
    if (strays.sign * value > 0)
      wrong += (law.slipped / 2) * this.asSlip(scatter, value, distance * strays.sign > 0 ? 10 : 0.1);
    // A group is no accusation, so even odds are enough.
    const flagged = readiness * (wrong / FLAG_ODDS + this.asGrouped(scatter, value, distance));
    return Math.log(
      (flagged * stretch + 1e-300) / (this.asRight(scatter, value, distance) * stretch + 1e-300),
    );
  }
}
