// Decides once what each column is. Values decide, a heading only breaks ties, and the order of the rows has no say.
import { bulkOf } from "../core/quantiles";
import { areInTurn, codeEvidence, fixedWidth, mayBeYears } from "./codes";
import { type Column, type ColumnProfile, holdsNumbers, MIN_ROWS, type NumberProfile } from "./column";
import { type Context, contextsOf } from "./homes";
import { profileOfNumbers } from "./numbers";
import { byName, valueOrder } from "./order";
import { Relations } from "./relations";
import { sampleOf } from "./sample";
import { ladderOf } from "./steps";
import { areShared, categoryOf, idleProfile, profileOfLabels } from "./texts";
import { mayNameCode, namesCode, namesKind, namesTime } from "./vocabulary";

export * from "./column";

export interface ProfileOptions {
  /** The columns that hold dates as Excel's serial numbers. */
  readonly dateColumns?: readonly number[];
  readonly onProgress?: (share: number) => void;
}

export interface TableProfile {
  readonly columns: readonly ColumnProfile[];
  /** As they were given, with their fillers and their codes. Contexts and homes speak of these values. */
  readonly given: readonly Column[];
  /** Every row, in an order that the values fix: take any sample from its start. */
  readonly order: Int32Array;
  /** The ways in which the columns other than this one sort the rows. */
  readonly contextsFor: (column: number) => Context[];
}

/** More levels than this are seldom kinds of anything, and make a slow model. */
const MOST_CODES = 60;
/** Account numbers have this many digits at the least. */
const CODE_WIDTH = 3;

/** Adds that whole numbers are a category too, if they behave as one. */
function withCategory(profile: NumberProfile, sorts: () => boolean): NumberProfile {
  const { kind, digits, counts, index } = profile;
  const isCoded =
    kind === "few values" ||
    (kind === "measure" && (fixedWidth(profile) >= CODE_WIDTH || areInTurn(profile)));
  const mayBe =
    isCoded && digits.unit >= 1 && counts.size > 2 && counts.size <= MOST_CODES && areShared(counts.values());
  if (!mayBe || profile.heaps.length > 0 || !sorts()) return profile;
  return {
    ...profile,
    kind: "few values",
    // A small count may sort the rows too.
    hasModel: kind === "few values" && profile.hasModel,
    evidence: { code: "columnKind", values: { kind: "codes" } },
    asCategory: categoryOf(profile, index),
  };
}

/** The columns are left as they were, and a profile may share their arrays. */
export function profileTable(columns: readonly Column[], options: ProfileOptions = {}): TableProfile {
  const { dateColumns = [], onProgress } = options;
  // Only their names part two columns that hold the same values.
  const order = valueOrder([...columns].sort(byName));
  const relations = new Relations(columns, order);
  let contexts: Context[] | undefined;
  const contextsFor = (index: number): Context[] =>
    (contexts ??= contextsOf(
      columns.map(({ values }) => values),
      order,
    )).filter(({ column }) => column !== index);

  function profileOf(column: Column, index: number, amounts: readonly number[]): ColumnProfile {
    const { name, values, levels } = column;
    if (levels) return profileOfLabels(column, index);
    const sampled = sampleOf(values, order);
    const { sorted } = sampled;
    if (sorted.length < MIN_ROWS) return idleProfile(column, index, sorted.length === 0 ? "empty" : "sparse");
    if (values.every((value) => value === sorted[0] || Number.isNaN(value)))
      return idleProfile(column, index, "constant");
    const isDate = dateColumns.includes(index);
    const ladder = ladderOf(values, sampled.sorted);
    if (!isDate && sorted.every(Number.isInteger)) {
      if (ladder === "counts" && !namesTime(name) && !mayBeYears(sampled))
        return idleProfile(column, index, "counter");
      const codes = codeEvidence(name, sampled, () => relations.goesWith(index, amounts));
      if (codes) return profileOfLabels(column, index, codes === "heading");
    }
    const around = {
      index,
      order,
      contexts: () => contextsFor(index),
      isDate,
      isLadder: ladder !== undefined,
    };
    const profile = profileOfNumbers(column, sampled, around);
    const isNearlyZero = profile.heaps.length > 0 && bulkOf(profile.sorted).every((end) => end === 0);
    return isNearlyZero ? idleProfile(column, index, "nearly all 0") : profile;
  }

  // Columns that may be codes come last, so that the sure amounts can speak for them.
  const isDoubtful = ({ name, values, levels }: Column): boolean =>
    !levels &&
    ([namesCode, namesKind, mayNameCode].some((names) => names(name)) ||
      values.every((value) => !(value < 1e8)));
  const measuresAmong = (profiles: readonly (ColumnProfile | undefined)[]): number[] =>
    profiles.flatMap((profile) => (profile?.kind === "measure" ? profile.index : []));
  const sure = columns.map((column, index) => {
    onProgress?.(index / columns.length);
    return isDoubtful(column) ? undefined : profileOf(column, index, []);
  });
  const amounts = measuresAmong(sure);
  const profiles = columns.map((column, index) => sure[index] ?? profileOf(column, index, amounts));
  const measures = measuresAmong(profiles);
  const sorts = (index: number): boolean =>
    relations.sortsInto(
      index,
      measures.filter((measure) => measure !== index),
    );
  return {
    columns: profiles.map((each) =>
      holdsNumbers(each) ? withCategory(each, () => sorts(each.index)) : each,
    ),
    given: columns,
    order,
    contextsFor,
  };
}
