/** A report whose every figure is a formula. Each table has its own columns, so that all are free to grow. */
import type { OutputCell } from "../../cells/cell";
import { cellAt, type PackedGrid, rowAt } from "../../cells/packed-grid";
import { type Block, formulaLiteral, type WritableCell } from "../../workbook";
import type { SummaryFormula } from "../analysis/analysis";
import type { Result } from "../data/result";
import type { TaskControls } from "../parts/use-task";
import { evaluateAll, type FormulaOutput } from "./formula-output";
import { callText, formulaOf, joined, keepingBlanks, referenceTo } from "./formula-text";
import { formatFor, tableFormats } from "./number-formats";
import { caption, heading, nounOf, settingsOf, titleBlock, today } from "./report-parts";
import { placeOf, recordAt, sourceCell, sourceFormat } from "./source-cells";

/** The list of outliers gets its number formats for this many rows more than it has. */
const SPARE_ROWS = 200;
const PREVIEWED_ROWS = 200;
/** The row results that are listed beside an outlier, by their headings. The first are in the response's units. */
const IN_RESPONSE_UNITS: readonly OutputCell[] = ["Expected", "Fitted", "Low", "High"];
const LISTED: readonly OutputCell[] = [...IN_RESPONSE_UNITS, "Distance", "Reason"];

interface ListPart {
  readonly title: string;
  readonly expression: string;
  readonly valueAt: (record: number) => OutputCell;
  readonly format?: string;
  readonly inResponseUnits?: boolean;
}

/** The sentence that says which model was chosen. Groups each have their own, in a table with headings. */
const isForm = (values: PackedGrid): boolean => cellAt(values, 0, 0) === "Form";

function summaryBlocks(
  { id, title }: SummaryFormula,
  { cell, values }: FormulaOutput,
  aside: boolean,
): Block[] {
  const preview = Array.from({ length: Math.min(values.height, PREVIEWED_ROWS) }, (_, row) =>
    rowAt(values, row),
  );
  const header = !isForm(values) && values.height > 1 && preview[0].every((one) => typeof one === "string");
  // A place in the list of cells may come to hold a value of any size, which fixed decimals could show as 0.
  const isCells = id === "ROBUST.CELLS";
  const numberFormats = isCells
    ? []
    : tableFormats(header ? preview : [preview[0].map(() => ""), ...preview]);
  return [
    {
      kind: "heading",
      text: isCells ? `${title}, with rows counted from the top of the table` : title,
      aside,
    },
    { kind: "table", cells: [[cell()]], header, preview, numberFormats },
  ];
}

