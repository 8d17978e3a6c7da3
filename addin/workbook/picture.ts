import type { Box } from "./boxes";
import { WorkbookError } from "./workbook-error";

const MAX_BASE64_LENGTH = 4_500_000;

export interface Picture extends Pick<Box, "width" | "height"> {
  /** A PNG in base64, bare or as the data URL that a canvas gives. */
  readonly png: string;
  /** Read out by screen readers. */
  readonly description: string;
}

/** Queues a new picture. */
export function addPicture(sheet: Excel.Worksheet, { png }: Picture): Excel.Shape {
  const base64 = png.replace(/^data:[^,]*,/, "");
  if (base64.length > MAX_BASE64_LENGTH) {
    throw new WorkbookError("payload", "The picture is too large for Excel. Make the chart smaller.");
  }
  return sheet.shapes.addImage(base64);
}

export function placePicture(shape: Excel.Shape, { description }: Picture, box: Box): void {
  shape.lockAspectRatio = false;
  Object.assign(shape, box, { altTextDescription: description });
  shape.lockAspectRatio = true;
}
