export interface Command {
  /** Named in installed manifests, so it never changes. */
  readonly id: string;
  readonly label: string;
  readonly tip: string;
  /** Names the files in assets/. */
  readonly icon: string;
  /** The wizard that it opens on the selection. */
  readonly wizard?: string;
  readonly inCellMenu?: boolean;
}

/** The ribbon's buttons, before the one that opens the pane. */
export const COMMANDS: readonly Command[] = [
  {
    id: "checkTable",
    label: "Check this table",
    tip: "List and highlight the cells of the selected table that look wrong.",
    icon: "check",
    wizard: "check",
    inCellMenu: true,
  },
  {
    id: "findOutliers",
    label: "Find outliers",
    tip: "Find the rows of the selected table that do not follow the pattern of the rest.",
    icon: "outliers",
    wizard: "outliers",
    inCellMenu: true,
  },
  {
    id: "fitModel",
    label: "Fit a model",
    tip: "Fit a regression that bad rows cannot ruin, beside least squares.",
    icon: "fit",
    wizard: "fit",
    inCellMenu: true,
  },
  {
    id: "removeHighlights",
    label: "Remove highlights",
    tip: "Remove the highlights made by Robust Analysis. Your own formatting stays.",
    icon: "clear",
  },
];
