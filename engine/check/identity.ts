import { formatValue } from "../auto/reasons";
import type { NumberColumn } from "./columns";

/** A column as it enters an identity. With a `rate` it enters as 1 + rate × value, as a discount or a tax does. */
export interface Member {
  readonly column: NumberColumn;
  readonly rate: number;
  /** Its multiple in a sum, or its power in a product. */
  readonly weight: number;
}

export const factorOf = ({ column, rate }: Omit<Member, "weight">, row: number): number =>
  rate === 0 ? column.values[row] : 1 + rate * column.values[row];

/** Relative error that single precision, or seven printed digits, leave in a number. */
const PRECISION = 1e-6;

/** total = constant + Σ weight × part, or total = constant × Π part^weight. */
export class Identity {
  readonly columns: readonly NumberColumn[];
  /** Half the rounding step of each of `columns`; 0 for one taken to be exact. */
  private readonly roundings: readonly number[];

  /** @param exactBelow whole numbers are taken to be counts, and not rounded, in a column whose median is below this */
  constructor(
    readonly kind: "sum" | "product",
    readonly total: NumberColumn,
    readonly parts: readonly Member[],
    readonly constant: number,
    readonly exactBelow: number,
  ) {
    this.columns = [total, ...parts.map(({ column }) => column)];
    this.roundings = this.columns.map(({ digits: { unit }, sorted, kind: sort }, place) => {
      if (unit < 1)
        return place > 0 && exactBelow === Infinity && (kind === "product" || sort !== "measure")
          ? 0
          : unit / 2;
      return Math.abs(sorted[sorted.length >> 1]) < exactBelow ? 0 : unit / 2;
    });
  }

  /** What the parts make in a row; NaN if one is blank. */
  resultAt(row: number): number {
    let result = this.constant;
    for (const part of this.parts) {
      const value = factorOf(part, row);
      if (this.kind === "sum") result += part.weight * value;
      else result *= part.weight === 1 ? value : value ** part.weight;
    }
    return Number.isFinite(result) ? result : NaN;
  }

  /** How much the result moves with the column at `place`. */
  slopeAt(row: number, place: number, result: number): number {
    if (place === 0) return 1;
    const part = this.parts[place - 1];
    if (this.kind === "sum") return Math.abs(part.weight);
    const factor = factorOf(part, row);
    if (factor !== 0) return Math.abs((part.weight * (part.rate || 1) * result) / factor);
    const others = this.parts.filter((other) => other !== part);
    return Math.abs(
      others.reduce((rest, other) => rest * factorOf(other, row) ** other.weight, this.constant),
    );
  }

  /** The most by which rounding can part the total from `result`. */
  toleranceAt(row: number, result: number): number {
    let tolerance = 0;
    for (let place = 0; place < this.columns.length; place++) {
      const { values, digits } = this.columns[place];
      const size = Math.abs(values[row]);
      const precision = digits.unit > PRECISION * size && digits.unit >= 0.01 ? PRECISION / 5 : PRECISION;
      tolerance += this.slopeAt(row, place, result) * (this.roundings[place] + precision * size);
    }
    return tolerance;
  }

  /** The gap between the total and its parts, as a multiple of what rounding allows; NaN if a cell is blank. */
  missAt(row: number): number {
    const result = this.resultAt(row);
    const gap = Math.abs(this.total.values[row] - result);
    return gap === 0 ? 0 : gap / this.toleranceAt(row, result);
  }

  /** The value of the column at `place` that would make the row keep the identity. */
  impliedAt(row: number, place: number): number {
    if (place === 0) return this.resultAt(row);
    const part = this.parts[place - 1];
    const others = this.parts.filter((other) => other !== part);
    const rest = new Identity(this.kind, this.total, others, this.constant, 0).resultAt(row);
    const total = this.total.values[row];
    if (this.kind === "sum") return (total - rest) / part.weight;
    const factor = (total / rest) ** (1 / part.weight);
    return part.rate === 0 ? factor : (factor - 1) / part.rate;
  }

  /** In the table's own names. */
  describe(): string {
    return `${this.total.name} = ${this.kind === "sum" ? this.describeSum() : this.describeProduct()}`;
  }

  private describeSum(): string {
    const terms = [...this.parts]
      .sort((first, second) => Math.sign(second.weight) - Math.sign(first.weight))
      .map(({ column, weight }) => ({
        sign: weight,
        text: Math.abs(weight) === 1 ? column.name : `${formatValue(Math.abs(weight), 5)} × ${column.name}`,
      }));
    const constant = { sign: this.constant, text: formatValue(Math.abs(this.constant), 5) };
    if (this.constant !== 0) terms.splice(terms[0].sign < 0 ? 0 : terms.length, 0, constant);
    const text = terms.map(({ sign, text }) => `${sign < 0 ? "−" : "+"} ${text}`).join(" ");
    return text.replace(/^\+ /, "").replace(/^− /, "−");
  }

  private describeProduct(): string {
    const factor = ({ column: { name }, rate, weight }: Member): string => {
      const base =
        rate === 0 ? name : `(1 ${rate < 0 ? "−" : "+"} ${name}${Math.abs(rate) === 1 ? "" : " / 100"})`;
      return Math.abs(weight) === 1 ? base : `${base}^${Math.abs(weight)}`;
    };
    const above = this.parts.filter(({ weight }) => weight > 0).map(factor);
    if (this.constant !== 1 || above.length === 0) above.unshift(formatValue(this.constant, 5));
    return [above.join(" × "), ...this.parts.filter(({ weight }) => weight < 0).map(factor)].join(" / ");
  }
}
