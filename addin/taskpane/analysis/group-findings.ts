import { shiftFindings } from "../../../engine/series/explain";
import { RobustError } from "../../../engine/core/errors";
import { countOf, formatCount, listOf, quote } from "../../../engine/core/wording";
import type { Remark } from "../../../engine/findings";
import type { Voice } from "../../../engine/findings/voice";
import type { OutputCell } from "../../cells/cell";
import { termNames } from "../../cells/fit-cells";
import type { Group } from "../../cells/partition";
import type { RegressionDataset } from "../../cells/read-data";
import { numberCell } from "../../cells/result-cells";
import type { Settings } from "../../cells/settings";
import { PROCEDURES } from "../../procedures";
import {
  falseAlarmNote,
  type Grouping,
  groupRequest,
  rowsOfGroup,
  runGroup,
} from "../../procedures/by-group";
import { prepare } from "../../procedures/perform";
import { readOptions } from "../../procedures/read-options";
import { formatAs } from "../parts/cell-format";
import type { ResultTable } from "./analysis";
import type { Context, Found } from "./context";
import { fitFormulas } from "./fit-formulas";
import { expectationsOf, flagFindings, numericPredictors } from "./flag-findings";
import { asJudged, judgeByAuto, judgeByFit, type Judgement, restsOnTies } from "./judgement";
import { plainWarnings } from "./plain-warnings";
import { responseScale } from "./response-scale";
import type { SourceTable } from "./source-table";
import { responseVoice } from "./voice";

/** As many as fit across a narrow pane. */
const SHOWN_TERMS = 3;

interface GroupFit {
  readonly model: RegressionDataset;
  readonly judgement: Judgement;
  readonly warnings: readonly Remark[];
  readonly coefficients?: ReadonlyMap<string, number>;
}

interface FittedGroup extends GroupFit {
  readonly name: string;
  /** Rows of the range. */
  readonly rows: Int32Array;
}

function fitGroup(grouping: Grouping, group: Group): { made: GroupFit } | { problem: string } {
  const { choices } = grouping;
  if (choices.method === "AUTO") {
    return runGroup(PROCEDURES.auto, grouping, group, ({ data, result }) => ({
      model: asJudged(data),
      judgement: judgeByAuto(data.y, result),
      warnings: result.remarks,
    }));
  }
  return runGroup(PROCEDURES.fit, grouping, group, ({ data, result, options }) => {
    if (restsOnTies(data.y, result))
      throw new RobustError("degenerate", `${data.responseName} repeats itself too much to judge rows by.`);
    const unpowered = { ...choices, options: { ...options, power: undefined } };
    const plain = options.power ? prepare(PROCEDURES.fit, grouping.requestFor(group), unpowered).data : data;
    return {
      model: data,
      judgement: judgeByFit(result, responseScale(plain, options)),
      warnings: result.remarks,
      coefficients: new Map(termNames(data, result).map((name, term) => [name, result.coefficients[term]])),
    };
  });
}

/** A group's fit counts its own rows, and `voice` counts all the `rows` in use. */
function voiceWithin(voice: Voice, group: FittedGroup, rows: Int32Array): Voice {
  return { ...voice, row: (row) => voice.row(rows.indexOf(group.rows[row])) };
}

/** The groups that run in time, as the series of one table. */
function joinSeries(
  groups: readonly FittedGroup[],
  rows: Int32Array,
  stamps: Float64Array,
): Judgement["series"] {
  const timed = groups.flatMap(({ name, rows: own, judgement: { series } }) =>
    series ? [{ name, own, series }] : [],
  );
  if (timed.length === 0) return undefined;
  const places = new Map(Array.from(rows, (row, place) => [row, place]));
  const at = (own: Int32Array, row: number): number => places.get(own[row]) ?? 0;
  return {
    ...timed[0].series,
    stamps,
    series: timed.flatMap(({ name, own, series }) =>
      series.series.map((part) => ({
        name: part.name ? `${name}, ${part.name}` : name,
        rows: part.rows.map((row) => at(own, row)),
      })),
    ),
    shifts: timed.flatMap(({ name, own, series }) =>
      series.shifts.map((shift) => ({
        ...shift,
        series: shift.series ? `${name}, ${shift.series}` : name,
        row: at(own, shift.row),
      })),
    ),
    causes: new Map(
      timed.flatMap(({ own, series }) =>
        [...series.causes].map(([row, cause]) => [at(own, row), cause] as const),
      ),
    ),
  };
}

