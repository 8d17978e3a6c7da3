// Where a value becomes more likely wrong than regular.
import { falloff, falloffAt, groupDensity, regularPeak } from "./errors";
import type { Model } from "./model";
import { fromScale, stretchAt, toScale } from "./scale";
import { setStrayDensities } from "./strays";

/** A row is flagged when it is this many times as likely a stray as regular. From 1 to 5 scores about the same. */
const FLAG_ODDS = 2;

export class Edges {
  private readonly peak: number;
  private readonly widening: number;
  private readonly densities = { wild: 0, misplaced: 0 };
  /** Those of the row in hand, on the model's scale. */
  private center = 0;
  private spread = 1;

  constructor(private readonly model: Model) {
    this.peak = regularPeak(model.law);
    this.widening = Math.exp(model.law.lean);
  }

  /** The nearest such position past the guard, on the model's scale; `side` is 1 above the centre and -1 below. */
  find(center: number, spread: number, side: number): number {
    const { scale, strays, guard, law } = this.model;
    this.center = center;
    this.spread = spread;
    const unit = side * (side > 0 ? this.widening : 1 / this.widening);
    let near = guard;
    let nearOdds = this.logOdds(unit, near);
    // The odds peak where a slip would land, and no step may pass over that.
    const slip = fromScale(scale, center) * (side === strays.sign ? 10 : 0.1);
    const toSlip = strays.sign === 0 ? NaN : (toScale(scale, slip) - center) / (unit * spread);
    for (let step = 0; nearOdds < 0 && step < 20; step++) {
      const stride = law.degrees === Infinity ? near + 1 : 1.6 * near;
      let far = toSlip > near && toSlip < stride ? toSlip : stride;
      let farOdds = this.logOdds(unit, far);
      if (farOdds >= 0) {
        const middle = (near + far) / 2;
        const odds = this.logOdds(unit, middle);
        if (odds >= 0) {
          far = middle;
          farOdds = odds;
        } else {
          near = middle;
          nearOdds = odds;
        }
        near += ((far - near) * nearOdds) / (nearOdds - farOdds);
        break;
      }
      near = far;
      nearOdds = farOdds;
    }
    return center + unit * spread * near;
  }

  /** Above 0 where a value is flagged. */
  private logOdds(unit: number, distance: number): number {
    const { law, scale, strays } = this.model;
    const { densities, center, spread, peak } = this;
    const value = fromScale(scale, center + unit * spread * distance);
    const stretch = stretchAt(scale, value);
    // The end of the scale.
    if (!(stretch > 0 && stretch < Infinity)) return 1;
    setStrayDensities(strays, value, densities);
    let wrong = (law.wild * densities.wild + law.misplaced * densities.misplaced) * stretch * spread;
    if (strays.sign * value > 0) {
      const factor = unit * strays.sign > 0 ? 0.1 : 10;
      const repaired = falloffAt(
        (toScale(scale, factor * value) - center) / spread,
        law.degrees,
        this.widening,
      );
      wrong += ((law.slipped / 2) * peak * repaired * factor * stretch) / stretchAt(scale, factor * value);
    }
    // A group is no accusation, so even odds are enough.
    const grouped = law.group ? groupDensity(law.group, unit * distance) : 0;
    const regular = peak * falloff(distance * distance, law.degrees);
    return Math.log((wrong / FLAG_ODDS + grouped + 1e-300) / (regular + 1e-300));
  }
}
