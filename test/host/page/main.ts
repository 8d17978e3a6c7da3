import type { Metadata } from "../functions/metadata";
import { registerFunctions } from "../functions/register";
import { drawDecorations } from "../grid/decorations";
import { Grid } from "../grid/grid";
import { DEFAULT_SWITCHES } from "../switches";
import { connectSwitches, showCommands, showPictures, showStatus } from "./chrome";
import type { HostConfig, PageOptions } from "./config";
import { HostControl } from "./control";
import { element } from "./element";
import { Host } from "./host";
import { readManifest } from "./manifest";
import { enterTable } from "./opened-table";
import "./page.css";
import { enterSample, SAMPLE_SHEET } from "./sample";

async function fetchJson<T>(url: string): Promise<T> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} is missing. Has the add-in been built?`);
  return response.json();
}

async function main(): Promise<void> {
  const options: PageOptions = JSON.parse(new URLSearchParams(location.search).get("options") ?? "{}");
  const { sample = true, ...changes } = options;
  const switches = { ...DEFAULT_SWITCHES, ...changes };
  const {
    basePath,
    manifest: xml,
    table,
    otherSheets = [],
  } = await fetchJson<HostConfig>("/test-host/config.json");
  const metadata = await fetchJson<Metadata>(`${basePath}functions.json`);
  const manifest = readManifest(xml);

  const grid = new Grid("grid", sample ? SAMPLE_SHEET : "Sheet1", switches);
  const host = new Host(grid, switches, `${basePath}taskpane.html`);
  const control = new HostControl(host, manifest.commands);
  await grid.ready;
  drawDecorations(grid);
  registerFunctions(grid, host.calls, switches, metadata);
  showCommands(host, manifest, basePath);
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
