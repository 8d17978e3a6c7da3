// One column that never exceeds another: a part and its whole, or a date and a later one.
import { bulkOf, quantile } from "../../core/quantiles";
import { median, rowsWhere } from "../../core/select";
import { measured } from "../../listing/cells";
import type { NumberColumn, SortedColumns } from "../../listing/columns";
import type { Expectations, Listing } from "../../listing/listing";
import type { ExactRules } from "./exact-rules";

const SAMPLE_SIZE = 400;
const MIN_ROWS = { dates: 12, parts: 25 };
/** The share of rows that may cross the bound. */
const MAX_CROSSING = { dates: 0.02, parts: 0.003 };
/** The rows that would cross if the two columns were paired at random. With fewer, one is simply larger. */
const MIN_SHUFFLED = { rows: 8, share: 0.1 };
/** The greatest share of its whole that a part must reach, for that to be what stops it. */
const REACHES = 0.75;
/** A third of the shares must lie this far below the greatest. */
const MIN_WIDTH = 0.1;
/** The rows that would have been expected between the greatest share and the nearest crossing. */
const MIN_MISSING = 6;
/** Leaving out the crossings flatters an edge, so its evidence must be strong. */
const MIN_EVIDENCE = 9;
/** From this many, the crossings are one entry. */
const MANY = 5;
/** Excel's numbers for 1968 to 2064. A formula cannot see that they are formatted as dates. */
const SERIALS = [25_000, 60_000];

const mayBeDates = ({ kind, sorted, digits }: NumberColumn): boolean =>
  kind === "dates" ||
  (digits.unit === 1 && bulkOf(sorted).every((end) => end > SERIALS[0] && end < SERIALS[1]));

/** The log likelihood ratio of shares that stop short at the top, evenly spread or by a power, against lognormal ones. */
function edgeEvidence(shares: readonly number[], top: number): number {
  const depths = shares.map((share) => Math.log(top / share));
  const meanOf = (values: readonly number[]): number =>
    values.reduce((sum, value) => sum + value, 0) / values.length;
  const mean = meanOf(depths);
  const lognormal = -(Math.log(2 * Math.PI * meanOf(depths.map((depth) => (depth - mean) ** 2))) + 1) / 2;
  const even = -mean - Math.log(1 - Math.min(...shares) / top);
  return shares.length * (Math.max(even, -1 - Math.log(mean)) - lognormal);
}

/** A part runs up to its greatest share and stops short there, where a column that is only smaller thins out. */
function isPartOf(all: readonly number[]): boolean {
  // Equal figures are normal in a budget, and show nothing.
  const shares = all.filter((share) => share !== 1);
  const top = Math.max(...shares.filter((share) => share < 1));
  if (top < REACHES || shares.some((share) => share < 0)) return false;
  const width = top - median(shares);
  const shareNear = (reach: number): number =>
    shares.filter((share) => share > top - reach && share <= top).length / shares.length;
  // Were there no bound, rows would go on as thickly beyond the top as just below it.
  const beyond = Math.min(...shares.filter((share) => share > 1)) - top;
  const missing = (shareNear(width / 4) * shares.length * Math.min(beyond, width)) / (width / 4);
  return (
    // Two years of the same thing lie close together in every row.
    1 - shareNear(MIN_WIDTH) >= 1 / 3 &&
    edgeEvidence(
      shares.filter((share) => share > 0 && share <= top),
      top,
    ) > MIN_EVIDENCE &&
    missing >= MIN_MISSING
  );
}

