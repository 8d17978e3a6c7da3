import { fitAuto, predictAuto } from "../../engine/auto";
import { RobustError } from "../../engine/core/errors";
import { markedLevels } from "../cells/coding";
import type { RegressionDataset } from "../cells/read-data";
import { readNewRecords } from "../cells/read-new-rows";
import { OPEN_MODEL } from "./inputs";
import type { Options } from "./options";
import { procedure } from "./procedure";

/** The response by itself, without the row numbers that stand in for a missing known_x. */
export function alone(data: RegressionDataset): RegressionDataset {
  return { ...data, names: [], x: { rowCount: data.y.length, columnCount: 0, values: new Float64Array() } };
}

/** With a season and no dates, the row numbers tell the time, so that a blank keeps its place. */
const isInOrder = ({ counter }: RegressionDataset, { period }: Options<"period">): boolean =>
  counter !== undefined && (period ?? []).some((rows) => rows > 0);

/** The places in `x` of the columns whose texts or formats are those of dates. */
function datesAmong({ codings, counter }: RegressionDataset, formatted: readonly number[] = []): number[] {
  let next = 0;
  return codings.flatMap(({ index, levels, logged, isDate }) => {
    const place = next;
    next += levels?.length ?? 1;
    return !counter && !levels && !logged && (isDate || formatted.includes(index)) ? place : [];
  });
}

export const auto = procedure({
  name: "auto",
  input: OPEN_MODEL,
  options: () => ["seed", "sensitivity", "period"],
  run({ data, options, reading: { intercept, dateColumns, locale } }) {
    const known = data.counter
      ? isInOrder(data, options)
        ? { ...data, names: ["position"] }
        : alone(data)
      : data;
    return fitAuto(
      {
        ...known,
        marks: markedLevels(data.codings),
        dateColumns: datesAmong(data, dateColumns),
        date1904: locale?.date1904,
      },
      { ...options, intercept },
    );
  },
});

/** New rows, judged by the automatic fit of the known ones. */
export const score = procedure({
  name: "score",
  input: OPEN_MODEL,
  options: auto.options,
  takesNewRows: true,
  run({ data, options, ranges, newReading, use }) {
    if (!ranges.newY)
      throw new RobustError("invalid-input", "new_y is missing. Point it at the new values to judge.");
    const target = readNewRecords(ranges.newY, ranges.newX, data, newReading);
    const next = data.x.values[data.y.length - 1] - (target.headerRow ?? -1);
    const x = isInOrder(data, options) ? Array.from(target.rows, (row) => [next + row]) : target.x;
    const {
      outliers = [],
      scores = [],
      reasons = [],
      ...ranged
    } = predictAuto(use(auto), x, { y: target.y, weights: target.weights });
    return { ...ranged, outliers, scores, reasons, target };
  },
});
