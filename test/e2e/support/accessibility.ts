import { expect } from "@jest/globals";
import axe from "axe-core";
import type { TestHost } from "./driver";
import { Pane } from "./pane";
import { pollEqual } from "./poll";

declare global {
  interface Window {
    axe: typeof axe;
  }
}

/** What axe finds serious or critical on the pane's present screen. */
export async function seriousFindings(host: TestHost): Promise<string[]> {
  if (!(await host.pane.evaluate(() => "axe" in window))) await host.pane.evaluate(axe.source);
  await new Pane(host).settled();
  return host.pane.evaluate(async () => {
    // Describing the elements that pass would take most of the time.
    const { violations } = await window.axe.run(
      { exclude: ["[data-tabster-dummy]"] },
      { resultTypes: ["violations"] },
    );
    return violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
  });
}

/** Unfolds the screen, which must fit each width and have no serious finding. The last width stays. */
export async function checkScreen(host: TestHost, widths = [270, 500, 350]): Promise<void> {
  await new Pane(host).unfoldAll();
  for (const paneWidth of widths) {
    await host.setSwitches({ paneWidth });
    await pollEqual(
      () => host.pane.evaluate(() => [innerWidth, document.documentElement.scrollWidth <= innerWidth]),
      [paneWidth, true],
      5000,
    );
  }
  expect(await seriousFindings(host)).toEqual([]);
}