/** The groups' rows back in the order of the sheet. */
function joinGroups(groups: readonly FittedGroup[], height: number) {
  const groupAt = new Int32Array(height).fill(-1);
  const placeAt = new Int32Array(height);
  groups.forEach(({ rows }, group) =>
    rows.forEach((row, place) => ([groupAt[row], placeAt[row]] = [group, place])),
  );
  const rows = Int32Array.from(groupAt.keys()).filter((row) => groupAt[row] >= 0);
  const gather = (pick: (group: FittedGroup) => ArrayLike<number> | undefined): Float64Array => {
    const parts = groups.map(pick);
    return Float64Array.from(rows, (row) => parts[groupAt[row]]?.[placeAt[row]] ?? NaN);
  };
  const among = (pick: (own: Judgement) => readonly number[]): number[] => {
    const picked = new Set(
      groups.flatMap((group) => pick(group.judgement).map((place) => group.rows[place])),
    );
    return [...rows.keys()].filter((place) => picked.has(rows[place]));
  };
  const [actual, expected, low, high, scores] = (
    ["actual", "expected", "low", "high", "scores"] as const
  ).map((name) => gather(({ judgement }) => judgement[name]));
  const judgement: Judgement = {
    ...{ actual, expected, low, high, scores },
    outliers: among(({ outliers }) => outliers),
    borderline: among(({ borderline }) => borderline),
    reasonOf: (place, voice) => {
      const group = groups[groupAt[rows[place]]];
      return group.judgement.reasonOf(placeAt[rows[place]], voiceWithin(voice, group, rows));
    },
    series: joinSeries(
      groups,
      rows,
      gather(({ judgement: own }) => own.series?.stamps),
    ),
  };
  return { rows, ofRow: rows.map((row) => groupAt[row]), judgement, gather };
}

/** The sum of the flagged rows' misses, in the units of the response. */
function amountOff({ judgement: { outliers, actual, expected } }: GroupFit): number {
  return outliers.reduce((sum, row) => sum + Math.abs(actual[row] - expected[row]), 0);
}

function coefficientTable(heading: string, groups: readonly FittedGroup[]): ResultTable[] {
  const terms = [...new Set(groups.flatMap(({ coefficients }) => [...(coefficients?.keys() ?? [])]))];
  const shown = terms.slice(0, SHOWN_TERMS);
  const cells = groups.map(({ name, coefficients }) => [
    name,
    ...shown.map((term) => numberCell(coefficients?.get(term) ?? NaN)),
  ]);
  const note =
    terms.length > shown.length
      ? "The first terms are shown. A report as live formulas has them all."
      : undefined;
  return terms.length > 0
    ? [{ title: "Coefficients", cells: [[heading, ...shown], ...cells], note, folded: true }]
    : [];
}

/** Groups by a date are named by it, not by its serial number. */
function namer(
  { selection, formatOf }: Pick<SourceTable, "selection" | "formatOf">,
  [heading]: readonly string[],
): (label: OutputCell) => string {
  const format = formatOf(selection.names.indexOf(heading));
  return (label) => (typeof label === "number" ? formatAs(label, format, 15) : String(label));
}

