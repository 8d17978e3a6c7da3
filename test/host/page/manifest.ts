export interface Command {
  readonly id: string;
  readonly label: string;
  readonly place: "ribbon" | "cell-menu";
  /** Relative to the site. */
  readonly icon?: string;
  /** The action of an ExecuteFunction command; a command without one shows the pane. */
  readonly functionName?: string;
}

export interface Manifest {
  readonly name?: string;
  readonly commands: readonly Command[];
}

/** Reads the buttons and menu items of an XML manifest. Menus are flattened. */
export function readManifest(xml: string): Manifest {
  if (!xml) return { commands: [] };
  const root = new DOMParser().parseFromString(xml, "application/xml");
  if (root.querySelector("parsererror")) throw new Error("The manifest is not well-formed XML.");
  const valueOf = (node: Element | null) => node?.getAttribute("DefaultValue") ?? undefined;
  const resource = (user: Element | null) =>
    valueOf(root.querySelector(`Resources [id="${user?.getAttribute("resid")}"]`));
  const siteUrl = valueOf(root.querySelector("DefaultSettings > SourceLocation"))?.replace(/[^/]*$/, "");

  const commands = [...root.querySelectorAll("Control > Action, Item > Action")].map((action): Command => {
    const control = action.parentElement as Element;
    const icon = resource(control.querySelector(":scope > Icon > Image"));
    return {
      id: control.id,
      label: resource(control.querySelector(":scope > Label")) ?? control.id,
      place: control.closest("OfficeMenu") ? "cell-menu" : "ribbon",
      icon: siteUrl && icon?.startsWith(siteUrl) ? icon.slice(siteUrl.length) : undefined,
      functionName: action.querySelector("FunctionName")?.textContent?.trim(),
    };
  });
  return { name: valueOf(root.querySelector("DisplayName")), commands };
}
