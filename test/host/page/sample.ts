import { priceSample } from "../../../addin/taskpane/samples/prices";
import type { Sheet } from "../grid/sheet";
import type { HostControl } from "./control";

export const SAMPLE_SHEET = "Houses";
const HEADING = { bold: true, fill: "#D9E1F2" };
const COLUMN_PIXELS = [64, 64, 64, 24, 76, 24, 112, 88, 88, 72, 80];

/** Data in A to C, flags in E and the fit from G. The empty column D keeps the flags out of the data's region. */
export function enterSample(control: HostControl, sheet: Sheet): void {
  const data = priceSample();
  const yAndX = `C1:C${data.length},A1:B${data.length}`;
  control.setCells("A1", data);
  control.setFormula("E1", `=FSR.OUTLIERS(${yAndX})`);
  control.setFormula("G1", `=ROBUST.LTS(${yAndX})`);

  for (const address of ["A1:C1", "E1", "G1:K1"]) control.setFormat(address, HEADING);
  control.setFormat("H2:I6", { numberFormat: "0.000" });
  control.setFormat("J2:J4", { numberFormat: "0.0" });
  control.setFormat("K2:K4", { numberFormat: "0.0000" });
  // The facade calls right alignment "normal".
  for (const address of ["A1:C1", "H1:K1"]) sheet.view.getRange(address).setHorizontalAlignment("normal");
  sheet.view.getRange("E1").setHorizontalAlignment("center");
  COLUMN_PIXELS.forEach((pixels, column) => sheet.view.setColumnWidth(column, pixels));
}
