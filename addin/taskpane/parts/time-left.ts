import { countOf } from "../../../engine/core/wording";

/** Before this, the pace says little and the wait is too short to matter. */
const SETTLED_MS = 3000;
const LEAST_SHARE = 0.02;

/** At the pace so far, in round figures; undefined while it cannot be told. */
export function timeLeft(elapsedMs: number, share: number): string | undefined {
  if (elapsedMs < SETTLED_MS || !(share >= LEAST_SHARE && share < 1)) return undefined;
  const seconds = (elapsedMs * (1 - share)) / share / 1000;
  if (seconds < 5) return "A few seconds left";
  if (seconds <= 50) return `About ${5 * Math.ceil(seconds / 5)} seconds left`;
  return `About ${countOf(Math.round(seconds / 60), "minute")} left`;
}
