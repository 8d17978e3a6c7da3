/**
 * Evaluates the formulas of conditional formats, for which Univer would take minutes.
 * It knows constants, cells, + - * = <, and the functions ISTEXT, ABS and N.
 */
import { type Cell, isCellError } from "../../../addin/cells/cell";
import { parseAddress } from "../../../addin/workbook/a1";

export type CellReader = (row: number, column: number) => Cell;

/** Its value so many rows and columns from the cell that it was written for. NaN stands for any error. */
type Expression = (cellAt: CellReader, rows: number, columns: number) => Value;
type Value = string | number | boolean | null;

const TOKEN = /"(?:[^"]|"")*"|\$?[A-Z]{1,3}\$?\d+|[\d.]+(?:E[+-]?\d+)?|[A-Z]+\(?|./g;

const numberOf = (value: Value): number => (typeof value === "string" ? NaN : Number(value));

function equal(a: Value, b: Value): Value {
  if (Number.isNaN(a) || Number.isNaN(b)) return NaN;
  if (a === null || b === null) return !a && !b;
  return typeof a === "string" && typeof b === "string" ? a.toLowerCase() === b.toLowerCase() : a === b;
}

/** The loosest first. */
const OPERATORS: readonly Readonly<Record<string, (a: Value, b: Value) => Value>>[] = [
  { "=": equal, "<": (a, b) => (Number.isNaN(a) ? NaN : numberOf(a) < numberOf(b)) },
  { "+": (a, b) => numberOf(a) + numberOf(b), "-": (a, b) => numberOf(a) - numberOf(b) },
  { "*": (a, b) => numberOf(a) * numberOf(b) },
];

const ENCLOSING: Readonly<Record<string, (value: Value) => Value>> = {
  "(": (value) => value,
  "ISTEXT(": (value) => typeof value === "string",
  "ABS(": (value) => Math.abs(numberOf(value)),
  "N(": (value) => (typeof value === "string" ? 0 : Number(value)),
};

function cellExpression(token: string): Expression {
  const [{ rowIndex, columnIndex }] = parseAddress(token)?.areas ?? [];
  const [movesDown, movesRight] = [!/\$\d/.test(token), !token.startsWith("$")];
  return (cellAt, rows, columns) => {
    const cell = cellAt(rowIndex + (movesDown ? rows : 0), columnIndex + (movesRight ? columns : 0));
    return isCellError(cell) ? NaN : cell;
  };
}

function constantOf(token: string): Value {
  if (token.startsWith('"')) return token.slice(1, -1).replaceAll('""', '"');
  // Excel drops the digits of a typed number after the fifteenth.
  if (/^[\d.]/.test(token)) return Number(Number(token).toPrecision(15));
  if (token === "TRUE" || token === "FALSE") return token === "TRUE";
  throw new SyntaxError(token);
}

/** Undefined for a formula that needs more than this knows. */
export function compileRule(formula: string): Expression | undefined {
  const tokens: string[] = formula.slice(1).match(TOKEN) ?? [];
  function operand(): Expression {
    const token = tokens.shift() ?? "";
    if (token === "-") {
      const negated = operand();
      return (...at) => -numberOf(negated(...at));
    }
    if (token in ENCLOSING) {
      const inner = operation(0);
      if (tokens.shift() !== ")") throw new SyntaxError(formula);
      return (...at) => ENCLOSING[token](inner(...at));
    }
    if (/^\$?[A-Z]+\$?\d+$/.test(token)) return cellExpression(token);
    const constant = constantOf(token);
    return () => constant;
  }
  function operation(level: number): Expression {
    if (level === OPERATORS.length) return operand();
    let result = operation(level + 1);
    while (tokens[0] in OPERATORS[level]) {
      const [left, apply, right] = [result, OPERATORS[level][tokens.shift() ?? ""], operation(level + 1)];
      result = (...at) => apply(left(...at), right(...at));
    }
    return result;
  }
  try {
    const expression = operation(0);
    return tokens.length === 0 ? expression : undefined;
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}
