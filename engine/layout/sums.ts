// Finds the totals among lines, from the innermost outwards: once a total is known it stands in for its parts.
import { filledRows, rowsWhere } from "../core/select";
import { DIFFERENCES_TRIED, differencesFor } from "./differences";
import { weigh, type Weighed } from "./evidence";
import { Called, type Lines } from "./lines";
import { reckon, type Total } from "./reckon";
import { FEW_LINES, FOOT, keysOf, repeats, runsByShape, runsThatAddUp } from "./runs";

/** The evidence beyond chance that the first total of a table needs: a false one in about a thousand tables. */
export const FIRST = 7;
/** The same for a total beside others. */
const EXPECTED = 2.5;
/** The evidence that a total or an average of the whole table needs, and a total in its usual place. */
const OF_THE_WHOLE = 6;
const AT_THE_FOOT = 3.5;
/** The most lines among which a difference is sought when nothing else speaks of one. */
const STATEMENT = 100;
const MOST_ROUNDS = 40;

/** Where lines add up to the line above them and to the line below, the one below is their total. */
const rankOf = ({ evidence, line, parts }: Weighed): number => evidence * (line > parts[0] ? 1.01 : 1);

/** Whether a run is only a shorter one with lines added that come to nothing. */
const isPadded = (run: Weighed, shorter: Weighed): boolean =>
  shorter.parts.length < run.parts.length &&
  shorter.holds >= run.holds &&
  shorter.excused >= run.excused &&
  shorter.slack <= run.slack &&
  run.parts.includes(shorter.parts[0]);

class Search {
  readonly known = new Map<number, Total>();
  private readonly isPart: Uint8Array;
  private readonly keys: ReturnType<typeof keysOf>;
  private readonly filled: Int32Array;
  /** The lines that are not yet part of a total. */
  private open: Int32Array;
  private readonly lineCount: number;
  private readonly calledCount: number;

  constructor(
    private readonly lines: Lines,
    passedOver: ReadonlySet<number>,
  ) {
    const { count, places, called } = lines;
    this.isPart = new Uint8Array(count);
    this.keys = keysOf(lines);
    const filled = filledRows(places);
    this.open = passedOver.size > 0 ? filled.filter((line) => !passedOver.has(line)) : filled;
    this.filled = this.open;
    this.lineCount = this.open.length;
    this.calledCount = this.open.reduce((sum, line) => sum + Number(called[line] >= Called.summary), 0);
  }

  /** Takes the surest totals that are left, and says whether there were any. */
  advance(): boolean {
    const { lines, open, known } = this;
    const isFew = this.lineCount <= FEW_LINES;
    const least = Math.log(this.lineCount / Math.max(1, known.size)) + 1;
    return (
      this.take([...runsThatAddUp(lines, this.keys, open, least), ...runsByShape(lines, open, known)]) ||
      (known.size > 0 && isFew && this.take(repeats(lines, open, known))) ||
      (isFew && this.takeDifferences()) ||
      (this.calledCount > 0 && this.takeLabelled())
    );
  }

  /** The evidence that chance alone would give to the best of the lines like this one. */
  private chance({ line, parts, kind }: Total, others: number): number {
    const { open, lines } = this;
    const isWhole = parts.length >= Math.max(3, open.length - 1);
    const amongAll = Math.log((2 * this.lineCount) / Math.max(1, others)) + (others > 1 ? EXPECTED : FIRST);
    if (lines.called[line] >= Called.summary) return Math.min(amongAll, Math.log(this.calledCount) + 1);
    return isWhole
      ? Math.min(amongAll, line > parts[0] && kind === "sum" ? AT_THE_FOOT : OF_THE_WHOLE)
      : amongAll;
  }

  private take(candidates: Iterable<Total>): boolean {
    const { lines, known } = this;
    const byLine = new Map<number, Weighed[]>();
    for (const candidate of candidates) {
      if (known.has(candidate.line)) continue;
      const total = weigh(candidate, lines);
      if (total.evidence > 1 || this.keepsItsWord(total))
        byLine.set(total.line, [...(byLine.get(total.line) ?? []), total]);
    }
    const likely = [...byLine.values()].flatMap((rivals) =>
      rivals.filter((total) => !rivals.some((other) => isPadded(total, other))),
    );
    likely.sort(
      (first, second) =>
        Number(first.isAmended ?? 0) - Number(second.isAmended ?? 0) ||
        rankOf(second) - rankOf(first) ||
        first.parts.length - second.parts.length,
    );
    // Totals vouch for each other: the more of them are nearly sure, the less each needs.
    const nearlySure = likely.filter(({ evidence }) => evidence > Math.log(2 * this.lineCount) + EXPECTED);
    const others = known.size + new Set(nearlySure.map(({ line }) => line)).size - 1;
    const before = known.size;
    for (const total of likely) {
      if (total.evidence > this.chance(total, others) || this.keepsItsWord(total)) this.accept(total);
    }
    return this.closeIfMoreThan(before);
  }

  /** Says whether totals were added, and if so takes their parts out of the open lines. */
  private closeIfMoreThan(before: number): boolean {
    if (this.known.size === before) return false;
    this.open = this.open.filter((line) => !this.isPart[line]);
    return true;
  }

  /** Round figures give no evidence to speak of, but a line called a total that adds up in every place is one. */
  private keepsItsWord({ line, kind, evidence, holds, fails, parts }: Weighed): boolean {
    const isCalled = this.lines.called[line] === Called.total && kind === "sum";
    const exact = (values: Float64Array): boolean => {
      const { value, sum, step } = reckon({ line, kind, parts }, (each) => values[each]);
      return Math.abs(value - sum) < step / 2;
    };
    return isCalled && evidence >= 0 && holds > 3 * fails && this.lines.places.some(exact);
  }

