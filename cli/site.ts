import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { listingsOf } from "../addin/functions/namespaced";
import { helpPath } from "../addin/help-links";
import { manifestXml, NAMESPACED, STANDARD, type Variant } from "./manifest";
import { escapeMarkup } from "./markup";

/** Contents by path, with forward slashes. */
export type SiteFiles = Map<string, Buffer | string>;

export interface SiteOptions {
  /** The built add-in. */
  readonly dist: string;
  readonly url: string;
  readonly version: string;
  readonly namespaced?: boolean;
  /** Whom the support page names: an email address, a web address or plain words. */
  readonly contact?: string;
  /** The publisher, as Microsoft's store knows it. */
  readonly provider?: string;
}

interface BuiltFormula {
  readonly id: string;
  readonly options: object;
}

const SUPPORT_PAGE = "support.html";
const CONTACT_PLACE = /(?<=<span id="contact">).*?(?=<\/span>)/s;

function contactHtml(contact: string): string {
  if (contact === "") throw new Error("--contact is empty. Give an email address, a web address or a name.");
  const text = escapeMarkup(contact);
  if (/^https?:\/\/\S+$/i.test(contact)) return `<a href="${text}">${text}</a>`;
  const [, email] = /^(?:mailto:)?([^\s@:<>]+@[^\s@<>]+)$/i.exec(contact)?.map(escapeMarkup) ?? [];
  return email ? `<a href="mailto:${email}">${email}</a>` : text;
}

function siteAddress(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== "https:") {
    throw new Error(
      `Excel loads add-ins over HTTPS only, so --url must start with https://, but it is "${text}".`,
    );
  }
  if (url.search || url.hash || url.username || url.password) {
    throw new Error("--url must be a folder's plain address, with no ?, # or password.");
  }
  return url.origin + url.pathname.replace(/\/+$/, "");
}

export function siteFiles({
  dist,
  url,
  version,
  namespaced = false,
  contact,
  provider,
}: SiteOptions): SiteFiles {
  const site = siteAddress(url);
  if (provider !== undefined && !/^.{1,125}$/.test(provider.trim()))
    throw new Error("--provider must be the publisher's name, in 1 to 125 characters.");
  if (!existsSync(join(dist, STANDARD.metadata)))
    throw new Error("The add-in is not built. Run npm run build first.");
  const files: SiteFiles = new Map();
  for (const path of readdirSync(dist, { recursive: true, encoding: "utf8" })) {
    if (statSync(join(dist, path)).isFile())
      files.set(path.replaceAll(sep, "/"), readFileSync(join(dist, path)));
  }
  if (contact !== undefined) {
    const html = contactHtml(contact.trim());
    files.set(
      SUPPORT_PAGE,
      String(files.get(SUPPORT_PAGE)).replace(CONTACT_PLACE, () => html),
    );
  }
  const metadata = JSON.parse(String(files.get(STANDARD.metadata))) as { functions: BuiltFormula[] };
  const metadataOf = ({ namespace }: Variant): string => {
    const functions = metadata.functions.flatMap((formula) =>
      listingsOf(formula.id, namespace).map(({ id, name, hidden }) => ({
        ...formula,
        id,
        name,
        helpUrl: `${site}/${helpPath(formula.id)}`,
        options: { ...formula.options, excludeFromAutoComplete: hidden },
      })),
    );
    return JSON.stringify({ ...metadata, functions });
  };
  files.set(STANDARD.metadata, metadataOf(STANDARD));
  for (const variant of namespaced ? NAMESPACED : [STANDARD]) {
    files.set(variant.file, manifestXml(site, version, variant, provider?.trim()));
    files.set(variant.metadata, metadataOf(variant));
  }
  return files;
}

/** Writes into a new or empty folder, or over an earlier copy of the site. Nothing is ever deleted. */
export function writeSite(files: SiteFiles, folder: string, force = false): void {
  const ownManifests = [STANDARD, ...NAMESPACED].filter(({ file, id }) => {
    const path = join(folder, file);
    return existsSync(path) && readFileSync(path, "utf8").includes(id);
  });
  const clash = [...files.keys()].find((path) => existsSync(join(folder, path)));
  if (clash && ownManifests.length === 0 && !force) {
    throw new Error(
      `${join(folder, clash)} exists and is not from this add-in. Choose another --out, or add --force.`,
    );
  }
  for (const [path, contents] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), contents);
  }
}
