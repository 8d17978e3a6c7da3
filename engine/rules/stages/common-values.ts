// The stage of a check that lists fillers, heaps in rows where they do not belong, and values off a rating's scale.
import { occurrences } from "../../core/quantiles";
import { groupBy } from "../../core/select";
import type { Finding } from "../../findings";
import { exactly, measured, usualRange } from "../../listing/cells";
import { byPlace, type NumberColumn, type SortedColumns } from "../../listing/columns";
import type { Listing } from "../../listing/listing";
import type { TableProfile } from "../../profile";
import { fillerCause, fillerFinding } from "../../profile/fillers";
import { describeHome, heapFinding, heapJudge, heapRuleOf } from "../../profile/heap-rule";
import { isClearOfZero } from "../../profile/heaps";
import type { Home } from "../../profile/homes";
import { offScaleFrom, stopsAt } from "../../profile/ratings";

function listFillers(column: NumberColumn, listing: Listing): void {
  const range = usualRange(column);
  const { fillers } = column;
  for (const [value, rows] of groupBy(fillers.keys(), (row) => fillers.get(row) ?? NaN)) {
    const finding = fillerFinding(value, range.fitted, rows.length);
    const cause = rows.length > 1 ? fillerCause(column.name, value, rows.length) : undefined;
    for (const row of rows) listing.list({ ...measured(column, row, range), finding, cause });
  }
}

function listOddHeaps(column: NumberColumn, profile: TableProfile, listing: Listing): void {
  const { index, values, heaps } = column;
  if (heaps.length === 0 || column.kind !== "measure" || listing.isTaken(index)) return;
  const contexts = profile.contextsFor(index);
  const columnAt = (other: number): Float64Array => profile.given[other].values;
  const rules = heaps.map((value) =>
    heapRuleOf(values, value, column, { contexts, order: profile.order, columnAt }),
  );
  for (const { value, homes } of rules) {
    // Where other values run down to it, 0 needs no excuse.
    if (homes.length > 0 || (value === 0 && !isClearOfZero(column.sorted))) continue;
    const count = occurrences(values, value);
    listing.remarks.push({
      code: "heapUnchecked",
      values: { name: column.name, value, count, column: index },
    });
  }
  if (rules.every(({ homes }) => homes.length === 0)) return;
  const judge = heapJudge(rules, columnAt);
  const describe = (home: Home): string =>
    describeHome(home, profile.given[home.column].name, profile.given[home.column].levels);
  const range = usualRange(column);
  values.forEach((value, row) => {
    const verdict = Number.isNaN(value) ? undefined : judge(row, value);
    if (!verdict?.isOdd) return;
    const { home, rule } = verdict;
    // Hours of 0 beside a cost are one mistake, which is listed at the 0.
    if (home && profile.columns[home.column].kind === "measure") return;
    const expectation = home ? exactly(column, row, rule.value, rule.near) : range;
    if (value >= expectation.low && value <= expectation.high) return;
    listing.list({
      ...measured(column, row, expectation),
      finding: heapFinding(verdict, range.fitted, describe),
    });
  });
}

/** This many columns with one lowest and one highest level are answers on one scale. */
const QUESTIONS = 3;

function listOffScale(column: NumberColumn, numbers: readonly NumberColumn[], listing: Listing): void {
  const { values, rating, step } = column;
  if (!rating || column.kind !== "few values") return;
  const [low, high] = rating;
  const alike = numbers.filter((other) => other.rating?.[1] === high && other.step === step);
  const isShared = alike.length >= QUESTIONS && stopsAt(alike, high);
  const from = offScaleFrom(column, isShared);
  const finding: Finding = { code: "offScale", values: { low, high } };
  values.forEach((value, row) => {
    // A slip that explains the value says more.
    if (value >= from && !listing.has(column.index, row))
      listing.list({ ...measured(column, row, { ...usualRange(column), low, high }), finding });
  });
}

export function listCommonValues({ numbers, profile }: SortedColumns, listing: Listing): void {
  for (const column of byPlace(numbers).filter(({ index }) => !listing.isTaken(index))) {
    listFillers(column, listing);
    listOddHeaps(column, profile, listing);
    listOffScale(column, numbers, listing);
  }
}
