import type { Cell } from "../../../addin/cells/cell";
import type { Switches } from "../switches";

/** A file, as a sheet. */
export interface OpenedTable {
  readonly name: string;
  readonly cells: Cell[][];
  /** Level with the cells; null for General. */
  readonly formats: (string | null)[][];
  /** Addresses, such as "A1:C1". */
  readonly merges?: readonly string[];
  /** In pixels; null for the default. */
  readonly widths?: readonly (number | null)[];
  /** What had to be guessed or left as text. */
  readonly notes: readonly string[];
}

/** From the server, as /test-host/config.json. */
export interface HostConfig {
  readonly basePath: string;
  /** The text of the manifest, or "" if there is none. */
  readonly manifest: string;
  /** Takes the place of the sample. */
  readonly table?: OpenedTable;
  readonly otherSheets?: readonly OpenedTable[];
}

/** From the page's address, as JSON in the parameter `options`. */
export interface PageOptions extends Partial<Switches> {
  /** Start with the sample data and formulas, not with an empty "Sheet1"; defaults to true. */
  readonly sample?: boolean;
}
