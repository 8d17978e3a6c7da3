// Rounded, counted, rated and 0/1 data: false alarms, and whether one wild value is still found.
import { forwardSearch, multivariateForwardSearch } from "../../engine/forward";
import { fitCovariance } from "../../engine/multivariate";
import { DISCRETE_KINDS, type DiscreteKind, discreteTable } from "../../test/support/discrete";
import { markdownTable } from "../../test/support/markdown";
import { type Cell, type Part, percent, replicatesOf } from "./experiment";

const METHODS = ["FSR", "FSM", "MCD", "MVE", "S", "MM"];
const SHAPES = [
  [20, 1],
  [100, 1],
  [30, 3],
  [200, 3],
];

/** For FSR the first column is the response. */
function flagsOf(method: string, x: number[][]): number[] {
  if (method === "FSR")
    return forwardSearch({ x: x.map((row) => row.slice(1)), y: x.map(([y]) => y) }).outliers;
  if (x.every((row) => `${row}` === `${x[0]}`)) return [];
  return (method === "FSM" ? multivariateForwardSearch(x) : fitCovariance(method, x)).outliers;
}

const cells = (Object.keys(DISCRETE_KINDS) as DiscreteKind[]).map((kind): Cell & { kind: string } => ({
  id: `discrete ${kind}`,
  kind,
  effort: 0.2,
  run(seed) {
    const [rows, columns] = SHAPES[(seed >>> 8) % SHAPES.length];
    const { clean, spoilt } = discreteTable(kind, rows, columns, seed);
    const alarms = METHODS.map((method) => [method, Number(flagsOf(method, clean).length > 0)]);
    // One method a sample, since a search costs far more than this needs.
    const found = flagsOf(METHODS[(seed >>> 16) % METHODS.length], spoilt).includes(0);
    return { ...Object.fromEntries(alarms), found: Number(found) };
  },
}));

export const discreteSize: Part = {
  cells,
  report(resultOf) {
    const lines = cells.map((cell) => {
      const result = resultOf(cell);
      return [
        cell.kind,
        String(replicatesOf(result)),
        ...[...METHODS, "found"].map((name) => percent(result[name])),
      ];
    });
    const shapes = SHAPES.map((shape) => shape.join(" × ")).join(", ");
    const table = markdownTable(["Data", "Samples", ...METHODS, "Wild value found"], lines);
    return {
      markdown: `Discrete data: clean samples with any flag, %. Each has one of the shapes ${shapes}.\n\n${table}`,
    };
  },
};