/** The count and the list of outliers, if one of the row results is a flag. */
function outlierBlocks(result: Result, outputs: readonly FormulaOutput[]): Block[] {
  const { selection, survey, analysis } = result;
  const { across, top, bottom, response, span } = selection;
  const upright = (text: string): string => (across ? `TRANSPOSE(${text})` : text);
  const nameOf = (place: number): string => `result_${place + 1}`;
  const columns = outputs.flatMap(({ values }, place) =>
    recordAt(values, (survey.headerRow ?? top) - top, across).map((first, column) => ({
      place,
      title: survey.headerRow === undefined ? "" : String(first),
      expression: `INDEX(${nameOf(place)},0,${column + 1})`,
      valueAt: (record: number) => recordAt(values, record - top, across)[column],
    })),
  );
  const flag = columns.find(({ valueAt }) =>
    analysis.sourceRows.some((record, at) => at < PREVIEWED_ROWS && typeof valueAt(record) === "boolean"),
  );
  if (!flag) return [];

  // After a transformation the fitted values are not in the units of the cells.
  const isComparable = ({ place, title }: (typeof columns)[number]): boolean =>
    title !== "Fitted" || (analysis.rowFormulas[place].settings.power ?? 1) === 1;
  const listed = columns.filter((column) => LISTED.includes(column.title) && isComparable(column));
  const fromSource = (column: number, title: string): ListPart => ({
    title,
    expression: upright(keepingBlanks(referenceTo(result, column))),
    valueAt: (record) => sourceCell(result, record, column),
    format: sourceFormat(result, column),
  });
  const parts: ListPart[] = [
    ...analysis.labelColumns.map((label) => fromSource(label, survey.columns[label].name)),
    {
      title: across ? "Column number" : "Row",
      expression: upright(`${across ? "COLUMN" : "ROW"}(${referenceTo(result, response ?? span[0])})`),
      valueAt: (record) => placeOf(result, record),
      format: "General",
    },
    ...(response === undefined ? [] : [{ ...fromSource(response, "Actual"), inResponseUnits: true }]),
    ...listed.map((column) => ({ ...column, inResponseUnits: IN_RESPONSE_UNITS.includes(column.title) })),
  ];
  const given = (places: readonly number[], expression: string): string => {
    const names = [...new Set(places)].map(
      (place) => `${nameOf(place)},${upright(callText(analysis.rowFormulas[place], result))}`,
    );
    return formulaOf(`LET(${names.join(",")},${expression})`);
  };

  const flagged = Array.from(analysis.sourceRows).filter((record) => flag.valueAt(record) === true);
  const sampled = [...flagged, ...analysis.sourceRows.subarray(0, PREVIEWED_ROWS)].slice(0, PREVIEWED_ROWS);
  const preview = sampled.map((record) => parts.map(({ valueAt }) => valueAt(record)));
  const numbersOf = (part: ListPart): number[] =>
    Array.from(analysis.sourceRows.subarray(0, PREVIEWED_ROWS), (record) => Number(part.valueAt(record)));
  const [actual = []] = parts.filter((part) => part.inResponseUnits).map(numbersOf);
  // Expected values are not whole even where the actual ones are.
  const unitFormat =
    sourceFormat(result, response) ??
    formatFor(
      parts
        .filter((part) => part.inResponseUnits)
        .slice(0, 2)
        .flatMap(numbersOf),
      3,
      actual,
    );
  const numberFormats = parts.map((part) =>
    part.inResponseUnits ? unitFormat : (part.format ?? formatFor(numbersOf(part))),
  );
  const isFlagged = `${flag.expression}=TRUE`;
  const count = `"Flagged as outliers: "&SUM(--(${isFlagged}))&" of "&SUM(--ISLOGICAL(${flag.expression}))&${formulaLiteral(` ${nounOf(result).toLowerCase()}s.`)}`;
  const list = `FILTER(${joined(parts.map(({ expression }) => expression))},${isFlagged},"None")`;
  const spill = { rowCount: Math.min(bottom - top, flagged.length + SPARE_ROWS), columnCount: parts.length };
  const titles = parts.map(({ title }) => title);
  return [
    { kind: "finding", text: { formula: given([flag.place], count) } },
    heading("Outliers, in the order of the table"),
    {
      kind: "table",
      cells: [
        titles,
        [
          {
            formula: given(
              [flag, ...listed].map(({ place }) => place),
              list,
            ),
            spill,
          },
        ],
      ],
      preview: [titles, ...preview],
      numberFormats,
    },
  ];
}

/** Where no formula can word the finding afresh, it carries its date. */
function findingOf(result: Result): WritableCell {
  const { summaryFormulas, headline } = result.analysis;
  const cells = summaryFormulas.find(({ id }) => id === "ROBUST.CELLS");
  if (!cells) return `On ${today()}: ${headline}`;
  // COUNT skips errors, so a formula that has failed would read as an all-clear. So would a bare 0 where nothing
  // could be checked: with no cell to list, the formula's own sentence follows.
  const scope = 'IF(COUNT(INDEX(found,0,1))=0," "&INDEX(found,2,6),"")';
  const count = `IF(ISERROR(INDEX(found,1,1)),INDEX(found,1,1),"Suspect cells: "&COUNT(INDEX(found,0,1))&"."&${scope})`;
  return { formula: formulaOf(`LET(found,${callText(cells, result)},${count})`) };
}

export async function liveBlocks(result: Result, controls: TaskControls): Promise<Block[]> {
  const { summaryFormulas, rowFormulas } = result.analysis;
  const summaries = await evaluateAll(summaryFormulas, result, controls);
  const outliers = outlierBlocks(result, await evaluateAll(rowFormulas, result, controls));
  const [finding = { kind: "finding", text: findingOf(result) }, ...list] = outliers;
  const hasList = list.length > 0;
  return [
    titleBlock(result),
    caption(
      `Formulas keep this report up to date with the sheet "${result.source.range.sheetName}". They need the Robust Analysis add-in.`,
    ),
    finding,
    ...summaries.flatMap(({ values }, place): Block[] => {
      if (!isForm(values)) return [];
      const formula = formulaOf(`INDEX(${callText(summaryFormulas[place], result)},1,2)`);
      return [{ kind: "note", text: { formula }, preview: String(cellAt(values, 0, 1)) }];
    }),
    ...list,
    ...summaries.flatMap((output, place) =>
      summaryBlocks(summaryFormulas[place], output, hasList || place > 0),
    ),
    { kind: "heading", text: "Settings when the report was made", aside: true },
    { kind: "table", cells: settingsOf(result), header: false },
  ];
}
