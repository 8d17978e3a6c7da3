import { type Command, COMMANDS } from "../addin/commands";
import { escapeMarkup } from "./markup";

/** One installable add-in over the hosted files. */
export interface Variant {
  readonly file: string;
  readonly id: string;
  readonly name: string;
  readonly metadata: string;
  /** The prefix that Excel puts before each formula. Without one, the formulas carry their whole dotted names. */
  readonly namespace?: string;
  /** Besides the button that opens the pane, which every add-in has. */
  readonly commands: readonly Command[];
}

export const STANDARD: Variant = {
  file: "manifest.xml",
  id: "6b1f6c0e-52d4-4f0b-9a37-8c5e2d7a41b9",
  name: "Robust Analysis",
  metadata: "functions.json",
  commands: COMMANDS,
};

const namespaced = (namespace: string, id: string, isMain = false): Variant => ({
  file: `manifest-${namespace.toLowerCase()}.xml`,
  id,
  name: isMain ? STANDARD.name : `${STANDARD.name} (${namespace} formulas)`,
  metadata: `functions-${namespace.toLowerCase()}.json`,
  namespace,
  commands: isMain ? COMMANDS : [],
});

/** For an Excel that insists on a namespace. An add-in can have only one, so each prefix is its own add-in. */
export const NAMESPACED: readonly Variant[] = [
  namespaced("ROBUST", "0d9a7e53-3c68-4b71-8f24-b61c94e0a7d2", true),
  namespaced("FSR", "e4c82b17-9f05-4d3a-a6b8-27f1d50c93e6"),
  namespaced("FSM", "93f5d0a8-71be-4c29-85d3-4a0e6b8f2c17"),
];

export const LOCAL_URL = "https://localhost:3000";

const DESCRIPTION =
  "Find outliers and fit regressions that bad rows cannot ruin. Your data never leaves your computer.";
const OPEN: Command = { id: "openPane", label: "Open the pane", tip: DESCRIPTION, icon: "logo" };
const ICON_SIZES = [16, 32, 80];

type Node = string | false | undefined | readonly Node[];

function element(name: string, attributes: Record<string, string> = {}, ...children: Node[]): string {
  const start = [
    name,
    ...Object.entries(attributes).map(([key, value]) => `${key}="${escapeMarkup(value)}"`),
  ].join(" ");
  const inner = (children as unknown[]).flat(Infinity).filter(Boolean).join("\n");
  if (inner === "") return `<${start}/>`;
  return inner.startsWith("<")
    ? `<${start}>\n${inner.replace(/^/gm, "  ")}\n</${name}>`
    : `<${start}>${inner}</${name}>`;
}

const refer = (name: string, resid: string): string => element(name, { resid });
const value = (name: string, DefaultValue: string): string => element(name, { DefaultValue });
const resource = (name: string, id: string, DefaultValue: string): string =>
  element(name, { id, DefaultValue });

const icon = (name: string): string =>
  element(
    "Icon",
    {},
    ICON_SIZES.map((size) => element("bt:Image", { size: String(size), resid: `${name}.${size}` })),
  );

function face(label: string, tip: string, iconName: string): string[] {
  const supertip = element("Supertip", {}, refer("Title", label), refer("Description", tip));
  return [refer("Label", label), supertip, icon(iconName)];
}

/** What a button or a menu's item holds. */
function commandParts(command: Command): string[] {
  const action =
    command === OPEN
      ? element("Action", { "xsi:type": "ShowTaskpane" }, refer("SourceLocation", "Page"))
      : element("Action", { "xsi:type": "ExecuteFunction" }, element("FunctionName", {}, command.id));
  return [...face(`${command.id}.Label`, `${command.id}.Tip`, command.icon), action];
}

function ribbon(commands: readonly Command[]): string {
  const buttons = [...commands, OPEN].map((command) =>
    element("Control", { "xsi:type": "Button", id: `Ribbon.${command.id}` }, commandParts(command)),
  );
  const group = element(
    "Group",
    { id: "RobustAnalysis.Group" },
    refer("Label", "Name"),
    icon(OPEN.icon),
    buttons,
  );
  return element(
    "ExtensionPoint",
    { "xsi:type": "PrimaryCommandSurface" },
    element("OfficeTab", { id: "TabHome" }, group),
  );
}

