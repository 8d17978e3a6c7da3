import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { priceSample } from "../addin/taskpane/samples/prices";
import * as engine from "../engine";
import { scripts } from "../package.json";
import { formulaReference } from "./formula-reference";
import { calculateText } from "./in-process";
import { optionsReference } from "./options-reference";

const ROOT = join(__dirname, "..");
const read = (page) => readFileSync(join(ROOT, page), "utf8");
const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true }).flatMap((file) =>
    file.endsWith(".md") ? `docs/${file}` : [],
  ),
];
const found = (pattern) =>
  PAGES.flatMap((page) => [...read(page).matchAll(pattern)].map(([, text]) => [page, text]));

test("the formula reference is up to date; `npm run generate` rewrites it", async () => {
  expect(read("docs/formulas.md")).toBe(await formulaReference());
});

test("so is the page on options", () => {
  expect(read("docs/options.md")).toBe(optionsReference());
});

test("links lead to files, and commands to scripts", () => {
  expect(
    found(/\]\((?!https?:|#)([^)#]+)/g).filter(
      ([page, path]) => !existsSync(join(ROOT, dirname(page), path)),
    ),
  ).toEqual([]);
  expect(found(/npm run ([\w:-]+)/g).filter(([, name]) => !(name in scripts))).toEqual([]);
});

test.each(found(/`(=(?:ROBUST|FSR|FSM)\.[A-Z]+\([A-Z]\d[^`]*\))`/g))(
  "%s: %s works on the sample",
  async (_, formula) => {
    expect((await calculateText(formula, priceSample()))[0][0]).not.toHaveProperty("error");
  },
);

// Examples may use the sample as `x` and `y`. After "// →" stands a line's value, to three significant digits.
const rounded = (value) =>
  JSON.parse(
    JSON.stringify(value, (_, part) => (typeof part === "number" ? Number(part.toPrecision(3)) : part)),
  );
const houses = priceSample().slice(1);
const examples = found(/```[jt]s\n([^`]*)```/g).filter(([, code]) => !/from "\./.test(code));

test.each(examples.map(([page, code]) => [page, code.split("\n")[0], code]))(
  "%s: the example `%s` runs as shown",
  (_, __, code) => {
    const imported =
      /import \{([^}]*)\} from "robust-analysis"/.exec(code)?.[1].match(/\w+/g) ?? Object.keys(engine);
    const body = code.replace(/import [^;]*;/, "").replace(/^(.*); \/\/ → (.*)$/gm, "check($1, $2);");
    const check = (actual, expected) => expect(rounded(actual)).toEqual(expected);
    const run = new Function("check", "x", "y", ...imported, `{${body}}`);
    expect(() =>
      run(
        check,
        houses.map((row) => row.slice(0, 2)),
        houses.map((row) => row[2]),
        ...imported.map((name) => engine[name]),
      ),
    ).not.toThrow();
  },
);
