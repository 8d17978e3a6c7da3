#!/usr/bin/env node
import { join } from "node:path";
import { parseArgs } from "node:util";
import { version } from "../package.json";
import { localCertificate } from "./certificate";
import { serve } from "./serve";
import { siteFiles, type SiteFiles, writeSite } from "./site";

const USAGE = `Robust Analysis for Excel ${version}

robust-analysis site --url https://host/path --out DIR [--contact WHO] [--provider NAME] [--namespaced] [--force]
  Writes the add-in's static site to DIR, with a manifest.xml for that address.
  --contact     whom the support page names: an email address, a web address or plain words
  --provider    the publisher that the manifest names; Microsoft's store wants your account's name
  --namespaced  one manifest for each formula prefix, for an Excel that rejects the usual one
  --force       replace files in DIR that are not from this add-in

robust-analysis serve [--port 3000] [--trust] [--namespaced]
  Serves the add-in on this computer over HTTPS, for sideloading.
  --trust       add a development certificate to this computer's trust store`;

const dist = join(__dirname, "..", "dist");
const manifestsOf = (files: SiteFiles): string[] =>
  [...files.keys()].filter((path) => /^manifest.*\.xml$/.test(path));

function site(args: string[]): void {
  const flag = { type: "boolean" } as const;
  const text = { type: "string" } as const;
  const { url, out, contact, provider, namespaced, force } = parseArgs({
    args,
    options: { url: text, out: text, contact: text, provider: text, namespaced: flag, force: flag },
  }).values;
  if (!url || !out) throw new Error("site needs both --url and --out. See robust-analysis --help.");
  const files = siteFiles({ dist, url, version, namespaced, contact, provider });
  writeSite(files, out, force);
  console.log(`Wrote the site to ${out}. Publish it at ${url}, then install:`);
  for (const manifest of manifestsOf(files)) console.log(`  ${join(out, manifest)}`);
  if (contact === undefined)
    console.log("Its support page names nobody. Add --contact to tell users whom to ask.");
}

async function serveLocally(args: string[]): Promise<void> {
  const flag = { type: "boolean" } as const;
  const { values } = parseArgs({
    args,
    options: { port: { type: "string", default: "3000" }, trust: flag, namespaced: flag },
  });
  const port = Number(values.port);
  if (!Number.isInteger(port) || port < 1 || port > 65_535) {
    throw new Error(`--port must be a whole number from 1 to 65535, but it is "${values.port}".`);
  }
  const url = `https://localhost:${port}`;
  const files = siteFiles({ dist, url, version, namespaced: values.namespaced });
  await serve(files, await localCertificate(values.trust ?? false), port);
  console.log(`Serving the add-in at ${url}/ until you press Ctrl+C. Save and sideload:`);
  for (const manifest of manifestsOf(files)) console.log(`  ${url}/${manifest}`);
}

async function main([command, ...args]: string[]): Promise<void> {
  if (!command || [command, ...args].some((word) => ["help", "--help", "-h"].includes(word)))
    console.log(USAGE);
  else if (command === "--version") console.log(version);
  else if (command === "site") site(args);
  else if (command === "serve") await serveLocally(args);
  else throw new Error(`"${command}" is not a command. Use site or serve.`);
}

main(process.argv.slice(2)).catch((error: Error) => {
  console.error(`robust-analysis: ${error.message}`);
  process.exitCode = 1;
});
