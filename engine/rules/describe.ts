// Writes a formula as a person would, in the table's own names.
import { formatValue } from "../findings/voice";
import type { Formula, Operation, Step } from "./formula";

/** A multiple with more digits is not worth reading. */
const MAX_DIGITS = 6;
/** A longer sum of neighbouring columns shows only its ends. */
const MAX_SHOWN = 6;

interface Term {
  readonly weight: number;
  readonly text: string;
}

const TERMS: Partial<Record<Operation, (name: string) => string>> = {
  plus: (name) => name,
  square: (name) => `${name}²`,
  ln: (name) => `ln(${name})`,
  lnOfOneMore: (name) => `ln(1 + ${name})`,
  log10: (name) => `log10(${name})`,
};

const hasDigits = (value: number, digits: number): boolean =>
  Math.abs(Number(value.toPrecision(digits)) / value - 1) < 1e-12;

function multiple(size: number, text: string): string {
  if (size === 1) return text;
  const isDivisor = size < 1 && hasDigits(1 / size, 4) && (!hasDigits(size, 4) || hasDigits(100 / size, 1));
  return isDivisor && size !== 0.2 && size !== 0.05
    ? `${text} / ${formatValue(1 / size, 4)}`
    : `${formatValue(size, MAX_DIGITS)} × ${text}`;
}

function sumOf(terms: readonly Term[]): string {
  return [...terms]
    .sort((first, second) => Math.sign(second.weight) - Math.sign(first.weight))
    .map(({ weight, text }) => {
      const size = Math.abs(weight);
      const shown =
        terms.length > 1 && hasDigits(size, 4) && size !== 1 ? `${size} × ${text}` : multiple(size, text);
      return `${weight < 0 ? "−" : "+"} ${shown}`;
    })
    .join(" ")
    .replace(/^\+ /, "")
    .replace(/^− /, "−");
}

/** Several terms as one, in brackets, with the multiple that they share outside. */
function bracketed(terms: readonly Term[]): Term {
  if (terms.length === 1) return terms[0];
  const size = Math.abs(terms[0].weight);
  const weight = terms.every((each) => Math.abs(each.weight) === size) ? size : 1;
  return { weight, text: `(${sumOf(terms.map((each) => ({ ...each, weight: each.weight / weight })))})` };
}

function joined({ weight: soFar, text }: Term, { operation, column: { name }, weight }: Step): Term {
  if (operation === "share") return { weight, text: `${text} / (${text} + ${name})` };
  if (operation === "change")
    return {
      weight: Math.abs(weight),
      text: `(${weight > 0 ? `${text} − ${name}` : `${name} − ${text}`}) / ${name}`,
    };
  const rate = `(1 ${weight < 0 ? "−" : "+"} ${name}${Math.abs(weight) === 1 ? "" : " / 100"})`;
  const factor = { times: `× ${name}`, over: `/ ${name}`, overSquare: `/ ${name}²` }[operation as string];
  return { weight: soFar, text: `${text} ${factor ?? `× ${rate}`}` };
}

const isLongRun = (steps: readonly Step[]): boolean =>
  steps.length > MAX_SHOWN &&
  steps.every(
    ({ column, weight }, place) =>
      weight === steps[0].weight && column.index === steps[0].column.index + place,
  );

export function describe({ total, steps, offset }: Formula): string {
  const [first] = steps;
  if (steps.length === 1 && !hasDigits(first.weight, MAX_DIGITS) && !hasDigits(1 / first.weight, 4))
    return `${total.name} = about ${formatValue(first.weight)} × ${first.column.name}`;
  let terms: Term[] = [];
  for (const step of steps) {
    const text = TERMS[step.operation]?.(step.column.name);
    terms = text ? [...terms, { weight: step.weight, text }] : [joined(bracketed(terms), step)];
  }
  if (isLongRun(steps)) terms.splice(1, terms.length - 2, { weight: first.weight, text: "…" });
  const size = Math.abs(terms[0].weight);
  if (size !== 1 && terms.every(({ weight }) => Math.abs(weight) === size)) terms = [bracketed(terms)];
  if (offset !== 0)
    terms.push({ weight: Math.sign(offset), text: formatValue(Math.abs(offset), MAX_DIGITS) });
  return `${total.name} = ${sumOf(terms)}`;
}