  private accept(found: Total): void {
    const { known, isPart } = this;
    if (this.isVarianceBetween(found)) return;
    const total = this.asDifference(found) ?? found;
    const { line, kind, parts, signs } = total;
    if (known.has(line) || parts.some((part) => known.get(part)?.parts.includes(line))) return;
    const isSecond = known.get(line - 1)?.parts === parts;
    if (kind !== "difference" && !isSecond && parts.some((part) => isPart[part])) return;
    // Of a total and an average of the same parts, only one stands in for them.
    if (isSecond) isPart[kind === "summary" ? line : line - 1] = 1;
    known.set(line, { line, kind, parts, signs });
    for (const part of parts) isPart[part] = 1;
  }

  /** Where budgets do not change, an actual is its variance and the next budget. */
  private isVarianceBetween({ line, parts }: Total): boolean {
    const signsOf = (each: number): number =>
      new Set(this.lines.places.map((values) => Math.sign(values[each])).filter(Boolean)).size;
    return (
      parts.length === 2 &&
      line < parts[0] &&
      signsOf(parts[0]) === 2 &&
      signsOf(parts[1]) === 1 &&
      signsOf(line) === 1
    );
  }

  /** Income above costs and profit adds up just as a parent above its parts does. */
  private asDifference({ line, parts, kind }: Total): Total | undefined {
    const { called, places } = this.lines;
    const last = parts[parts.length - 1];
    if (kind !== "sum" || line > last || this.known.has(last)) return undefined;
    const rest = [line, ...parts.slice(0, -1)];
    const aloneIsNegative = places.some(
      (values) => values[last] < 0 && rest.every((each) => !(values[each] < 0)),
    );
    const isBalance =
      called[last] === Called.balance ||
      (called[line] !== Called.total &&
        (aloneIsNegative || (parts.length === 2 && this.known.has(parts[0]))));
    const signs = rest.map((each) => (each === line ? 1 : -1));
    return isBalance ? { line: last, kind: "difference", parts: rest, signs } : undefined;
  }

  private takeDifferences(): boolean {
    const { lines, known, isPart } = this;
    const before = known.size;
    const places = this.keys.map(({ values }) => values);
    for (const line of this.filled) {
      // A balance may already be a part of a later sum, as profit is of profit after tax.
      if (known.has(line) || (isPart[line] && lines.called[line] !== Called.balance)) continue;
      const isCalled = lines.called[line] === Called.balance || lines.called[line] === Called.total;
      // In designed and smooth data, a − b + c often gives the next line.
      const isBare = !isCalled && known.size === 0;
      if (isBare && this.lineCount > STATEMENT) continue;
      const above = Array.from(this.open.filter((each) => each < line && !isPart[each])).slice(
        isBare ? -2 : 0,
      );
      const totals = [...known.keys()].filter((each) => each < line).sort((left, right) => left - right);
      const amongAll = Math.log(this.lineCount * DIFFERENCES_TRIED) + (known.size > 1 ? EXPECTED : FIRST);
      let best: [Total, number] | undefined;
      // With few places, a balance must be known even if a mistake spoils one of them.
      const plain: Total = { line, kind: "difference", parts: above.slice(-2), signs: [1, -1] };
      const candidates = differencesFor(line, places, above, totals).concat(
        isCalled && above.length > 1 ? plain : [],
      );
      for (const candidate of candidates) {
        const { evidence, holds, fails } = weigh(candidate, lines);
        const { parts } = candidate;
        // The totals or lines just above are what a balance is first taken to be made of.
        const isPlain = parts.every((part) => above.slice(-parts.length).includes(part));
        const needed = isCalled ? (isPlain ? 0 : Math.log(DIFFERENCES_TRIED)) + parts.length / 2 : amongAll;
        const surplus = evidence - needed - parts.length / 100;
        const isCredible = holds >= 4 * fails && (!isBare || holds > 1);
        if (isCredible && surplus > (best?.[1] ?? 0)) best = [candidate, surplus];
      }
      if (best) this.accept(best[0]);
    }
    return this.closeIfMoreThan(before);
  }

  /** Last of all, a line that is called a total and is of the size of one, though it adds up nowhere. */
  private takeLabelled(): boolean {
    const { lines, known } = this;
    const before = known.size;
    for (const total of runsByShape(lines, this.open, known)) {
      const { line, parts } = total;
      if (lines.called[line] !== Called.total || line < parts[0] || parts.length < 3) continue;
      let [near, far] = [0, 0];
      for (const values of lines.places) {
        const { value, sum, least, most } = reckon(total, (each) => values[each]);
        if (!value || !sum) continue;
        if (Math.abs(value / sum - 1) < 0.2 && Math.abs(value) > 1.5 * Math.max(most, -least)) near++;
        else far++;
      }
      if (near > far) this.accept(total);
    }
    return this.closeIfMoreThan(before);
  }
}

/** The lines that total others, in their order. */
export function findSums(lines: Lines, passedOver: ReadonlySet<number> = new Set()): Total[] {
  const search = new Search(lines, passedOver);
  for (let round = 0; round < MOST_ROUNDS && search.advance(); round++);
  const totals = [...search.known.values()].sort((first, second) => first.line - second.line);
  // Where most lines with such a label are no totals, it is a rating such as "Average", and helps none but the last.
  const isCalled = (line: number): boolean =>
    lines.called[line] >= Called.summary && line < lines.count - FOOT;
  const calledCount = rowsWhere(lines.count, isCalled).length;
  const found = totals.filter(({ line }) => isCalled(line)).length;
  if (found === 0 || 4 * found >= calledCount) return totals;
  return findSums(
    { ...lines, called: lines.called.map((called, line) => (isCalled(line) ? Called.nothing : called)) },
    passedOver,
  );
}
