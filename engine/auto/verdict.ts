// From a model to flags and reasons, with the last word left to exact rules and common values.
import { occurrences } from "../core/quantiles";
import { filledList } from "../core/table";
import { type Finding, word } from "../findings";
import { type Expectation, findingFor, guessSlip } from "../profile/slips";
import type { Flag } from "../series/explain";
import { isNamed } from "./judge/group";
import { isOutside, Judge, scoreOf } from "./judge/judge";
import type { Model } from "./judge/model";
import type { Sample } from "./judge/sample";
import type { Ruling } from "./response-profile";

/** Level with the rows, in the units of y. A row that cannot be judged, such as one of weight 0, has NaN for a range. */
export interface AutoRanges {
  /** The value expected: regular rows lie above it as often as below. */
  readonly fitted: number[];
  readonly low: number[];
  readonly high: number[];
}

export interface AutoVerdict extends AutoRanges {
  /** The rows outside their range, counting from 0, ascending. */
  readonly outliers: number[];
  /** How far a row is from `fitted`, on the model's scale, as a multiple of the way to the edge of its range. */
  readonly scores: number[];
  /** A short text for each flagged row, and "" for the others. */
  readonly reasons: string[];
  /** @internal The reasons as data, by row, for the add-in. */
  readonly findings: ReadonlyMap<number, Finding>;
}

/** Says of a row, given its value or NaN and what the model expects, what overrules the model. */
export type Overrule = (row: number, value: number, fitted: number) => Ruling | undefined;

/** Some rows, ready for the judge. */
export interface Hearing {
  readonly sample: Sample;
  readonly overrule: Overrule;
  /** Gives the flagged rows reasons in other terms, such as the calendar's, and says which have one cause. */
  readonly explain?: (
    flags: ReadonlyMap<number, Flag>,
  ) => ReadonlyMap<number, { finding: Finding; cause?: Finding }>;
}

function overruled(range: Expectation, { expected, reach = 0, finding }: Ruling, value: number): Expectation {
  const least = range.low >= 0 && !(expected !== undefined && expected < 0) ? 0 : -Infinity;
  const { fitted, low, high } =
    expected === undefined
      ? range
      : { fitted: expected, low: Math.max(least, expected - reach), high: expected + reach };
  if (Number.isNaN(value)) return { fitted, low, high };
  if (!finding) return { fitted, low: Math.min(low, value), high: Math.max(high, value) };
  // A flagged value lies outside its range, whatever flagged it.
  const between = fitted / 2 + value / 2;
  if (isOutside(value, { fitted, low, high })) return { fitted, low, high };
  return value > fitted ? { fitted, low, high: between } : { fitted, low: between, high };
}

/** @param rangeAt each row's range by the model */
export function rangesOf(
  rowCount: number,
  rangeAt: (row: number) => Expectation,
  overrule: Overrule,
): AutoRanges {
  const [fitted, low, high] = [0, 0, 0].map(() => filledList(rowCount, NaN));
  for (let row = 0; row < rowCount; row++) {
    const range = rangeAt(row);
    const ruling = overrule(row, NaN, range.fitted);
    ({
      fitted: fitted[row],
      low: low[row],
      high: high[row],
    } = ruling ? overruled(range, ruling, NaN) : range);
  }
  return { fitted, low, high };
}

/**
 * Judges every row, and gives those of them that form a separate group.
 * @param hadGroup for new rows, whether the rows that were fitted had one
 */
export function verdictOn(
  model: Model,
  { sample, overrule, explain }: Hearing,
  hadGroup?: boolean,
): { verdict: AutoVerdict; group: number[]; causes: ReadonlyMap<number, Finding> } {
  const { y, weights } = sample;
  const judge = new Judge(model, sample);
  const [fitted, low, high, scores] = [0, 0, 0, 0].map(() => filledList(y.length, NaN));
  const findings = new Map<number, Finding>();
  const members: number[] = [];
  const isWhole = model.counting !== undefined && !model.counting.denominator;
  let slipCount = 0;
  y.forEach((value, row) => {
    const scatter = judge.scatterAt(row);
    let range = judge.rangeOf(scatter);
    const ruling = overrule(row, value, range.fitted);
    if (ruling) range = overruled(range, ruling, value);
    fitted[row] = range.fitted;
    if (weights?.[row] === 0) return;
    ({ low: low[row], high: high[row] } = range);
    scores[row] = ruling && !ruling.finding ? 0 : scoreOf(value, range, ruling ? undefined : scatter);
    if (!isOutside(value, range)) return;
    findings.set(row, ruling?.finding ?? findingFor(value, range, isWhole));
    if (ruling || !judge.odds.isInGroup(judge.scatterAt(row, 0), value)) return;
    members.push(row);
    if (guessSlip(value, range)) slipCount++;
  });
  const rowCount = y.length - (weights ? occurrences(weights, 0) : 0);
  const group = (hadGroup ?? isNamed(model, members.length, slipCount, rowCount)) ? members : [];
  for (const row of group) {
    const miss = { value: y[row], expected: fitted[row] };
    if (hadGroup === undefined)
      findings.set(row, { code: "in group", values: { ...miss, size: group.length } });
    else if (findings.get(row)?.code !== "guess") findings.set(row, { code: "like group", values: miss });
  }
  const causes = new Map<number, Finding>();
  if (explain) {
    const flags = new Map<number, Flag>();
    for (const [row, finding] of findings) flags.set(row, { value: y[row], expected: fitted[row], finding });
    for (const [row, { finding, cause }] of explain(flags)) {
      findings.set(row, finding);
      if (cause) causes.set(row, cause);
    }
  }
  const reasons = new Array<string>(y.length).fill("");
  for (const [row, finding] of findings) reasons[row] = word(finding);
  return {
    verdict: { outliers: [...findings.keys()], fitted, low, high, scores, reasons, findings },
    group,
    causes,
  };
}
