// The stages of a check, from the surest findings to the least sure. A cell once listed misleads no later stage.
import { progressStage, type RunOptions } from "../core/options";
import type { LaidOut } from "../layout/stages/laid-out";
import type { SortedColumns } from "../listing/columns";
import { Listing } from "../listing/listing";
import { listBounds } from "../rules/stages/bounds";
import { joinCauses } from "../rules/stages/causes";
import { ExactRules } from "../rules/stages/exact-rules";
import { listFilledDown } from "../rules/stages/filled-down";
import { listLabels } from "../rules/stages/labels";
import { listRepeatedRows } from "../rules/stages/repeated-rows";
import { listRises } from "../rules/stages/rises";
import { listUnitBlocks } from "../rules/stages/unit-blocks";
import { listCommonValues } from "../rules/stages/common-values";
import { type ColumnInTime, listInTime } from "./in-time";
import { listLoneValues } from "../rules/stages/lone-values";
import type { CheckSettings } from "./settings";
import { TableModels } from "./table-models";
import { unusualCells } from "../rules/stages/unusual-values";

export interface Examination {
  /** For charts: every row's expected value in a checked column; NaN for a blank. A cell that nothing judges is expected to be as it is. */
  readonly expectedIn: (column: number) => Float64Array | undefined;
  /** The columns that were judged as series, by their place. */
  readonly series: ReadonlyMap<number, ColumnInTime>;
}

export function examine(
  columns: SortedColumns,
  laidOut: LaidOut,
  options: CheckSettings,
  onProgress: RunOptions["onProgress"],
): Examination & { listing: Listing } {
  const listing = new Listing(columns.numbers);

  laidOut.begin(listing);

  for (const column of columns.numbers.filter(({ index }) => !listing.isTaken(index)))
    for (const cell of unusualCells(column)) if (!listing.has(cell.column, cell.row)) listing.list(cell);
  listCommonValues(columns, listing);

  listLabels(columns, listing);
  const rules = new ExactRules(columns, listing, progressStage(onProgress, 0.1, 0.2));
  listFilledDown(columns, listing, listRepeatedRows(columns, listing, rules));
  listUnitBlocks(columns, listing);
  listRises(columns, listing, rules);

  const models = new TableModels(columns, listing, options, progressStage(onProgress, 0.2, 0.6));

  rules.listBreaches(models);

  const series = listInTime(columns, listing, models, options, progressStage(onProgress, 0.6, 0.8));

  models.listSuspects((column, row) => rules.addsUp(column, row), progressStage(onProgress, 0.8, 1));

  laidOut.finish(listing);
  listLoneValues(columns.numbers, listing, rules);
  listBounds(columns, listing, rules, models);
  joinCauses(columns, listing, rules, models);

  const expectedIn = (index: number): Float64Array | undefined => {
    const column = columns.numbers.find((each) => each.index === index);
    return column?.values.map((value, row) => {
      if (Number.isNaN(value) && !listing.has(index, row)) return NaN;
      const known = listing.expectedAt(index, row);
      return Number.isNaN(known) ? (models.rangeAt(column, row)?.fitted ?? value) : known;
    });
  };
  return { listing, expectedIn, series };
}
