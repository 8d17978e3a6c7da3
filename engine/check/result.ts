import type { CheckedCell, SeparateGroup } from "../listing/cells";
import type { ColumnRole } from "../listing/columns";
import type { Sensitivity } from "../listing/sensitivity";

export interface TableCheck {
  /** The worst first. */
  readonly cells: CheckedCell[];
  /** The rows in which `cells` lie, ascending. */
  readonly outliers: number[];
  readonly groups: SeparateGroup[];
  readonly columns: ColumnRole[];
  /** Rules that the table keeps, such as "Total = Price × Quantity". */
  readonly identities: string[];
  readonly summary: string;
  readonly warnings: string[];
  readonly settings: { readonly seed: number; readonly sensitivity?: Sensitivity };
}
