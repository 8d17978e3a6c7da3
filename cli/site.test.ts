import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, posix } from "node:path";
// Not the package's entry, which loads its usage reporting.
import { parseTree } from "custom-functions-metadata/lib/parseTree";
import { FORMULA_IDS } from "../addin/functions/formulas";
import { formulaMetadata } from "../addin/functions/metadata";
import { associatedIds, listingsOf, typedName } from "../addin/functions/namespaced";
import { helpPages } from "../scripts/build/help-pages";
import { metadataFaults } from "../test/host/add-in-rules";
import { siteFiles, writeSite } from "./site";

const folder = mkdtempSync(join(tmpdir(), "site-test-"));
const dist = join(folder, "dist");
mkdirSync(join(dist, "assets"), { recursive: true });
writeFileSync(join(dist, "functions.json"), JSON.stringify(formulaMetadata()));
writeFileSync(join(dist, "help.html"), "ours");
writeFileSync(join(dist, "assets", "logo.png"), "icon");
const pages = helpPages(join(__dirname, "..", "docs"));
writeFileSync(join(dist, "support.html"), pages["support.html"]);
afterAll(() => rmSync(folder, { recursive: true }));

const files = (options = {}) =>
  siteFiles({ dist, url: "https://example.com/tools/", version: "1.0.0", ...options });

test("the site is the build and a manifest for its address", () => {
  expect([...files().keys()].sort()).toEqual([
    "assets/logo.png",
    "functions.json",
    "help.html",
    "manifest.xml",
    "support.html",
  ]);
  expect(files().get("manifest.xml")).toContain('"https://example.com/tools/taskpane.html"');
});

test("the fallback add-ins offer every formula under the name that the pane writes", () => {
  const site = files({ namespaced: true });
  const names = ["ROBUST", "FSR", "FSM"].flatMap((namespace) => {
    expect(site.get(`manifest-${namespace.toLowerCase()}.xml`)).toContain(
      `taskpane.html?namespace=${namespace}`,
    );
    const { functions } = JSON.parse(site.get(`functions-${namespace.toLowerCase()}.json`));
    return functions
      .filter(({ options }) => !options.excludeFromAutoComplete)
      .map(({ name }) => `${namespace}.${name}`);
  });
  expect(names.sort()).toEqual(FORMULA_IDS.map((id) => typedName(id, "?namespace=ROBUST")).sort());
  expect(names).toEqual(expect.arrayContaining(["ROBUST.LTS", "FSR.OUTLIERS", "ROBUST.MM.FIT"]));
  expect(site.has("manifest.xml")).toBe(false);
});

describe.each(["id", "name"])("if a file holds a formula by its namespace and its %s", (key) => {
  const site = files({ namespaced: true });
  const listed = (namespace) =>
    JSON.parse(site.get(namespace ? `functions-${namespace.toLowerCase()}.json` : "functions.json"))
      .functions;
  const stored = (namespace, entry) => (namespace ? `${namespace}.${entry[key]}` : entry[key]);
  /** The formula that the script runs for these stored words. */
  function opened(namespace, words) {
    const { id } = listed(namespace).find((entry) => stored(namespace, entry) === words) ?? {};
    const query = namespace ? `?namespace=${namespace}` : "";
    return FORMULA_IDS.filter((formula) => associatedIds(formula, query).includes(id));
  }
  const inFallback = (id) => /^(\w+)\.(.*)/.exec(typedName(id, "?namespace=ROBUST")).slice(1);

  test("what version 1.0 saved still opens, under either design", () => {
    for (const id of FORMULA_IDS) {
      const [namespace, name] = inFallback(id);
      expect([opened("", id), opened(namespace, stored(namespace, { id, name }))]).toEqual([[id], [id]]);
    }
  });

  test("a workbook passes between the designs, but for names of under three letters into the fallback", () => {
    for (const id of FORMULA_IDS) {
      const [namespace, name] = inFallback(id);
      const typed = listed(namespace).find((entry) => entry.name === name);
      expect(opened("", stored(namespace, typed))).toEqual([id]);
      if (!/\.\w\w?$/.test(id)) expect(opened(namespace, id)).toEqual([id]);
    }
  });
});

