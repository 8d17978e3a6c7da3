/** So many always pass, since there is nothing yet to judge them by. */
const FREE_PASSES = 4;
/** So many fix the standard well enough. */
const MOST_SEEN = 500;

/**
 * Lets about the best `share` of the starts go on to their next step, judging each against those before it:
 * asynchronous successive halving (Li et al. 2020, Proc. Mach. Learn. Syst. 2). No start has to be stored or resumed.
 */
export class Hurdle {
  /** Ascending. */
  private readonly seen: number[] = [];

  constructor(private readonly share: number) {}

  passes(objective: number): boolean {
    const { seen } = this;
    let place = seen.length;
    seen.push(objective);
    for (; place > 0 && !(seen[place - 1] <= objective); place--) seen[place] = seen[place - 1];
    seen[place] = objective;
    if (seen.length > MOST_SEEN) seen.splice(place, 1);
    return place < FREE_PASSES + this.share * seen.length;
  }
}
