import { formatValue } from "../../auto/reasons";
import type { NumberColumn } from "../columns";

/** A column as it enters an identity. With a `rate` it enters as 1 + rate × value, as a discount or a tax does. */
export interface Variable {
  readonly column: NumberColumn;
  readonly rate: number;
}

export interface Part extends Variable {
  /** The power of a factor, or the multiple of an addend. */
  readonly weight: number;
}

/** total = constant × Π factor^weight + Σ weight × addend. With no factors, that is a sum and its constant. */
export interface Formula {
  readonly total: NumberColumn;
  readonly constant: number;
  readonly factors: readonly Part[];
  readonly addends: readonly Part[];
}

export const plainPart = (column: NumberColumn, weight = 1): Part => ({ column, rate: 0, weight });

/** Whether the heading is that of a column which is worked out from others. */
export const isDerived = ({ name }: NumberColumn): boolean =>
  /total|\bnet|profit|margin|balance|diff|change|rate|ratio|share|%|percent|pct|\bper\b|bmi|av(era)?g|mean/i.test(
    name,
  );

export const valueOf = ({ column, rate }: Variable, row: number): number =>
  rate === 0 ? column.values[row] : 1 + rate * column.values[row];

/**
 * Which parts are taken to be rounded after the total was worked out, from none to all. The total may always be.
 * A count of 3 is seldom a rounded 2.6, and a price of 4.99 is often exact.
 */
export const ROUNDINGS = ["none", "decimals", "large whole numbers", "all"] as const;
export type Rounding = (typeof ROUNDINGS)[number];

const LARGE = 30;
/** Relative error that seven printed digits leave in a number; single precision leaves a fifth of it. */
const PRECISION = 1e-6;
/** A row breaks an identity when it misses by this many times what rounding allows. */
export const BROKEN = 2;

function isRounded(
  { column: { digits, sorted, kind } }: Part,
  rounding: Rounding,
  isPlainAddend: boolean,
): boolean {
  if (kind !== "measure" && !(kind === "few values" && isPlainAddend)) return false;
  const from = digits.unit < 1 ? 1 : Math.abs(sorted[sorted.length >> 1]) >= LARGE ? 2 : 3;
  return ROUNDINGS.indexOf(rounding) >= from;
}

export class Identity {
  readonly total: NumberColumn;
  /** The total, the factors and the addends. A column's place is its place here. */
  readonly columns: readonly NumberColumn[];
  private readonly parts: readonly Part[];
  /** Half the rounding step of each column; 0 for one taken to be exact. */
  private readonly halfSteps: readonly number[];

  constructor(
    readonly formula: Formula,
    readonly rounding: Rounding,
  ) {
    const { total, factors, addends, constant } = formula;
    this.total = total;
    this.parts = [...factors, ...addends];
    this.columns = [total, ...this.parts.map(({ column }) => column)];
    const staysWhole =
      rounding === "none" &&
      Number.isInteger(constant) &&
      this.parts.every(
        ({ column, rate, weight }) => column.digits.unit >= 1 && rate === 0 && Number.isInteger(weight),
      ) &&
      factors.every(({ weight }) => weight > 0);
    const rounded = [
      !staysWhole,
      ...this.parts.map((part, at) =>
        isRounded(part, rounding, at >= factors.length && Math.abs(part.weight) === 1),
      ),
    ];
    this.halfSteps = this.columns.map(({ digits }, place) => (rounded[place] ? digits.unit / 2 : 0));
  }

  /** What the parts make in a row; NaN if one is blank. */
  resultAt(row: number): number {
    const result = this.productAt(row) + this.sumAt(row);
    return Number.isFinite(result) ? result : NaN;
  }

  /** How much the result moves with the column at `place`, if that held `value`. */
  slopeAt(row: number, place: number, value = this.columns[place].values[row]): number {
    if (place === 0) return 1;
    const part = this.parts[place - 1];
    if (place > this.formula.factors.length) return Math.abs(part.weight);
    const factor = part.rate === 0 ? value : 1 + part.rate * value;
    const power = part.weight === 1 ? 1 : part.weight * factor ** (part.weight - 1);
    return Math.abs(this.productAt(row, part) * power * (part.rate || 1));
  }

  /** The most by which rounding can part the total from the result. */
  toleranceAt(row: number): number {
    let tolerance = 0;
    for (let place = 0; place < this.columns.length; place++) {
      const { values, digits } = this.columns[place];
      const precision = digits.unit >= 0.01 ? PRECISION / 5 : PRECISION;
      tolerance += this.slopeAt(row, place) * (this.halfSteps[place] + precision * Math.abs(values[row]));
    }
    return tolerance;
  }

  /** The gap between the total and its parts, as a multiple of what rounding allows; NaN if a cell is blank. */
  missAt(row: number): number {
    const gap = Math.abs(this.total.values[row] - this.resultAt(row));
    return gap === 0 ? 0 : gap / this.toleranceAt(row);
  }

  /** The value of the column at `place` that would make the row keep the identity. */
  impliedAt(row: number, place: number): number {
    if (place === 0) return this.resultAt(row);
    const part = this.parts[place - 1];
    const total = this.total.values[row];
    if (place > this.formula.factors.length)
      return (total - this.productAt(row) - this.sumAt(row, part)) / part.weight;
    const factor = ((total - this.sumAt(row)) / this.productAt(row, part)) ** (1 / part.weight);
    return part.rate === 0 ? factor : (factor - 1) / part.rate;
  }

  /** In the table's own names. */
  describe(): string {
    const { total, constant, factors, addends } = this.formula;
    const terms = [...addends]
      .sort((first, second) => Math.sign(second.weight) - Math.sign(first.weight))
      .map(({ column, weight }) => ({
        sign: weight,
        text: Math.abs(weight) === 1 ? column.name : `${formatValue(Math.abs(weight), 5)} × ${column.name}`,
      }));
    if (factors.length > 0) terms.unshift({ sign: 1, text: describeProduct(constant, factors) });
    else if (constant !== 0) {
      const term = { sign: constant, text: formatValue(Math.abs(constant), 5) };
      terms.splice(terms[0].sign < 0 ? 0 : terms.length, 0, term);
    }
    const sum = terms.map(({ sign, text }) => `${sign < 0 ? "−" : "+"} ${text}`).join(" ");
    return `${total.name} = ${sum.replace(/^\+ /, "").replace(/^− /, "−")}`;
  }

  private productAt(row: number, without?: Part): number {
    let product = this.formula.constant;
    for (const part of this.formula.factors) {
      if (part !== without)
        product *= part.weight === 1 ? valueOf(part, row) : valueOf(part, row) ** part.weight;
    }
    return product;
  }

  private sumAt(row: number, without?: Part): number {
    let sum = 0;
    for (const part of this.formula.addends)
      if (part !== without) sum += part.weight * part.column.values[row];
    return sum;
  }
}

function describeProduct(constant: number, factors: readonly Part[]): string {
  const describe = ({ column: { name }, rate, weight }: Part): string => {
    const base =
      rate === 0 ? name : `(1 ${rate < 0 ? "−" : "+"} ${name}${Math.abs(rate) === 1 ? "" : " / 100"})`;
    return Math.abs(weight) === 1 ? base : `${base}^${Math.abs(weight)}`;
  };
  const above = factors.filter(({ weight }) => weight > 0).map(describe);
  if (constant !== 1 || above.length === 0) above.unshift(formatValue(constant, 5));
  return [above.join(" × "), ...factors.filter(({ weight }) => weight < 0).map(describe)].join(" / ");
}
