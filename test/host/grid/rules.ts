import { type Area, lastColumn, lastRow } from "../../../addin/workbook/sheet-range";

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
}

/** Univer takes minutes to evaluate a formula for each of many cells, so only these rules are drawn. */
const ALWAYS_TRUE = /^=(TRUE|ISTEXT\("[^"]*"\))$/i;

/** A sheet's rules, highest priority first. */
export class RuleList {
  readonly all: Rule[] = [];
  private byRow?: Map<number, { rule: Rule; area: Area }[]>;

  /** To be called after any change to `all` or to a rule in it. */
  invalidate(): void {
    this.byRow = undefined;
  }

  /** The rows that drawn rules cover, ascending. */
  rowsWhere(matches: (rule: Rule) => boolean): number[] {
    const rows = [...this.index()].filter(([, entries]) => entries.some(({ rule }) => matches(rule)));
    return rows.map(([row]) => row).sort((a, b) => a - b);
  }

  styleAt(row: number, column: number): RuleStyle | undefined {
    let style: RuleStyle | undefined;
    for (const { rule, area } of this.index().get(row) ?? []) {
      if (column < area.columnIndex || column > lastColumn(area)) continue;
      style = { ...rule.style, ...style };
      if (rule.stopIfTrue) break;
    }
    return style;
  }

  private index() {
    if (this.byRow) return this.byRow;
    this.byRow = new Map();
    for (const rule of this.all.filter(({ formula }) => ALWAYS_TRUE.test(formula))) {
      for (const area of rule.areas) {
        for (let row = area.rowIndex; row <= lastRow(area); row++) {
          this.byRow.set(row, [...(this.byRow.get(row) ?? []), { rule, area }]);
        }
      }
    }
    return this.byRow;
  }
}
