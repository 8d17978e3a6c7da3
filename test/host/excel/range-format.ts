import { HorizontalAlign, type IStyleData, VerticalAlign, WrapStrategy } from "@univerjs/core";
import type { Area } from "../../../addin/workbook/sheet-range";
import { notImplemented } from "../wire/host-error";
import { type Place, POINTS_PER_PIXEL } from "./place";

const INDENT_PIXELS = 9;
const HORIZONTAL: Readonly<Record<string, HorizontalAlign>> = {
  Left: HorizontalAlign.LEFT,
  Center: HorizontalAlign.CENTER,
  Right: HorizontalAlign.RIGHT,
};
const VERTICAL: Readonly<Record<string, VerticalAlign>> = {
  Top: VerticalAlign.TOP,
  Center: VerticalAlign.MIDDLE,
  Bottom: VerticalAlign.BOTTOM,
};

/** Formats can be set but not loaded. */
class Styled {
  constructor(
    protected readonly place: Place,
    protected readonly area: Area,
  ) {}

  protected apply(style: IStyleData): void {
    this.place.writableSheet.update(this.area, () => ({ s: { ...style } }));
  }
}

class RangeFont extends Styled {
  set Bold(bold: boolean) {
    this.apply({ bl: Number(bold) });
  }
  set Color(rgb: string) {
    this.apply({ cl: { rgb } });
  }
  set Size(points: number) {
    this.apply({ fs: points });
    // Excel makes room for a larger font by itself.
    const { sheet } = this.place;
    const pixels = Math.ceil((1.4 * points) / POINTS_PER_PIXEL);
    if (pixels > sheet.view.getRowHeight(this.area.rowIndex)) sheet.setRowHeight(this.area, pixels);
  }
}

class RangeFill extends Styled {
  set Color(rgb: string) {
    this.apply({ bg: { rgb } });
  }
}

export class RangeFormat extends Styled {
  get Font(): RangeFont {
    return new RangeFont(this.place, this.area);
  }
  get Fill(): RangeFill {
    return new RangeFill(this.place, this.area);
  }
  set WrapText(wrap: boolean) {
    this.apply({ tb: wrap ? WrapStrategy.WRAP : WrapStrategy.OVERFLOW });
  }
  set HorizontalAlignment(name: string) {
    this.apply({ ht: HORIZONTAL[name] ?? notImplemented(`the alignment ${name}`) });
  }
  set IndentLevel(level: number) {
    this.apply({ pd: { l: 2 + INDENT_PIXELS * level } });
  }
  set VerticalAlignment(name: string) {
    this.apply({ vt: VERTICAL[name] ?? notImplemented(`the alignment ${name}`) });
  }
  set ColumnWidth(points: number) {
    this.place.writableSheet.setColumnWidth(this.area, points / POINTS_PER_PIXEL);
  }
  set RowHeight(points: number) {
    this.place.writableSheet.setRowHeight(this.area, points / POINTS_PER_PIXEL);
  }
}
