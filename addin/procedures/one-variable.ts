import { RobustError } from "../../engine/core/errors";
import {
  LOCATION_METHODS,
  robustLocation,
  robustScale,
  SCALE_METHODS,
  sensitivityCurve,
  type UnivariateMethod,
} from "../../engine/univariate";
import { readVariables } from "../cells/read-data";
import type { ValuesDataset } from "../cells/read-values";
import { required, VALUES } from "./inputs";
import { procedure } from "./procedure";

/** Each added value is a whole new estimate. */
const MOST_ADDED = 1000;

const over = (methods: readonly UnivariateMethod[]) => ({
  input: VALUES,
  methods: methods.map(({ name }) => name),
  options: (method: string) => methods.find(({ name }) => name === method)?.options ?? [],
});

export interface Statistic {
  readonly value: number;
  /** Values such as "<5" that are counted in it. */
  readonly limitsCounted: number;
}

/** A value such as "<5" counts if the answer is the same wherever it lies beyond its limit, as a median often is. */
function withLimits(
  { x: { values }, limits, caveats }: ValuesDataset,
  estimate: (values: Float64Array) => number,
): Statistic {
  if (limits.length > 0) {
    const [least, most] = [Math.min, Math.max].map((pick) => values.reduce((one, other) => pick(one, other)));
    const nearest = limits.map(({ side, value }) =>
      Number.isNaN(value) ? (side === "below" ? least : most) : value,
    );
    const far = 100 * nearest.reduce((widest, value) => Math.max(widest, Math.abs(value)), most - least);
    const [value, ...others] = [undefined, "below", "above"].map((moved) => {
      const placed = limits.map(
        ({ side }, at) => nearest[at] + (side !== moved ? 0 : side === "below" ? -far : far),
      );
      return estimate(Float64Array.from([...values, ...placed]));
    });
    if (others.every((other) => Math.abs(other - value) <= 1e-12 * Math.abs(value)))
      return { value, limitsCounted: limits.length };
    const bias = caveats.find(({ sparesFlags }) => sparesFlags);
    if (bias) throw new RobustError("invalid-input", bias.text);
  }
  return { value: estimate(values), limitsCounted: 0 };
}

export const location = procedure({
  ...over(LOCATION_METHODS),
  name: "location",
  run: ({ data, method, options }) =>
    withLimits(data, (values) => robustLocation(values, { ...options, method })),
});

export const scale = procedure({
  ...over(SCALE_METHODS),
  name: "scale",
  run: ({ data, method, options }) =>
    withLimits(data, (values) => robustScale(values, { ...options, method })),
});

export const sensitivity = procedure({
  ...over(LOCATION_METHODS),
  name: "sensitivity",
  takesNewRows: true,
  run({ data, ranges, reading, method, options }) {
    const added = readVariables(required(ranges.newX), { ...reading, header: undefined, column: undefined });
    if (added.x.columnCount > 1 || added.x.rowCount > MOST_ADDED) {
      throw new RobustError(
        "invalid-input",
        `added must be one column or row of at most ${MOST_ADDED} values.`,
      );
    }
    return { added, ...sensitivityCurve(data.x.values, { ...options, method, points: added.x.values }) };
  },
});
