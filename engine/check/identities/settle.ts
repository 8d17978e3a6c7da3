// Turns a set of columns that are nearly dependent into the plainest formula that holds.
import { median } from "../../core/select";
import { choleskyInPlace, solveInPlace } from "../../linalg/cholesky";
import { type Identity, isDerived, type Part, valueOf, type Variable } from "./identity";
import { type Ground, verify } from "./verify";

export type Kind = "sum" | "product";

/** A product is a sum of logarithms. */
export function positionOf(kind: Kind, variable: Variable, row: number): number {
  const value = valueOf(variable, row);
  return kind === "sum" ? value : value === 0 ? NaN : Math.log(Math.abs(value));
}

function middleAndScatter(values: readonly number[]): [number, number] {
  const middle = median(values);
  return [middle, median(values.map((value) => Math.abs(value - middle)))];
}

/** Weights that make the variables sum to a constant, by least squares with −1 for the last. */
function regress(kind: Kind, variables: readonly Variable[], rows: readonly number[]): Part[] {
  const size = variables.length - 1;
  const table = rows.map((row) => variables.map((variable) => positionOf(kind, variable, row)));
  const means = variables.map((_, at) => table.reduce((sum, values) => sum + values[at], 0) / table.length);
  const [gram, weights] = [new Float64Array(size * size), new Float64Array(size)];
  for (const values of table) {
    for (let first = 0; first < size; first++) {
      const centred = values[first] - means[first];
      weights[first] += centred * (values[size] - means[size]);
      for (let second = 0; second <= first; second++)
        gram[first * size + second] += centred * (values[second] - means[second]);
    }
  }
  choleskyInPlace(gram, size);
  solveInPlace(gram, size, weights);
  return variables.map((variable, place) => ({ ...variable, weight: place < size ? weights[place] : -1 }));
}

/**
 * The member that reads best as the total: the last if its heading says so, or else the one whose sign stands
 * alone.
 */
function totalAmong(members: readonly Part[]): Part {
  const plain = members.filter(({ rate }) => rate === 0);
  const alone = plain.filter(
    ({ weight }) => members.filter((other) => other.weight * weight > 0).length === 1,
  );
  const last = plain.at(-1) ?? members[0];
  return isDerived(last.column) ? last : (alone.at(-1) ?? last);
}

/** The weights as found, in ever more digits. Powers are whole or halves. */
function roundedParts(kind: Kind, parts: readonly Part[]): Part[][] {
  return (kind === "sum" ? [1, 2, 3, 4, 6, 12] : [2])
    .map((digits) =>
      parts.map((part) => {
        const weight =
          kind === "sum"
            ? Number(part.weight.toPrecision(digits))
            : Math.round(digits * part.weight) / digits;
        return { ...part, weight };
      }),
    )
    .filter((rounded) =>
      rounded.every(({ weight }, place) => Math.abs(weight / parts[place].weight - 1) < 0.1),
    );
}

/** @param seedRows rows on which the variables were found to be dependent */
export function settle(
  kind: Kind,
  variables: readonly Variable[],
  seedRows: readonly number[],
  ground: Ground,
): Identity | undefined {
  const known = ground.rows.filter((row) =>
    variables.every((each) => !Number.isNaN(positionOf(kind, each, row))),
  );
  const sumsOf = (members: readonly Part[]): number[] =>
    known.map((row) => members.reduce((sum, each) => sum + each.weight * positionOf(kind, each, row), 0));
  const sums = sumsOf(regress(kind, variables, seedRows));
  const [middle, scatter] = middleAndScatter(sums);
  const limit = 5 * scatter + 1e-9 * Math.abs(middle);
  const members = regress(
    kind,
    variables,
    known.filter((_, place) => Math.abs(sums[place] - middle) <= limit),
  );
  if (members.some(({ weight }) => !weight || !Number.isFinite(weight))) return undefined;
  const total = totalAmong(members);
  const fitted = members.flatMap((each) =>
    each === total ? [] : { ...each, weight: -each.weight / total.weight },
  );
  const noise = 1e-9 * median(known.map((row) => Math.abs(positionOf(kind, total, row))));
  const candidates = roundedParts(kind, fitted).map((parts) => {
    const [offset, scatter] = middleAndScatter(sumsOf([...parts, { ...total, weight: -1 }]));
    return { parts, offset: -offset, scatter: scatter + noise };
  });
  // A weight or a constant may be rounded only so far as the rows cannot tell.
  const slack = 3 * Math.min(...candidates.map(({ scatter }) => scatter));
  const tried = new Set<string>();

  for (const digits of [0, 2, 3, 4, 6, 12]) {
    for (const { parts, offset, scatter } of candidates) {
      const constant =
        digits === 0
          ? +(kind === "product")
          : Number((kind === "sum" ? offset : Math.exp(offset)).toPrecision(digits));
      const key = `${constant} ${parts.map(({ weight }) => weight).join()}`;
      if (
        scatter > slack ||
        Math.abs((kind === "sum" ? constant : Math.log(constant)) - offset) > slack ||
        tried.has(key)
      )
        continue;
      tried.add(key);
      const freedom =
        +(digits > 0) + (kind === "sum" ? parts.filter(({ weight }) => Math.abs(weight) !== 1).length : 0);
      const [factors, addends] = kind === "sum" ? [[], parts] : [parts, []];
      const identity = verify({ total: total.column, constant, factors, addends }, freedom, ground);
      if (identity) return identity;
    }
  }
  return undefined;
}
