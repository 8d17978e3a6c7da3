import { drawDecorations } from "../grid/decorations";
import { Grid } from "../grid/grid";
import { DEFAULT_SWITCHES } from "../switches";
import { AddIn } from "./add-in";
import { connectSwitches, showPictures, showStatus } from "./chrome";
import type { PageOptions } from "./config";
import { HostControl } from "./control";
import { element } from "./element";
import { Host } from "./host";
import { enterTable } from "./opened-table";
import "./page.css";
import { enterSample, SAMPLE_SHEET } from "./sample";

async function main(): Promise<void> {
  const options: PageOptions = JSON.parse(new URLSearchParams(location.search).get("options") ?? "{}");
  const { sample = true, ...changes } = options;
  const switches = { ...DEFAULT_SWITCHES, ...changes };
  const grid = new Grid("grid", sample ? SAMPLE_SHEET : "Sheet1", switches);
  const host = new Host(grid, switches);
  const addIn = new AddIn(host);
  const control = new HostControl(host, addIn);
  const { table, otherSheets = [] } = await addIn.install();
  drawDecorations(grid);
  connectSwitches(host);
  showStatus(host);
  showPictures(grid);
  if (table) control.openTable(table);
  else if (sample) enterSample(control, grid.activeSheet);
  const first = grid.activeSheet;
  for (const other of otherSheets) enterTable(grid.addSheet(other.name), other);
  if (otherSheets.length > 0) first.view.activate();

  window.connectPane = () => host.connect();
  window.testHost = control;
  host.pane.load();
}

main().catch((error: Error) => {
  element("#status").textContent = error.message;
  console.error(error);
});
