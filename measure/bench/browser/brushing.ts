import type { TestHost } from "../../../test/e2e/support";
import { Pane } from "../../../test/e2e/support/pane";
import { median } from "../../../engine/core/select";
import { regressionSample } from "../../../test/support/synthetic";

const ROUNDS = 15;
const CHART = "Residual against fitted";

export interface BrushTime {
  /** Median, from releasing the mouse until every chart's marks are drawn and rasterized. */
  readonly milliseconds: number;
  readonly charts: number;
  readonly marked: string;
}

/** Brushes the outliers, 5% of the rows, with every chart of Find outliers open. */
export async function brushTime(host: TestHost, rows: number): Promise<BrushTime> {
  const pane = new Pane(host);
  const { x, y } = regressionSample({ rows, predictors: 2, outlierShare: 0.05, shift: 14 });
  await pane.startWith([["a", "b", "y"], ...x.map((row, at) => [...row, y[at]])]);
  await pane.open("Find outliers");
  await pane.choose("Method", "Forward search");
  await pane.run();
  await pane.unfoldAll();
  await host.pane.evaluate(() => {
    const flush = (canvas: HTMLCanvasElement): unknown => canvas.getContext("2d")?.getImageData(0, 0, 1, 1);
    let start = 0;
    addEventListener("pointerup", () => (start = performance.now()), true);
    // React has handled the event, and rendered, by the time it reaches the window again.
    addEventListener("pointerup", () => {
      document.querySelectorAll<HTMLCanvasElement>("figure canvas[aria-hidden]").forEach(flush);
      document.body.dataset.brushTime = String(performance.now() - start);
    });
  });
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    await pane.brush(CHART, [0.05, 0.01, 0.99, 0.34 + round / 1000]);
    times.push(Number(await host.pane.evaluate(() => document.body.dataset.brushTime)));
    await host.page.waitForTimeout(400);
  }
  const marked = await host.pane.getByText(/rows marked/).innerText();
  return { milliseconds: median(times), charts: await host.pane.locator("figure").count(), marked };
}
