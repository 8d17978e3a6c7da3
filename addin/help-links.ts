/** A heading's anchor. GitHub makes the same, so that one link serves the docs and the site. */
export function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
}

/** Where the site explains a formula, relative to the pane's page. */
export const helpPath = (formulaId: string): string => `formulas.html#${anchorOf(formulaId)}`;
