import { type Area, lastColumn, lastRow } from "../../../addin/workbook/sheet-range";
import { type CellReader, compileRule } from "./rule-formula";

export interface RuleStyle {
  fill?: string;
  color?: string;
  bold?: boolean;
}

/** A conditional format with a formula. */
export interface Rule {
  readonly areas: readonly Area[];
  readonly style: RuleStyle;
  formula: string;
  stopIfTrue: boolean;
  /** Loading this property of it fails, or deleting it does, as reported of some rules in Excel for Windows. */
  readonly unreadable?: "type" | "formula" | "delete";
}

interface Entry {
  readonly rule: Rule;
  readonly area: Area;
  readonly holds: (row: number, column: number) => boolean;
}

/** A sheet's rules, highest priority first. */
export class RuleList {
  readonly all: Rule[] = [];
  private byRow?: Map<number, Entry[]>;

  constructor(private readonly cellAt: CellReader) {}

  /** To be called after any change to `all` or to a rule in it. */
  invalidate(): void {
    this.byRow = undefined;
  }

  /** The cells in which such rules hold, row after row. */
  cellsWhere(matches: (rule: Rule) => boolean): { row: number; column: number }[] {
    return [...this.index()]
      .sort(([a], [b]) => a - b)
      .flatMap(([row, entries]) => {
        const columns = new Set<number>();
        for (const { area, holds } of entries.filter(({ rule }) => matches(rule))) {
          for (let column = area.columnIndex; column <= lastColumn(area); column++)
            if (holds(row, column)) columns.add(column);
        }
        return [...columns].sort((a, b) => a - b).map((column) => ({ row, column }));
      });
  }

  styleAt(row: number, column: number): RuleStyle | undefined {
    let style: RuleStyle | undefined;
    for (const { rule, area, holds } of this.index().get(row) ?? []) {
      if (column < area.columnIndex || column > lastColumn(area) || !holds(row, column)) continue;
      style = { ...rule.style, ...style };
      if (rule.stopIfTrue) break;
    }
    return style;
  }

  private index(): Map<number, Entry[]> {
    if (this.byRow) return this.byRow;
    this.byRow = new Map();
    for (const rule of this.all) {
      const expression = compileRule(rule.formula);
      if (!expression) continue;
      const [{ rowIndex, columnIndex }] = rule.areas;
      const holds = (row: number, column: number) =>
        Boolean(expression(this.cellAt, row - rowIndex, column - columnIndex));
      for (const area of rule.areas) {
        for (let row = area.rowIndex; row <= lastRow(area); row++) {
          this.byRow.set(row, [...(this.byRow.get(row) ?? []), { rule, area, holds }]);
        }
      }
    }
    return this.byRow;
  }
}
