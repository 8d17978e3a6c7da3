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
import { required, VALUES } from "./inputs";
import { procedure } from "./procedure";

/** Each added value is a whole new estimate. */
const MOST_ADDED = 1000;

const over = (methods: readonly UnivariateMethod[]) => ({
  input: VALUES,
  methods: methods.map(({ name }) => name),
  options: (method: string) => methods.find(({ name }) => name === method)?.options ?? [],
});

export const location = procedure({
  ...over(LOCATION_METHODS),
  name: "location",
  run: ({ data, method, options }) => robustLocation(data.x.values, { ...options, method }),
});

export const scale = procedure({
  ...over(SCALE_METHODS),
  name: "scale",
  run: ({ data, method, options }) => robustScale(data.x.values, { ...options, method }),
});

export const sensitivity = procedure({
  ...over(LOCATION_METHODS),
  name: "sensitivity",
  takesNewRows: true,
  run({ data, ranges, reading, method, options }) {
    const added = readVariables(required(ranges.newX), { ...reading, header: undefined });
    if (added.x.columnCount > 1 || added.x.rowCount > MOST_ADDED) {
      throw new RobustError(
        "invalid-input",
        `added must be one column or row of at most ${MOST_ADDED} values.`,
      );
    }
    return { added, ...sensitivityCurve(data.x.values, { ...options, method, points: added.x.values }) };
  },
});
