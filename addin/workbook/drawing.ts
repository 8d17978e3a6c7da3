import { type BatchOptions, onSheet, type SheetKey } from "./batch";
import { addChart, drawChart, type Illustration, type NativeChart } from "./chart";
import type { Box } from "./boxes";
import { addPicture, type Picture, placePicture } from "./picture";
import type { SheetRange } from "./sheet-range";
import { hasCode } from "./workbook-error";

/** Puts one chart or picture on a sheet, and can take it off again however far that got. */
export class Drawing {
  private find?: (sheet: Excel.Worksheet) => Excel.Chart | Excel.Shape;

  constructor(
    private readonly sheet: SheetKey,
    private readonly box: Box,
  ) {}

  /**
   * Some builds of Excel are reported to refuse markers or axis settings; they get the picture.
   * @param numbers where `chartNumbers` were written
   */
  async draw(
    { native, picture }: Illustration,
    numbers: SheetRange | undefined,
    batch: BatchOptions,
  ): Promise<"chart" | "picture"> {
    await this.remove(batch);
    try {
      if (native && numbers) return await this.drawChart(native, numbers, batch);
    } catch (error) {
      if (!hasCode(error, "unexpected")) throw error;
      await this.remove(batch);
    }
    return this.drawPicture(picture(), batch);
  }

  async remove(batch: BatchOptions): Promise<void> {
    const { find } = this;
    if (find) await onSheet(this.sheet, (sheet) => find(sheet).delete(), batch);
    this.find = undefined;
  }

  private async drawChart(native: NativeChart, numbers: SheetRange, batch: BatchOptions): Promise<"chart"> {
    const draw = async (sheet: Excel.Worksheet, context: Excel.RequestContext): Promise<void> => {
      const source = { sheet: context.workbook.worksheets.getItem(numbers.sheetId), area: numbers };
      const chart = addChart(sheet, source);
      // A chart can be found only by its name, and Excel's own may repeat one of the user's.
      const name = `Robust chart ${crypto.getRandomValues(new Uint32Array(1))[0]}`;
      chart.name = name;
      await context.sync();
      this.find = (later) => later.charts.getItem(name);
      await drawChart(chart, native, source, this.box);
    };
    await onSheet(this.sheet, draw, batch);
    return "chart";
  }

  private async drawPicture(picture: Picture, batch: BatchOptions): Promise<"picture"> {
    const draw = async (sheet: Excel.Worksheet, context: Excel.RequestContext): Promise<void> => {
      const shape = addPicture(sheet, picture).load("id");
      await context.sync();
      this.find = (later) => later.shapes.getItem(shape.id);
      const scale = Math.min(this.box.width / picture.width, this.box.height / picture.height);
      placePicture(shape, picture, {
        ...this.box,
        width: scale * picture.width,
        height: scale * picture.height,
      });
    };
    await onSheet(this.sheet, draw, batch);
    return "picture";
  }
}
