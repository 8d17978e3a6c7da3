import { askDateSystem } from "../date-system";
import { workbookLocale } from "../locale";
import { type Check, verdict } from "./check";
import {
  argumentKinds,
  blankIsSkipped,
  errorStaysInItsCell,
  fitSpills,
  flagsLineUp,
  largeRange,
  spillIsInUse,
} from "./formula-checks";
import {
  chartIsDrawn,
  formatsAreKept,
  highlightsComeAndGo,
  protectedTableIsFound,
  textStaysText,
} from "./sheet-checks";

const regionalSettings: Check = async () => {
  await askDateSystem();
  const { decimal = "not known", dates = "not known", date1904 } = await workbookLocale();
  const system = date1904 === undefined ? "not known" : date1904 ? "1904" : "1900";
  return {
    outcome: "note",
    detail: `Decimal mark: ${decimal}. Date order: ${dates}. Date system: ${system}.`,
  };
};

function latestVersion(set: string): string {
  let minor = 0;
  while (minor < 99 && Office.context.requirements.isSetSupported(set, `1.${minor + 1}`)) minor++;
  return `${set} ${minor > 0 ? `1.${minor}` : "none"}`;
}

export const CHECKS: Readonly<Record<string, Check>> = {
  "ROBUST.LTS calculates and spills": fitSpills,
  "FSR.OUTLIERS lines up with the data": flagsLineUp,
  "A blank is skipped, not read as 0": blankIsSkipped,
  "An error inside a result stays in its cell": errorStaysInItsCell,
  "Spilled cells count as in use": spillIsInUse,
  "How cells reach a formula": argumentKinds,
  "A formula takes 9,000 cells": largeRange(9_000, "failed"),
  "A formula takes 11,000 cells": largeRange(11_000, "note"),
  "Fits run in the background": async (_, { checkWorker }) => verdict(true, await checkWorker()),
  "Labels stay text": textStaysText,
  "Number formats are kept": formatsAreKept,
  "Highlights can be added and removed": highlightsComeAndGo,
  "Charts can be drawn": chartIsDrawn,
  "A table is found on a protected sheet": protectedTableIsFound,
  "Regional settings": regionalSettings,
  "API sets": async () => ({
    outcome: "note",
    detail: `${["ExcelApi", "CustomFunctionsRuntime"].map(latestVersion).join(", ")}.`,
  }),
  "To check by hand": async () => ({
    outcome: "note",
    detail:
      "Typing =ROBUST. or =FSR. should list the formulas, also after saving and reopening the workbook, " +
      "and in a second workbook. " +
      "Ctrl+Z should still work after a formula has recalculated, and after an analysis. " +
      "The right-click menu of a cell should offer Robust Analysis. " +
      "After you sort a highlighted table, no other row should be highlighted. " +
      "A formula should skip a cell that holds a stock or a picture, not count it as 0.",
  }),
};