test.each(["functions.json", "functions-robust.json", "functions-fsr.json", "functions-fsm.json"])(
  "Microsoft's generator accepts what %s declares, and would write the same",
  (path) => {
    const { functions } = JSON.parse(files({ namespaced: true }).get(path));
    const typeOf = ({ type, dimensionality }) => (dimensionality === "matrix" ? `${type}[][]` : type);
    const declare = ({ id, name, helpUrl, parameters, result, options }, place) => {
      const tags = Object.keys(options).map((option) => `@${option}`);
      const list = parameters.map((one) => `${one.name}_${one.optional ? "?" : ""}: ${typeOf(one)}`);
      return `/**\n * ${[`@customfunction ${id} ${name}`, `@helpurl ${helpUrl}`, ...tags].join("\n * ")}\n */
        function f${place}(${list}, call: CustomFunctions.CancelableInvocation): Promise<${typeOf(result)}> {}`;
    };
    const generated = parseTree(functions.map(declare).join("\n"), "functions.ts");
    expect(generated.extras.flatMap(({ errors }) => errors)).toEqual([]);
    // It leaves out defaults that we spell out.
    const facts = ({ id, name, helpUrl, parameters, result, options }) => ({
      id,
      name,
      helpUrl,
      parameters: parameters.map((one) => [typeOf(one), Boolean(one.optional)]),
      result: result.dimensionality,
      options: Object.keys(options)
        .filter((option) => options[option])
        .sort(),
    });
    expect(generated.functions.map(facts)).toEqual(functions.map(facts));
  },
);

test("the manifest names the publisher", () => {
  expect(files({ provider: "R&D Ltd" }).get("manifest.xml")).toContain("<ProviderName>R&#38;D Ltd<");
  expect(() => files({ provider: " " })).toThrow("--provider");
});

test("every formula of every add-in has a link to its own place in the reference", () => {
  const site = files({ namespaced: true });
  for (const path of [...site.keys()].filter((path) => path.endsWith(".json"))) {
    const metadata = JSON.parse(site.get(path));
    expect(metadataFaults(metadata)).toEqual([]);
    for (const { id, helpUrl } of metadata.functions) {
      const [page, anchor] = helpUrl.replace("https://example.com/tools/", "").split("#");
      const headings = [...pages[page].matchAll(new RegExp(` id="${anchor}">([^<]*)`, "g"))];
      const namespace = /-(\w+)\.json/.exec(path)?.[1].toUpperCase();
      const formula = FORMULA_IDS.find((one) => listingsOf(one, namespace).some((entry) => entry.id === id));
      expect(headings.map(([, text]) => text)).toEqual([formula]);
    }
  }
  expect(metadataFaults(formulaMetadata())).toContain("ROBUST.LTS has no helpUrl.");
});

test("the help's links and pictures lead to files and headings of the site", () => {
  const broken = Object.keys(pages)
    .filter((page) => page.endsWith(".html"))
    .flatMap((page) =>
      [...pages[page].matchAll(/ (?:href|src)="(?!https?:)([^"#]*)#?([^"]*)"/g)].flatMap(
        ([link, path, anchor]) => {
          const target = path ? posix.join(posix.dirname(page), path) : page;
          if (/^assets\/|\.txt$/.test(target)) return [];
          return pages[target] && (!anchor || pages[target].includes(` id="${anchor}"`)) ? [] : page + link;
        },
      ),
    );
  expect(broken).toEqual([]);
  expect(Object.keys(pages)).toEqual(expect.arrayContaining(["privacy.html", "troubleshooting.html"]));
});

test.each([
  [undefined, "whoever installed the add-in for you"],
  [" it@example.com ", '<a href="mailto:it@example.com">it@example.com</a>'],
  ["mailto:it@example.com", '<a href="mailto:it@example.com">it@example.com</a>'],
  ["https://example.com/?a&b", '<a href="https://example.com/?a&#38;b">https://example.com/?a&#38;b</a>'],
  ["R&D <desk> $&", "R&#38;D &#60;desk&#62; $&#38;"],
  ["javascript:alert(1)", "javascript:alert(1)"],
])("the support page gives the contact %j", (contact, html) => {
  expect(String(files({ contact }).get("support.html"))).toContain(`<span id="contact">${html}</span>`);
});

test("an empty contact is refused", () => {
  expect(() => files({ contact: " " })).toThrow("--contact is empty");
});

test.each([
  ["http://example.com", "HTTPS only"],
  ["example.com/tools", "HTTPS only"],
  ["https://example.com/?v=1", "plain address"],
])("the address %s is refused", (url, message) => {
  expect(() => files({ url })).toThrow(message);
});

test("someone else's file is replaced only when asked, and our own site freely", () => {
  const out = join(folder, "out");
  mkdirSync(out);
  writeFileSync(join(out, "help.html"), "theirs");
  expect(() => writeSite(files(), out)).toThrow("--force");
  expect(readFileSync(join(out, "help.html"), "utf8")).toBe("theirs");
  writeSite(files(), out, true);
  writeSite(files({ version: "1.1.0" }), out);
  expect(readFileSync(join(out, "manifest.xml"), "utf8")).toContain("1.1.0.0");
});
