import fc from "fast-check";
import { RobustError } from "../../engine/core/errors";
import { calculate } from "../../scripts/in-process";
import { anyTable, PROPERTY_RUNS } from "../../test/support/any-table";
import { FORMULA_IDS, FORMULAS } from "./formulas";

const isSound = (cell) =>
  typeof cell === "object"
    ? ["#N/A", "#NUM!"].includes(cell?.error)
    : typeof cell === "number"
      ? Number.isFinite(cell)
      : typeof cell === "boolean" || !/\bNaN\b|undefined|Infinity/.test(cell);

test.each(FORMULA_IDS)("%s gives a finite rectangle or a typed error for any cells", async (id) => {
  const { parameters } = FORMULAS[id];
  const property = fc.asyncProperty(anyTable, fc.boolean(), fc.nat(), async (rows, turn, pick) => {
    const orient = (grid) =>
      turn && pick % 3 === 0 ? grid[0].map((_, at) => grid.map((row) => row[at])) : grid;
    const methods = parameters.find(({ name }) => name === "method")?.description.match(/(?<=")\w+(?=")/g);
    const given = {
      known_y: orient(rows.map((row) => row.slice(0, 1))),
      known_x: pick % 7 === 0 ? undefined : orient(rows.map((row) => row.slice(1))),
      x: orient(rows),
      values: orient(rows),
      added: [[1], [1e300]],
      const: pick % 5 !== 0,
      stats: true,
      method: methods?.[pick % methods.length],
    };
    const result = await calculate(id, ...parameters.map(({ name }) => given[name])).catch((error) => {
      if (!(error instanceof RobustError)) throw error;
      return [[error.message]];
    });
    expect(result[0].length).toBeGreaterThan(0);
    expect(result.filter((row) => row.length !== result[0].length || !row.every(isSound))).toEqual([]);
  });
  await fc.assert(property, { numRuns: PROPERTY_RUNS, endOnFailure: true });
});
