import type * as Engine from "../../engine";
import { allRows } from "../../engine/core/random";
import { toNumbers } from "../../engine/core/table";
import { ellipsoidOf } from "../../engine/multivariate/ellipsoid";
import { plainForwardSearch } from "../../test/support/plain-forward-search";
import { type Data, rowsOf } from "./data";

/** Does the work to be timed, and returns how to work out one number from the result afterwards. */
type Task = (engine: typeof Engine, data: Data) => () => number;

const task =
  <Result>(
    run: (engine: typeof Engine, data: Data) => Result,
    read: (result: Result, data: Data) => number,
  ): Task =>
  (engine, data) => {
    const result = run(engine, data);
    return () => read(result, data);
  };

/** The last rows, which are clean. */
const cleanStart = ({ x }: Data): number[] => toNumbers(allRows(x.rowCount).subarray(-x.columnCount - 1));

const sumOfSecondHalf = (curve: number[], { y }: Data): number =>
  curve.slice(-y.length / 2).reduce((sum, value) => sum + value);

function determinantOf(subset: number[], { x }: Data): number {
  const points = { ...x, dimension: x.columnCount, tolerance: 0 };
  return Math.exp(ellipsoidOf(points, Int32Array.from(subset)).logDeterminant);
}

/** Every column on a scale that needs the logarithm. */
const skewed = ({ x }: Data): Engine.FlatTable => ({
  ...x,
  values: x.values.map((value) => Math.exp(value / 4)),
});

const withResponse = ({ x, y }: Data): Engine.FlatTable => {
  const columnCount = x.columnCount + 1;
  const values = new Float64Array(x.rowCount * columnCount);
  for (let row = 0; row < x.rowCount; row++) {
    values.set(x.values.subarray(row * x.columnCount, (row + 1) * x.columnCount), row * columnCount);
    values[(row + 1) * columnCount - 1] = y[row];
  }
  return { rowCount: x.rowCount, columnCount, values };
};

// prettier-ignore
export const TASKS = {
  LTS: task((engine, data) => engine.fitLts(data), ({ raw }) => raw.objective),
  MM: task((engine, data) => engine.fitMM(data), (fit) => fit.uncorrectedScale),
  MCD: task((engine, { x }) => engine.fitMcd(x), ({ raw }, data) => determinantOf(raw.subset, data)),
  S: task((engine, data) => engine.fitS(data), ({ scale }) => scale),
  ltsError: task(
    (engine, data) => engine.fitLts(data),
    ({ coefficients }) => Math.max(...coefficients.map((value) => Math.abs(value - 1))),
  ),
  monitor: task((engine, data) => engine.monitorRegression(data), ({ lastRobust }) => lastRobust),
  forward: task((engine, data) => engine.forwardSearch(data), ({ outliers }) => outliers.length),
  forwardFromStart: task(
    (engine, data) => engine.forwardSearch(data, { start: cleanStart(data) }),
    ({ trace }, data) => sumOfSecondHalf(trace.minDeletionResidual, data),
  ),
  plainForward: task(
    (_, data) => plainForwardSearch({ x: rowsOf(data.x), y: data.y }, cleanStart(data)),
    ({ minimum }, data) => sumOfSecondHalf(minimum, data),
  ),
  fan: task((engine, data) => engine.fanPlot(data), ({ lambda }) => lambda),
  multivariateFan: task(
    (engine, data) => engine.multivariateFanPlot(skewed(data)),
    ({ powers }) => powers.filter((power) => power === 0).length,
  ),
  groups: task((engine, data) => engine.findGroups(data), ({ groupCount }) => groupCount),
  multivariateGroups: task((engine, { x }) => engine.findMultivariateGroups(x), ({ groupCount }) => groupCount),
  auto: task((engine, data) => engine.fitAuto(data), ({ outliers }) => outliers.length),
  check: task((engine, data) => engine.checkTable(withResponse(data)), ({ outliers }) => outliers.length),
};
