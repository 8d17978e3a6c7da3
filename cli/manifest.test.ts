import { DOMParser } from "@xmldom/xmldom";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { COMMANDS } from "../addin/commands";
import { VERSION } from "../addin/version";
import { manifestFaults } from "../test/host/add-in-rules";
import { LOCAL_URL, manifestXml, NAMESPACED, STANDARD } from "./manifest";

const ROOT = join(__dirname, "..");
const SITE = "https://example.com/r&d/robust";

const parse = (xml) =>
  new DOMParser({
    onError(_, message) {
      throw new Error(message);
    },
  }).parseFromString(xml, "text/xml");
const childrenOf = (node) => [...node.childNodes].filter(({ nodeType }) => nodeType === 1);
const childNames = (node) => childrenOf(node).map(({ nodeName }) => nodeName);

test("the committed manifest is the generated one; `npm run generate` rewrites it", () => {
  expect(readFileSync(join(ROOT, "manifest.xml"), "utf8")).toBe(manifestXml(LOCAL_URL, VERSION));
});

test("every add-in has its own id", () => {
  expect(new Set([STANDARD, ...NAMESPACED].map(({ id }) => id)).size).toBe(4);
});

test("Check this table leads the ribbon and the cell menu, and the released commands stay", () => {
  const document = parse(manifestXml(SITE, VERSION));
  const actionsIn = (name) =>
    [...document.getElementsByTagName(name)[0].getElementsByTagName("Action")].map((node) =>
      node.textContent.trim(),
    );
  expect(actionsIn("Group")).toEqual(["checkTable", "findOutliers", "fitModel", "removeHighlights", ""]);
  expect(actionsIn("OfficeMenu")).toEqual(["checkTable", "findOutliers", "fitModel"]);
});

test.each([
  ["below 1.0", (xml) => xml.replace(/<Version>\d+/, "<Version>0")],
  ["one control", (xml) => xml.replace("</OfficeMenu>", "<Control/></OfficeMenu>")],
  ["needs a DesktopFormFactor", (xml) => xml.replace(/<DesktopFormFactor>.*<\/DesktopFormFactor>/s, "")],
  ["needs a FunctionFile", (xml) => xml.replace(/<FunctionFile[^>]*>/, "")],
])("the test host refuses a manifest with the fault '%s'", (fault, spoil) => {
  expect(manifestFaults(spoil(manifestXml(SITE, VERSION)))).toEqual([expect.stringContaining(fault)]);
});

describe.each([STANDARD, ...NAMESPACED])("$file", (variant) => {
  const document = parse(manifestXml(SITE, "1.2.3", variant));
  const all = (name) => [...document.getElementsByTagName(name)];
  const resources = new Map(
    ["bt:Image", "bt:Url", "bt:String"]
      .flatMap(all)
      .flatMap((node) =>
        node.hasAttribute("id") ? [[node.getAttribute("id"), node.getAttribute("DefaultValue")]] : [],
      ),
  );

  test("has its elements in the schema's order", () => {
    expect(childNames(document.documentElement).join(" ")).toBe(
      "Id Version ProviderName DefaultLocale DisplayName Description IconUrl HighResolutionIconUrl SupportUrl " +
        "Hosts Requirements DefaultSettings Permissions VersionOverrides",
    );
    expect(childNames(all("Host")[1])).toEqual(["Runtimes", "AllFormFactors", "DesktopFormFactor"]);
    for (const control of [...all("Control"), ...all("Item")]) {
      const last = control.getAttribute("xsi:type") === "Menu" ? "Items" : "Action";
      expect(childNames(control)).toEqual(["Label", "Supertip", "Icon", last]);
    }
    expect(all("Version")[0].textContent).toBe("1.2.3.0");
  });

  test("keeps Office's rules, with the package's own version", () => {
    expect(manifestFaults(manifestXml(SITE, VERSION, variant))).toEqual([]);
  });

  test("runs everything in one long-lived shared runtime", () => {
    const sets = all("Set").map((set) => `${set.getAttribute("Name")} ${set.getAttribute("MinVersion")}`);
    expect(sets).toEqual(["SharedRuntime 1.1", "ExcelApi 1.12"]);
    const pages = [
      ...all("Runtime"),
      ...all("FunctionFile"),
      ...[...all("Page"), ...all("Action")].flatMap(childrenOf),
    ];
    expect(new Set(pages.flatMap((node) => node.getAttribute("resid") || [])).size).toBe(1);
    expect(all("Runtime")[0].getAttribute("lifetime")).toBe("long");
    expect([...all("TaskpaneId"), ...all("EquivalentAddins")]).toEqual([]);
  });

  test("has a namespace only as the fallback, and never an empty one", () => {
    expect(all("Namespace").map((node) => resources.get(node.getAttribute("resid")))).toEqual(
      variant.namespace ? [variant.namespace] : [],
    );
  });

  test("refers only to resources that exist and keep to their lengths", () => {
    const used = all("*").flatMap((node) => node.getAttribute("resid") || []);
    expect(used.filter((id) => !resources.has(id) || id.length > 32)).toEqual([]);
    const lengths = (list) =>
      all(list)
        .flatMap(childrenOf)
        .map((node) => node.getAttribute("DefaultValue").length);
    expect(Math.max(...lengths("bt:ShortStrings"))).toBeLessThanOrEqual(125);
    expect(Math.max(0, ...lengths("bt:LongStrings"))).toBeLessThanOrEqual(250);
    expect(all("FunctionName").filter((node) => !COMMANDS.some(({ id }) => id === node.textContent))).toEqual(
      [],
    );
  });

  test("points at the site, and at icons that exist in the size named", () => {
    const urls = all("*").flatMap((node) =>
      /^http/.test(node.getAttribute("DefaultValue")) ? node.getAttribute("DefaultValue") : [],
    );
    expect(urls.filter((url) => !url.startsWith(`${SITE}/`))).toEqual([]);
    for (const icon of urls.filter((url) => url.endsWith(".png"))) {
      const file = join(ROOT, icon.slice(SITE.length));
      expect(existsSync(file) && readFileSync(file).readUInt32BE(16)).toBe(
        Number(/(\d+)\.png$/.exec(icon)[1]),
      );
    }
  });
});
