/** The parts of the page around the grid: command strip, switches, status bar and pictures. */
import { isCellError } from "../../../addin/cells/cell";
import { localAddress } from "../../../addin/workbook/a1";
import { ExcelRange } from "../excel/range";
import { Place, POINTS_PER_PIXEL } from "../excel/place";
import { pictureOfChart } from "../grid/chart";
import type { Grid } from "../grid/grid";
import { element } from "./element";
import type { Host } from "./host";
import type { Manifest } from "./manifest";

export function showCommands(host: Host, { name, commands }: Manifest, basePath: string): void {
  element("#pane-title").textContent = name ?? "Task pane";
  for (const place of ["#ribbon", "#cell-menu"]) element(place).replaceChildren();
  for (const command of commands) {
    const button = document.createElement("button");
    if (command.icon)
      button.append(Object.assign(new Image(16, 16), { src: basePath + command.icon, alt: "" }));
    button.append(command.label);
    button.onclick = () => host.pane.run(command);
    element(`#${command.place}`).append(button);
  }
}

export function connectSwitches(host: Host): void {
  for (const select of document.querySelectorAll<HTMLSelectElement>("body > footer select")) {
    select.onchange = () => {
      host.setSwitches({ [select.name]: JSON.parse(select.value) });
      if (select.name === "theme") host.pane.load();
    };
  }
}

/** Runs `draw` once a frame at most, after anything that may have changed what the grid shows. */
function afterChanges({ api }: Grid, draw: () => void): void {
  let request = 0;
  const schedule = () => {
    cancelAnimationFrame(request);
    request = requestAnimationFrame(draw);
  };
  api.addEvent(api.Event.CommandExecuted, schedule);
  addEventListener("grid-redrawn", schedule);
  new ResizeObserver(schedule).observe(element("#grid"));
}

/** Excel puts a function's message in a tip beside the cell; here it is in the status bar. */
export function showStatus(host: Host): void {
  const status = element("#status");
  afterChanges(host.grid, () => {
    const { activeSheet: sheet, selection } = host.grid;
    const corner = { ...selection[0], rowCount: 1, columnCount: 1 };
    const cell = sheet.cellAt(corner.rowIndex, corner.columnIndex);
    const message = host.errorMessageAt(sheet, corner.rowIndex, corner.columnIndex);
    status.classList.toggle("error", Boolean(message));
    status.textContent =
      message && isCellError(cell)
        ? `${localAddress(corner)} ${cell.error} ${message}`
        : "A stand-in for Excel, for development. Nothing here is saved.";
  });
}

/** Where the cells are on the page, and how far they are scrolled, in pixels. */
export function cellViewport(grid: Grid): { box: DOMRect; scrollX: number; scrollY: number } {
  const { id, view } = grid.activeSheet;
  const canvas = element("#grid canvas[id^=univer-sheet-main-canvas]").getBoundingClientRect();
  const { rowHeader, columnHeader } = view.getSheet().getConfig();
  const left = view.getSkeleton()?.rowHeaderWidth ?? rowHeader.width;
  const top = columnHeader.height;
  const {
    sheetViewStartRow: rowIndex,
    sheetViewStartColumn: columnIndex,
    offsetX,
    offsetY,
  } = view.getScrollState();
  const first = new ExcelRange(new Place(grid, id), { rowIndex, columnIndex, rowCount: 1, columnCount: 1 });
  return {
    box: new DOMRect(canvas.x + left, canvas.y + top, canvas.width - left, canvas.height - top),
    scrollX: first.Left / POINTS_PER_PIXEL + offsetX,
    scrollY: first.Top / POINTS_PER_PIXEL + offsetY,
  };
}

/** Univer's core has no pictures or charts, so they float over the grid and follow its scrolling. */
export function showPictures(grid: Grid): void {
  const layer = element("#pictures");
  const images = new Map<string, HTMLImageElement>();
  const place = ({ style }: HTMLElement, lengths: Record<string, number>) =>
    Object.entries(lengths).forEach(([name, pixels]) => style.setProperty(name, `${pixels}px`));
  afterChanges(grid, () => {
    const pictures = [...grid.activeSheet.pictures, ...grid.activeSheet.charts.map(pictureOfChart)];
    if (pictures.length === 0) return layer.replaceChildren();
    const { box, scrollX, scrollY } = cellViewport(grid);
    place(layer, { left: box.x, top: box.y, width: box.width, height: box.height });
    const shown = pictures.map(({ id, base64, description, ...points }) => {
      const image = images.get(id) ?? Object.assign(new Image(), { src: `data:image/png;base64,${base64}` });
      images.set(id, image);
      image.alt = description;
      const [left, top, width, height] = [points.left, points.top, points.width, points.height].map(
        (length) => length / POINTS_PER_PIXEL,
      );
      place(image, { left: left - scrollX, top: top - scrollY, width, height });
      return image;
    });
    layer.replaceChildren(...shown);
  });
}
