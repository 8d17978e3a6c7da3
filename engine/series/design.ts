import { floats, integers } from "../core/arrays";
import { type Clock, positionOf } from "./clock";
import { extraDays, phaseOf, type Season } from "./seasons";
import type { Design } from "./smoother";

/** The rows of one series, in order of time. */
export class Track {
  readonly positions: Float64Array;
  private readonly gaps: Float64Array;
  private readonly phases = new Map<string, Float64Array>();

  constructor(
    readonly clock: Clock,
    readonly stamps: Float64Array,
  ) {
    const positions = (this.positions = stamps.map((stamp) => positionOf(clock, stamp)));
    this.gaps = positions.map((position, row) => (row > 0 ? position - positions[row - 1] : 0));
  }

  /** For an effect of a month's days, its share in each row. */
  phasesOf(season: Season): Float64Array {
    const { kind } = season;
    const key = `${season.kind} ${season.length} ${season.knots}`;
    const phases =
      this.phases.get(key) ??
      this.stamps.map((stamp) =>
        kind === "leap day" || kind === "workdays"
          ? extraDays(kind, stamp)
          : phaseOf(season, this.clock, stamp),
      );
    this.phases.set(key, phases);
    return phases;
  }

  design(seasons: readonly Season[], predictors: readonly Float64Array[]): Design {
    const count = this.stamps.length;
    const width = 2 * seasons.length + predictors.length;
    const [states, factors] = [integers(count * width), floats(count * width)];
    const [rates, peaks]: number[][] = [[], []];
    seasons.forEach((season, place) => {
      const { kind, knots, only, length } = season;
      const first = 2 + rates.length;
      if (only !== undefined) peaks.push(first);
      this.phasesOf(season).forEach((phase, row) => {
        const at = row * width + 2 * place;
        if (kind === "leap day" || kind === "workdays") {
          states[at] = first;
          factors[at] = phase;
        } else if (only === undefined && phase >= 0) {
          const knot = Math.floor(phase);
          states[at] = first + knot;
          states[at + 1] = first + ((knot + 1) % knots);
          factors[at] = 1 - (factors[at + 1] = phase - knot);
        } else if (Math.floor(phase) === only) {
          states[at] = first;
          factors[at] = 1;
        }
      });
      for (let knot = only === undefined ? knots : 1; knot > 0; knot--)
        rates.push(knots === 1 && only === undefined ? 0 : 1 / length);
    });
    predictors.forEach((column, place) => {
      for (let row = 0, at = 2 * seasons.length + place; row < count; row++, at += width) {
        states[at] = 2 + rates.length + place;
        factors[at] = column[row];
      }
    });
    const size = 2 + rates.length + predictors.length;
    return { gaps: this.gaps, size, width, states, factors, rates: Float64Array.from(rates), peaks };
  }
}