/** The rows in which `lesser` exceeds `greater`, if that is a bound. */
function crossings(
  lesser: NumberColumn,
  greater: NumberColumn,
  sample: Int32Array,
  inTime: boolean,
): Int32Array | undefined {
  const crosses = (row: number): boolean =>
    lesser.values[row] > greater.values[row] && greater.values[row] >= 0;
  const areDates = lesser.kind === "dates" && greater.kind === "dates";
  if (!areDates && quantile(lesser.sorted, 0.9) <= quantile(greater.sorted, 0.1)) return undefined;
  let seen = 0;
  for (const row of sample)
    if ((seen += +crosses(row)) > 2 + 2 * MAX_CROSSING.dates * sample.length) return undefined;
  const rows = [...sample].filter((row) => !Number.isNaN(lesser.values[row] + greater.values[row]));
  if (rows.length < MIN_ROWS[inTime ? "dates" : "parts"]) return undefined;
  const shuffled = rows.filter(
    (row, at) => lesser.values[row] > greater.values[rows[(at + 1) % rows.length]],
  ).length;
  if (!areDates && shuffled < Math.max(MIN_SHUFFLED.rows, MIN_SHUFFLED.share * rows.length)) return undefined;
  const shares = rows.flatMap((row) => (greater.values[row] ? lesser.values[row] / greater.values[row] : []));
  if (!inTime && !isPartOf(shares)) return undefined;
  const crossing = rowsWhere(lesser.values.length, crosses);
  const filled = (rows.length * lesser.values.length) / sample.length;
  return crossing.length <=
    Math.max(filled >= (inTime ? 40 : 100) ? 2 : 1, MAX_CROSSING[inTime ? "dates" : "parts"] * filled)
    ? crossing
    : undefined;
}

/** Lists the crossings that nothing else has explained. */
export function listBounds(
  { numbers, profile }: SortedColumns,
  listing: Listing,
  rules: ExactRules,
  models: Pick<Expectations, "plausibility">,
): void {
  const sample = profile.order.subarray(0, SAMPLE_SIZE);
  const open = numbers.filter(({ index, kind }) => !listing.isTaken(index) && kind !== "few values");
  const dates = new Set(open.filter(mayBeDates));
  for (const lesser of open) {
    for (const greater of open) {
      const inTime =
        (dates.has(lesser) && dates.has(greater)) || (lesser.kind === "years" && greater.kind === "years");
      const rows = lesser === greater ? undefined : crossings(lesser, greater, sample, inTime);
      if (!rows?.length) continue;
      const kept = rowsWhere(lesser.values.length, (row) => lesser.values[row] <= greater.values[row]);
      const typical = (measure: (less: number, more: number) => number): number =>
        median(Float64Array.from(kept, (row) => measure(lesser.values[row], greater.values[row])));
      const [gap, share] = [typical((less, more) => more - less), typical((less, more) => less / more || 0)];
      const areDates = inTime && (lesser.kind !== "measure" || greater.kind !== "measure");
      const shared = { lesser: lesser.name, greater: greater.name, inTime: areDates, count: rows.length };
      const cause = rows.length >= MANY ? ({ code: "often-crossed", values: shared } as const) : undefined;
      for (const row of rows) {
        if (listing.has(lesser.index, row) || listing.has(greater.index, row)) continue;
        // A difference that is worked out from the two may well be negative.
        if (!inTime && rules.ties(lesser.index, greater.index)) continue;
        const oddity = (column: NumberColumn): number =>
          -(models.plausibility(column, row, column.values[row]) ?? 0);
        const isAbove = oddity(lesser) - oddity(greater) > (inTime ? 1 : -1);
        const [column, other] = isAbove ? [lesser, greater] : [greater, lesser];
        const bound = other.values[row];
        const fitted = inTime ? bound + (isAbove ? -gap : gap) : bound * (isAbove ? share : 1 / (share || 1));
        const [low, high] = [bound, 2 * fitted - bound].sort((first, second) => first - second);
        const values = {
          name: column.name,
          other: other.name,
          otherColumn: other.index,
          bound,
          isAbove,
          inTime: areDates,
          kept: kept.length,
        };
        listing.list({
          ...measured(column, row, { fitted, low, high }),
          finding: { code: "breaks-bound", values },
          cause,
        });
      }
    }
  }
}
