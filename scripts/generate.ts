/** `npm run generate`: brings the committed files that come from tables in the code up to date. */
import { writeFileSync } from "node:fs";
import { VERSION } from "../addin/version";
import { LOCAL_URL, manifestXml } from "../cli/manifest";
import { formulaReference } from "./formula-reference";
import { optionsReference } from "./options-reference";
import { publicNames, RELEASED_FILE, releasedNames } from "./public-names";

async function main(): Promise<void> {
  writeFileSync("manifest.xml", manifestXml(LOCAL_URL, VERSION));
  writeFileSync("docs/formulas.md", await formulaReference());
  writeFileSync("docs/options.md", optionsReference());
  // Only ever added to: a name that has gone stays on record, and fails the compatibility test.
  writeFileSync(
    RELEASED_FILE,
    `${[...new Set([...releasedNames(), ...(await publicNames())])].join("\n")}\n`,
  );
}

void main();
