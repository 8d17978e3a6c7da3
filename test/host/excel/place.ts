import type { Grid } from "../grid/grid";
import type { Sheet } from "../grid/sheet";
import { fail } from "../wire/host-error";

export const POINTS_PER_PIXEL = 0.75;

/** The sheet that an Excel object belongs to. It can be deleted or protected between two batches. */
export class Place {
  constructor(
    readonly grid: Grid,
    readonly sheetId: string,
  ) {}

  get sheet(): Sheet {
    return this.grid.sheetById(this.sheetId) ?? fail("ItemNotFound", "The requested resource doesn't exist.");
  }

  get writableSheet(): Sheet {
    return this.sheet.isProtected
      ? fail("AccessDenied", "You cannot perform the requested operation.")
      : this.sheet;
  }
}

export function found<T>(item: T | null): T {
  return item ?? fail("ItemNotFound", "The requested resource doesn't exist.");
}
