import { COMMANDS } from "./commands";
import { registerFormulas } from "./functions/register";

// First, and without waiting for anything: a workbook's formulas must not depend on the pane.
registerFormulas();

const loadPane = () => import(/* webpackChunkName: "pane" */ "./taskpane/pane");

for (const command of COMMANDS) {
  Office.actions.associate(command.id, (event?: Office.AddinCommands.Event) => {
    void Office.onReady()
      .then(loadPane)
      .then((pane) => pane.runCommand(command))
      .finally(() => event?.completed());
  });
}

// If office.js or the pane fails to load, the words in taskpane.html stay on show.
void Office.onReady()
  .then(loadPane)
  .then((pane) => pane.showPane());
