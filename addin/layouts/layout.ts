import { RobustError } from "../../engine/core/errors";
import type { RunOptions } from "../../engine/core/options";
import { quote } from "../../engine/core/wording";
import type { OutputGrid } from "../cells/cell";
import type { Dataset } from "../cells/read-data";
import { type Grouping, groupRequest, rowsOfGroup, runGroup } from "../procedures/by-group";
import type { OptionName } from "../procedures/options";
import { prepare } from "../procedures/perform";
import type { Offer, Outcome, Procedure, Request } from "../procedures/procedure";
import { readOptions } from "../procedures/read-options";

type Progress = RunOptions["onProgress"];

/** One group's cells, or why it has none. */
export type Part = OutputGrid | string;

/** A pure way from a procedure's result to cells. */
export interface Shape<Data, Result> {
  /** Options that change only what is shown. */
  readonly options?: readonly OptionName[];
  /** Whether it shows warnings, or judges rows and shows which it skipped. Bare numbers have room for no caveat. */
  readonly room?: "remarks" | "flags";
  /** Refuses, before the work starts, data whose result could not be shown. */
  readonly admit?: (data: Data) => void;
  readonly cells: (outcome: Outcome<Data, Result>) => OutputGrid;
  /** With it, the formula takes the option by. */
  readonly byGroup?: GroupShape<Data, Result>;
}

export interface GroupShape<Data, Result> {
  /** Left out, a group's part is what it would spill alone. `rows` are the group's rows in the whole range. */
  readonly part?: (outcome: Outcome<Data, Result>, rows: Int32Array) => OutputGrid;
  /** `parts` follow the groups, and at least one has cells. */
  readonly join: (parts: readonly Part[], grouping: Grouping) => OutputGrid;
}

/** Every `count`th group, starting from number `index`. */
export interface Share {
  readonly index: number;
  readonly count: number;
}

/** A procedure joined to a shape: what a formula spills. */
export interface Layout {
  readonly procedure: Offer;
  readonly options: readonly OptionName[];
  spill(request: Request, onProgress?: Progress): OutputGrid;
  /** The two halves of `spill` by group, so that several workers can take a share of the groups each. */
  parts(request: Request, share: Share, onProgress?: Progress): Part[];
  join(request: Request, parts: readonly Part[]): OutputGrid;
}

export function layout<Data extends Dataset, Result>(
  procedure: Procedure<Data, Result>,
  shape: Shape<Data, Result>,
): Layout {
  const { room, admit, cells, byGroup } = shape;
  const options: OptionName[] = [...(shape.options ?? []), ...(byGroup ? (["by"] as const) : [])];
  const groupsOf = (request: Request): Grouping =>
    groupRequest(procedure, request, readOptions(procedure, request, options));

  function checkCaveats({ caveats }: Dataset): void {
    const unseen =
      room !== "remarks" && caveats.find(({ sparesFlags }) => !(sparesFlags && room === "flags"));
    if (unseen) throw new RobustError("invalid-input", unseen.text);
  }
  function parts(request: Request, { index, count }: Share, onProgress?: Progress): Part[] {
    const grouping = groupsOf(request);
    const part = byGroup?.part ?? ((outcome) => (checkCaveats(outcome.data), cells(outcome)));
    const own = grouping.target.groups.filter((_, place) => place % count === index);
    return own.map((group, place) => {
      onProgress?.(place / own.length);
      const done = runGroup(procedure, grouping, group, (outcome) =>
        part(outcome, rowsOfGroup(grouping.target, group)),
      );
      return "made" in done ? done.made : done.problem;
    });
  }
  function join(request: Request, all: readonly Part[]): OutputGrid {
    if (byGroup && all.some((part) => typeof part !== "string")) return byGroup.join(all, groupsOf(request));
    const { target, caveats } = groupsOf(request);
    throw new RobustError(
      "degenerate",
      caveats[0] ?? `No group has a result. For ${quote(target.groups[0].label)}: ${all[0]}`,
    );
  }
  function spill(request: Request, onProgress?: Progress): OutputGrid {
    const choices = readOptions(procedure, request, options);
    if (choices.options.by) return join(request, parts(request, { index: 0, count: 1 }, onProgress));
    const prepared = prepare(procedure, request, choices);
    checkCaveats(prepared.data);
    admit?.(prepared.data);
    return cells(prepared.run(procedure, onProgress));
  }
  return { procedure, options, spill, parts, join };
}
