import { median } from "../../engine/core/select";
import type { Measurement, OwnMeasurement } from "./measure";

export interface Contest<Theirs> {
  /** The round of median time. */
  readonly own: OwnMeasurement;
  /** For each rival, one of its rounds and how many times as long it takes. */
  readonly rivals: { readonly measurement: Theirs; readonly ratio: number }[];
}

/**
 * Times ours and each rival in turn, round after round. A shared machine's speed drifts by more than the gaps being
 * measured, so a ratio is taken within each round, and the median of those is reported.
 */
export function contest<Theirs extends Measurement>(
  rounds: number,
  ours: () => OwnMeasurement,
  rivals: readonly (() => Theirs)[],
): Contest<Theirs> {
  const played = Array.from({ length: rivals.length > 0 ? rounds : 1 }, () => {
    // Ours goes second, so that with two rivals it is next to both.
    const first = rivals.slice(0, 1).map((run) => run());
    const own = ours();
    return { own, theirs: [...first, ...rivals.slice(1).map((run) => run())] };
  });
  const byTime = played.map(({ own }) => own).sort((left, right) => left.milliseconds - right.milliseconds);
  return {
    own: byTime[byTime.length >> 1],
    rivals: played[0].theirs.map((measurement, rival) => ({
      measurement,
      ratio: median(played.map(({ own, theirs }) => theirs[rival].milliseconds / own.milliseconds)),
    })),
  };
}
