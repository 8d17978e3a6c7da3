import { createRoot } from "react-dom/client";
import type { Command } from "../commands";
import { messageOf } from "../compute/messages";
import { clearHighlights, unreadRules } from "../workbook";
import { App } from "./frame/app";
import { navigation } from "./pages/route";

export function showPane(): void {
  // With every script in the cache, Office can be ready before the page has a body.
  if (document.readyState === "loading") return document.addEventListener("DOMContentLoaded", showPane);
  createRoot(document.getElementById("pane") ?? document.body).render(<App />);
}

/** A command either opens a wizard on the selection or removes the highlights, which needs the pane only if it fails. */
export async function runCommand({ wizard }: Command): Promise<void> {
  if (wizard) navigation.go({ page: "wizard", wizard });
  else {
    try {
      const problem = unreadRules(await clearHighlights());
      if (!problem) return;
      navigation.go({ page: "home", problem });
    } catch (error) {
      navigation.go({ page: "home", problem: messageOf(error) });
    }
  }
  await Office.addin.showAsTaskpane();
}
