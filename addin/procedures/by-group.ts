import { attempt, RobustError } from "../../engine/core/errors";
import { countOf, formatCount } from "../../engine/core/wording";
import { columnsOf } from "../cells/column";
import { type Group, type Partition, partition } from "../cells/partition";
import { ColumnFinder } from "../cells/pick-columns";
import type { Dataset } from "../cells/read-data";
import { takeRows, transpose } from "../cells/reshape";
import { uprightModel, uprightTable } from "../cells/shapes";
import { remember } from "./memory";
import { type Options, pickOptions } from "./options";
import { prepare } from "./perform";
import type { Offer, Outcome, Procedure, Ranges, Request } from "./procedure";
import type { Choices } from "./read-options";

/** A request sorted into groups. Each is then read and fitted as if it stood alone on the sheet. */
export interface Grouping {
  /** Whose rows the results belong to: the new rows if there are any, and else the known ones. */
  readonly target: Partition;
  readonly choices: Choices;
  /** About the whole request. Each caveat is among the warnings too. */
  readonly warnings: readonly string[];
  readonly caveats: readonly string[];
  /** One of the target's groups as a request of its own. */
  requestFor(group: Group): Request;
}

const refuse = (message: string): RobustError => new RobustError("invalid-option", message);

/** The rows of the range that a group's own cells stand for: the headings, if any, and then its rows. */
export function rowsOfGroup({ headerRow }: Partition, { rows }: Group): Int32Array {
  return headerRow === undefined ? rows : Int32Array.from([headerRow, ...rows]);
}

export function groupRequest({ input }: Offer, request: Request, choices: Choices): Grouping {
  const { ranges, locale, warnings: doubts = [] } = request;
  const { options } = choices;
  if (!ranges.x)
    throw refuse(
      "by names a column of known_x, which is missing. Give known_x, with the groups' column in it.",
    );
  if (options.start)
    throw refuse("start names rows of the whole range, so it cannot go with by. Leave it out.");
  const x = ranges.x;
  const reading = { locale, ...pickOptions(options, input.options), ...request.reading };
  const grids = [ranges.y, x, ranges.newY, ranges.newX];
  const split = (): { known: Partition; target: Partition; by: number[] } => {
    const upright = ranges.y
      ? uprightModel(ranges.y, x)
      : { ...uprightTable(x, reading.orientation), y: undefined };
    const table = { ...upright, x: upright.x ?? x };
    const finder = new ColumnFinder(table.x, table.y ? columnsOf(table.y) : [], reading);
    const places = (options.by ?? []).map((reference) => finder.indexOf("by", reference));
    const own = partition(table, places, reading);
    const { decimal, dates } = reading;
    const fresh = uprightNewRows(ranges, own);
    return {
      known: own,
      target: fresh ? partition(fresh, places, { decimal, dates, locale }) : own,
      by: places,
    };
  };
  const { known, target, by } = remember(["groups", reading, options.by], split, grids);
  const caveats = [...new Set([...known.caveats, ...target.caveats].map(({ text }) => text)), ...doubts];
  const knownGroups = new Map(known.groups.map((group) => [group.key, group]));

  function part(from: Partition, group: Group): [Ranges, Request["reading"]] {
    const sourceRows = rowsOfGroup(from, group);
    const header = from.headerRow === undefined ? { header: false } : { headerRow: 0 };
    return [
      { y: from.y && takeRows(from.y, sourceRows), x: takeRows(from.x, sourceRows) },
      { sourceRows, ...header, firstHeaderRow: undefined, labels: from.labels },
    ];
  }
  return {
    target,
    choices: { ...choices, warnings: [] },
    warnings: [...caveats, ...choices.warnings],
    caveats,
    requestFor(group) {
      const past = knownGroups.get(group.key);
      if (!past) throw new RobustError("invalid-input", "This group has no known rows to be compared with.");
      const [cells, place] = part(known, past);
      const [fresh, newReading] = target === known ? [] : part(target, group);
      return {
        ranges: { ...cells, newY: fresh?.y, newX: fresh?.x },
        pairs: [],
        locale,
        reading: {
          ...request.reading,
          ...place,
          leaveOut: request.reading?.leaveOut && {},
          setAside: by,
          orientation: "columns",
        },
        newReading,
      };
    },
  };
}

function uprightNewRows(
  { newY, newX }: Ranges,
  known: Partition,
): Parameters<typeof partition>[0] | undefined {
  if (!newY && !newX) return undefined;
  const pair = newY && uprightModel(newY, newX, "new");
  const x = pair ? pair.x : newX && (known.across ? transpose(newX) : newX);
  if (x?.columnCount !== known.x.columnCount)
    throw new RobustError(
      "invalid-input",
      "With by, new_x needs the same columns as known_x, so that each new row has a group.",
    );
  return { y: pair?.y, x, frame: pair?.frame ?? { height: x.height, blockWidth: 1, across: known.across } };
}

/** What `work` makes of one group's outcome or, if the group has none, the reason: it never fails the rest. */
export function runGroup<Data extends Dataset, Result, Made>(
  procedure: Procedure<Data, Result>,
  grouping: Grouping,
  group: Group,
  work: (outcome: Outcome<Data, Result>) => Made,
): { made: Made } | { problem: string } {
  const made = attempt(() =>
    work(prepare(procedure, grouping.requestFor(group), grouping.choices).run(procedure)),
  );
  return made instanceof RobustError ? { problem: made.message } : { made };
}

/** The level at which the automatic fit and the check of cells are held on clean data; see docs/validation.md. */
const AUTOMATIC_LEVEL = 0.025;

/** How many flags to expect by chance among so many groups; "" for a rule that has no level. */
export function falseAlarmNote(
  groupCount: number,
  rowCount: number,
  automatic: boolean,
  { rule, alpha }: Options,
): string {
  const about = (count: number): string =>
    count < 10 ? String(Number(count.toPrecision(1))) : formatCount(Math.round(count));
  if (rule === "satman") return "";
  if (rule === "individual")
    return `Even with nothing wrong, about ${about(rowCount * (alpha ?? 0.025))} of the ${countOf(rowCount, "row")} would be false alarms.`;
  const expected = automatic
    ? `up to ${about(groupCount * AUTOMATIC_LEVEL)}`
    : `about ${about(groupCount * (alpha ?? 0.01))}`;
  return `Even with nothing wrong, expect false alarms in ${expected} of the ${countOf(groupCount, "group")}.`;
}
