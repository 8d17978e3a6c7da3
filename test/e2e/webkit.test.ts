import { priceSample } from "../../addin/taskpane/samples/prices";
import { calculateText } from "../../scripts/in-process";
import { expectClose } from "../support/close";
import { poll, pollEqual } from "./support";
import { BARGAIN_ROWS } from "./support/pane";
import { hasWebKit, openInWebKit } from "./support/webkit";

const WAIT_MS = 60_000;
// .ci/run sets the variable, so that a missing browser fails there.
const inWebKit = process.env.REQUIRE_WEBKIT || hasWebKit() ? describe : describe.skip;

inWebKit("in WebKit, which needs WebKitWebDriver and xvfb-run", () => {
  let webKit;
  const control = (name, ...values) =>
    webKit.evaluate(([name, values]) => window.testHost[name](...values), [name, values]);
  const until = (run, value?) => poll(() => webKit.evaluate(run, value), Boolean, WAIT_MS);
  const click = (label) =>
    until((label) => {
      const button = [...frames[0].document.querySelectorAll("button")].find(
        (one) => one.textContent === label,
      );
      if (!button || button.matches(":disabled, [aria-disabled=true]")) return false;
      button.click();
      return true;
    }, label);

  beforeAll(async () => {
    webKit = await openInWebKit({ sample: false });
    await control("setCells", "A1", priceSample());
  });
  afterAll(() => webKit?.close());

  test("formulas calculate in the worker, as they do in Node", async () => {
    expect(await webKit.evaluate(() => navigator.vendor)).toContain("Apple");
    const [fit, flags] = ["=ROBUST.LTS(C1:C121,A1:B121)", "=FSR.OUTLIERS(C1:C121,A1:B121)"];
    await control("setCells", "E1", [[{ formula: flags }, null, { formula: fit }]]);
    const spill = (address) =>
      poll(
        () => control("getSpill", address),
        (cells) => cells.length > 1,
        WAIT_MS,
      );
    const estimates = (table) => table.slice(1, 5).map((row) => row[1]);
    expectClose(estimates(await spill("G1")), estimates(await calculateText(fit, priceSample())), 1e-9);
    expect((await spill("E1")).flatMap(([flag], row) => (flag === true ? row + 1 : []))).toEqual(
      BARGAIN_ROWS,
    );
  });

  test("a wizard finds the outliers, draws a chart and highlights the rows", async () => {
    await control("select", "C5");
    await control("runCommand", "Find outliers");
    await until(() => / used, /.test(frames[0].document.body.innerText));
    await click("Find outliers");
    const headline = await until(
      () => frames[0].document.querySelector("[data-testid=headline]")?.textContent,
    );
    expect(headline).toContain("16 of 120");
    const colours = () =>
      webKit.evaluate(() => {
        const canvas = frames[0].document.querySelector("figure canvas[role=img]");
        canvas?.scrollIntoView();
        if (!canvas?.width || !canvas.height) return 0;
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        return new Set(new Uint32Array(data.buffer)).size;
      });
    // An empty canvas has one colour; smoothed points and text have hundreds.
    await poll(colours, (count) => count > 50, WAIT_MS);
    await click("Highlight outliers");
    await pollEqual(() => control("highlightedRows"), BARGAIN_ROWS, WAIT_MS);
  });
});