/** A fit of its own for each group, told from the side of the groups with most wrong in them. */
export function groupFindings(context: Context, settings: Settings): Found {
  const request = context.request(settings);
  const choices = readOptions(PROCEDURES.outliers, request, ["by"]);
  const grouping = groupRequest(PROCEDURES.outliers, request, choices);
  const { target } = grouping;
  const whole = context.table(target);
  const nameOf = namer(
    { selection: whole.selection, formatOf: (column) => whole.formatOf(column) },
    target.names,
  );
  const groups: FittedGroup[] = [];
  const unfitted: [name: string, problem: string][] = [];
  let done = 0;
  for (const group of target.groups) {
    const outcome = fitGroup(grouping, group);
    const [name, own] = [nameOf(group.label), rowsOfGroup(target, group)];
    if ("problem" in outcome) unfitted.push([name, outcome.problem]);
    else groups.push({ ...outcome.made, name, rows: outcome.made.model.rows.map((row) => own[row]) });
    context.onProgress?.((done += group.rows.length) / target.rows.length);
  }
  if (groups.length === 0) {
    const [[name, problem]] = unfitted;
    throw new RobustError("too-few-rows", `No group could be analysed. For ${quote(name)}: ${problem}`);
  }
  const countIn = ({ judgement }: GroupFit): number => judgement.outliers.length;
  groups.sort((left, right) => countIn(right) - countIn(left) || amountOff(right) - amountOff(left));

  const { rows, ofRow, judgement, gather } = joinGroups(groups, target.height);
  const table = context.table({ rows });
  const [first] = groups;
  const [only] = groups.every(({ model }) => model.codings.length === 1)
    ? numericPredictors(table, first.model)
    : [];
  const along = only && {
    ...only,
    values: gather(
      ({ model }) =>
        numericPredictors({ selection: table.selection, axisOf: () => only.axis }, model)[0]?.values,
    ),
  };
  const heading = target.names.join(" / ");
  const affected = groups.filter(countIn).length;
  const flags = flagFindings(
    table,
    judgement,
    `, in ${formatCount(affected)} of ${countOf(groups.length, "group")}`,
  );
  const notes = groups.flatMap((group) =>
    plainWarnings(
      [...group.warnings, ...group.model.warnings],
      voiceWithin(responseVoice(table), group, rows),
    ).map((note) => [group.name, note]),
  );
  const lost = { reason: "not used in its group", count: target.rows.length - rows.length, examples: [] };
  return {
    data: { rows, skips: [...target.skips, lost], warnings: [...grouping.warnings], notes: [] },
    ...flags,
    explanation: [
      `Each ${listOf([...target.names])} has a fit of its own.${affected > 1 && countIn(first) > countIn(groups[1]) ? ` ${first.name} has the most outliers: ${formatCount(countIn(first))}.` : ""}`,
      ...(affected > 0
        ? [falseAlarmNote(groups.length, rows.length, choices.method === "AUTO", choices.options)]
        : []),
      ...plainWarnings(shiftFindings(judgement.series?.shifts ?? []), responseVoice(table)),
    ].filter(Boolean),
    warnings:
      unfitted.length > 0
        ? [
            `${countOf(unfitted.length, "group")} could not be analysed. See "Notes on groups" for what to do.`,
          ]
        : [],
    rowLists: flags.rowLists?.map((list) => ({ ...list, folded: list.title !== "Outliers" })),
    groups: {
      table: {
        title: "Groups, the worst first",
        cells: [
          [heading, "Outliers", "Rows"],
          ...groups.map((group) => [group.name, countIn(group), group.rows.length]),
        ],
        note: "Groups with as many outliers are in order of how far off these are.",
      },
      ofRow,
      expectations: expectationsOf(table, judgement, along),
      series: judgement.series,
    },
    tables: [
      ...coefficientTable(heading, groups),
      ...(unfitted.length + notes.length > 0
        ? [{ title: "Notes on groups", cells: [[heading, "Note"], ...unfitted, ...notes], folded: true }]
        : []),
    ],
    sections: [],
    settings,
    ...fitFormulas(settings),
  };
}