/** Office allows an add-in one control in a context menu, so the commands are items of a submenu. */
function cellMenu(commands: readonly Command[]): Node {
  const items = commands
    .filter((command) => command.inCellMenu)
    .map((command) => element("Item", { id: `Cell.${command.id}` }, commandParts(command)));
  if (items.length === 0) return undefined;
  const menu = element(
    "Control",
    { "xsi:type": "Menu", id: "Cell.Menu" },
    face("Name", `${OPEN.id}.Tip`, OPEN.icon),
    element("Items", {}, items),
  );
  return element(
    "ExtensionPoint",
    { "xsi:type": "ContextMenu" },
    element("OfficeMenu", { id: "ContextMenuCell" }, menu),
  );
}

function host({ namespace, commands }: Variant): string {
  const formulas = element(
    "ExtensionPoint",
    { "xsi:type": "CustomFunctions" },
    ["Script", "Page", "Metadata"].map((part) => element(part, {}, refer("SourceLocation", part))),
    namespace && refer("Namespace", "Namespace"),
  );
  return element(
    "Host",
    { "xsi:type": "Workbook" },
    element("Runtimes", {}, element("Runtime", { resid: "Page", lifetime: "long" })),
    element("AllFormFactors", {}, formulas),
    element("DesktopFormFactor", {}, refer("FunctionFile", "Page"), ribbon(commands), cellMenu(commands)),
  );
}

function resources(variant: Variant, site: string, page: string): string {
  const commands = [...variant.commands, OPEN];
  const images = commands.flatMap(({ icon }) =>
    ICON_SIZES.map((size) => resource("bt:Image", `${icon}.${size}`, `${site}/assets/${icon}-${size}.png`)),
  );
  return element(
    "Resources",
    {},
    element("bt:Images", {}, images),
    element(
      "bt:Urls",
      {},
      resource("bt:Url", "Script", `${site}/functions.js`),
      resource("bt:Url", "Page", page),
      resource("bt:Url", "Metadata", `${site}/${variant.metadata}`),
    ),
    element(
      "bt:ShortStrings",
      {},
      resource("bt:String", "Name", variant.name),
      variant.namespace && resource("bt:String", "Namespace", variant.namespace),
      commands.map(({ id, label }) => resource("bt:String", `${id}.Label`, label)),
    ),
    element(
      "bt:LongStrings",
      {},
      commands.map(({ id, tip }) => resource("bt:String", `${id}.Tip`, tip)),
    ),
  );
}

/**
 * The manifest for files hosted at `site`, an address with no slash at its end.
 * @param version the package's; Excel refreshes its cached formulas when this changes
 */
export function manifestXml(
  site: string,
  version: string,
  variant: Variant = STANDARD,
  provider = "Robust Analysis for Excel",
): string {
  const page = `${site}/taskpane.html${variant.namespace ? `?namespace=${variant.namespace}` : ""}`;
  const sets = [
    element("Set", { Name: "SharedRuntime", MinVersion: "1.1" }),
    element("Set", { Name: "ExcelApi", MinVersion: "1.12" }),
  ];
  const root = element(
    "OfficeApp",
    {
      xmlns: "http://schemas.microsoft.com/office/appforoffice/1.1",
      "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
      "xmlns:bt": "http://schemas.microsoft.com/office/officeappbasictypes/1.0",
      "xsi:type": "TaskPaneApp",
    },
    element("Id", {}, variant.id),
    element("Version", {}, `${version.replace(/[-+].*/, "")}.0`),
    element("ProviderName", {}, escapeMarkup(provider)),
    element("DefaultLocale", {}, "en-US"),
    value("DisplayName", variant.name),
    value("Description", DESCRIPTION),
    value("IconUrl", `${site}/assets/logo-32.png`),
    value("HighResolutionIconUrl", `${site}/assets/logo-64.png`),
    value("SupportUrl", `${site}/support.html`),
    element("Hosts", {}, element("Host", { Name: "Workbook" })),
    element("Requirements", {}, element("Sets", { DefaultMinVersion: "1.1" }, sets)),
    element("DefaultSettings", {}, value("SourceLocation", page)),
    element("Permissions", {}, "ReadWriteDocument"),
    element(
      "VersionOverrides",
      {
        xmlns: "http://schemas.microsoft.com/office/taskpaneappversionoverrides",
        "xsi:type": "VersionOverridesV1_0",
      },
      element("Hosts", {}, host(variant)),
      resources(variant, site, page),
    ),
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root}\n`;
}
