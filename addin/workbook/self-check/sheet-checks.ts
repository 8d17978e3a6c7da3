import { displayAddress } from "../a1";
import { onSheet, rangeAt } from "../batch";
import { addChart, chartNumbers, drawChart, type NativeChart } from "../chart";
import { findDataAt } from "../find-data";
import { hasHighlights, highlightFindings, highlightRows } from "../highlight";
import { type Check, line, OUTLIER_ROW, ROWS, show, verdict } from "./check";

export const protectedTableIsFound: Check = async (sheet) => {
  const data = await sheet.write(line(ROWS));
  await onSheet(data, ({ protection }) => protection.protect());
  const found = await findDataAt(displayAddress({ ...data, rowCount: 1, columnCount: 1 })).catch(
    () => undefined,
  );
  await onSheet(data, ({ protection }) => protection.unprotect());
  return found?.range.rowCount === ROWS
    ? verdict(true, "One cell was enough to find the table.")
    : { outcome: "note", detail: "One cell was not enough. On a protected sheet, select the whole table." };
};

export const formatsAreKept: Check = async (sheet) => {
  const formats = ["#,##0.00", "0.0%", "0.00E+00", "yyyy-mm-dd"];
  const cells = await sheet.write([formats.map(() => 45_000)]);
  const kept = await onSheet(cells, async (scratch, context) => {
    rangeAt(scratch, cells).numberFormat = [formats];
    const range = rangeAt(scratch, cells).load("numberFormat");
    await context.sync();
    return range.numberFormat[0].map((format) => String(format).replaceAll("\\", ""));
  });
  const changed = formats.flatMap((format, i) => (kept[i] === format ? [] : `${format} became ${kept[i]}`));
  return verdict(changed.length === 0, `${changed.join("; ") || `Unchanged: ${formats.join("  ")}`}.`);
};

export const textStaysText: Check = async (sheet) => {
  const labels = ["=x", "=1+1", "+A1", "-x", "@x", "1-2", "007", "5%", "'x", "TRUE", "#N/A"];
  const cells = await sheet.read(await sheet.write(labels.map((label) => [label])));
  const changed = labels.flatMap((label, i) =>
    cells[i][0] === label ? [] : [`${label} became ${show(cells[i][0])}`],
  );
  return verdict(changed.length === 0, `${changed.join("; ") || `Unchanged: ${labels.join("  ")}`}.`);
};

export const highlightsComeAndGo: Check = async (sheet) => {
  const rows = line(ROWS);
  const data = await sheet.write(rows);
  await highlightFindings({
    range: data,
    across: false,
    variables: [0, 1],
    cellAt: (row, column) => rows[row][column],
    // So many rows take several rules on one range.
    marks: [
      { record: 1, variable: 0 },
      ...[3, 5, OUTLIER_ROW, 9, 11, 13, 15, 17].map((record) => ({ record })),
    ],
    owner: "check",
  });
  if (!(await hasHighlights(data, "outliers"))) return verdict(false, "The rule was not found again.");
  await highlightRows(data, [1, 3, OUTLIER_ROW], "brush");
  await highlightRows(data, [], "brush");
  await highlightRows(data, [], "outliers");
  const removed = !(await hasHighlights(data, "outliers")) && !(await hasHighlights(data, "brush"));
  return verdict(
    removed,
    `Stacked rules and one of separate rows were added and ${removed ? "removed" : "could not be removed"}.`,
  );
};

const POINTS = { inLegend: true, x: [1, 2, 3], y: [1, 10, 100], color: "#0F6CBD" };
const CHART: NativeChart = {
  title: "Check",
  x: { title: "x", min: 0, numberFormat: "0.0" },
  y: { title: "y", log: true },
  series: [
    { ...POINTS, name: "Line", look: { line: "Dash", size: 1 } },
    { ...POINTS, name: "Points", look: { marker: "Circle", size: 5 } },
  ],
};

export const chartIsDrawn: Check = async (sheet) => {
  const area = await sheet.write(chartNumbers(CHART));
  const draw = (scratch: Excel.Worksheet): Promise<void> => {
    const source = { sheet: scratch, area };
    return drawChart(addChart(scratch, source), CHART, source, { left: 0, top: 0, width: 300, height: 200 });
  };
  return onSheet(area, draw).then(
    () => verdict(true, "Excel accepted a chart with points, a line and a logarithmic axis."),
    (error: Error) => ({ outcome: "note", detail: `Reports will hold pictures instead. ${error.message}` }),
  );
};
