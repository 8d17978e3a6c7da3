import type { Locator } from "playwright-core";
import { priceSample } from "../../../addin/taskpane/samples/prices";
import type { PageOptions } from "../../host/page/config";
import type { TestHost } from "./driver";

/** The sheet rows of the bargains planted in the house price sample: the only houses over 200 square metres. */
export const BARGAIN_ROWS = priceSample().flatMap(([area], row) => (Number(area) > 200 ? [row + 1] : []));

export const WIZARD_TITLES = [
  "Find outliers",
  "Fit a model",
  "Monitor",
  "Transform the response",
  "Choose predictors",
  "Find groups",
  "Outliers with no response",
];

/** The pane as a person works it. */
export class Pane {
  constructor(private readonly host: TestHost) {}

  button = (name: string | RegExp): Locator => this.host.pane.getByRole("button", { name, exact: true });
  click = (name: string | RegExp): Promise<void> => this.button(name).click();
  sees = (text: string | RegExp, timeout = 30_000): Promise<void> =>
    this.host.pane.getByText(text).first().waitFor({ timeout });
  choose = (field: string | RegExp, label: string) =>
    this.host.pane.getByLabel(field, { exact: true }).selectOption({ label });
  fill = (field: string, text: string) => this.host.pane.getByLabel(field, { exact: true }).fill(text);
  tick = (name: string | RegExp, on = true) => this.host.pane.getByRole("checkbox", { name }).setChecked(on);
  chart = (title: string): Locator =>
    this.host.pane.getByRole("figure", { name: title, exact: true }).first();

  /** A new workbook with these cells from A1, and that corner selected, which points at no column. */
  async startWith(cells: unknown[][] = priceSample(), options: PageOptions = {}): Promise<void> {
    await this.host.reopen(options);
    await this.host.setCells("A1", cells as never);
    await this.host.select("A1");
  }

  /** Opens a wizard from the start page, and waits for its data step. */
  async open(title: string, { sample = false } = {}): Promise<void> {
    const card = this.host.pane.getByRole("button", { name: new RegExp(`^${title} `) });
    const tools = this.button("Regression and multivariate tools");
    await tools.waitFor();
    if ((await card.count()) === 0) await tools.click();
    await card.click();
    if (sample) {
      const sheets = (await this.host.sheetNames()).length;
      await this.click("Try sample data");
      await this.host.page.waitForFunction((count) => window.testHost?.sheetNames().length !== count, sheets);
      await this.button("Try sample data").waitFor();
    }
    await this.sees(/ used, /);
  }

  /** Presses the data step's main button. */
  start = (): Promise<void> =>
    this.button("Try sample data").locator("xpath=preceding-sibling::button").click();

  headline = (timeout = 60_000): Promise<string> =>
    this.host.pane.getByTestId("headline").innerText({ timeout });

  /** The entries of the result's list; with an address, the one that leads with that cell. */
  entry = (address?: string): Locator =>
    this.host.pane.getByTestId("finding").filter({ hasText: address && new RegExp(`^${address}\\b`) });

  async run(): Promise<string> {
    await this.start();
    return this.headline();
  }

  /** Waits until folds have finished opening and charts have taken their size. */
  settled(): Promise<void> {
    return this.host.pane.evaluate(async () => {
      const frame = (): Promise<number> => new Promise(requestAnimationFrame);
      const isFinite = (animation: Animation): boolean =>
        animation.effect?.getComputedTiming().endTime !== Infinity;
      await frame();
      await Promise.allSettled(
        document
          .getAnimations()
          .filter(isFinite)
          .map(({ finished }) => finished),
      );
      await frame().then(frame);
    });
  }

  async unfoldAll(): Promise<void> {
    const folded = this.host.pane.locator("[aria-expanded=false]");
    while ((await folded.count()) > 0) await folded.first().click();
  }

  table(title: string): Promise<string[][]> {
    const rows = this.host.pane.getByRole("table", { name: title, exact: true }).locator("tr");
    return rows.evaluateAll((all) =>
      all.map((row) => [...row.children].map((cell) => cell.textContent ?? "")),
    );
  }

  /** A point on a chart's canvas, as shares of its width and height, in the page's coordinates. */
  async pointOn(title: string, across: number, down: number): Promise<[number, number]> {
    const canvas = this.chart(title).getByRole("img");
    await canvas.waitFor();
    await this.settled();
    await canvas.evaluate((element) => element.scrollIntoView({ block: "center" }));
    const box = await canvas.boundingBox();
    if (!box) throw new Error(`The chart "${title}" is not showing.`);
    return [box.x + across * box.width, box.y + down * box.height];
  }

  /** Drags over a chart; the corners are shares of the canvas. */
  async brush(title: string, [left, top, right, bottom]: number[]): Promise<void> {
    const { mouse } = this.host.page;
    const [from, to] = [await this.pointOn(title, left, top), await this.pointOn(title, right, bottom)];
    await mouse.move(...from);
    await mouse.down();
    await mouse.move(...to, { steps: 3 });
    await mouse.up();
  }

  /** For each chart that is showing, whether anything is painted on its overlay. */
  overlaysPainted(): Promise<boolean[]> {
    return this.host.pane
      .locator("figure canvas[aria-hidden]")
      .evaluateAll((all) =>
        (all as HTMLCanvasElement[]).map(
          (canvas) =>
            canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean) ??
            false,
        ),
      );
  }
}
