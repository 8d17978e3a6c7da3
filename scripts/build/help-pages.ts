/** The site's help: docs/help.md and every page and picture that it leads to. It needs no script, nor the pane. */
import { existsSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { Marked, Renderer, type Tokens } from "marked";
import { anchorOf } from "../../addin/help-links";
import { escapeMarkup } from "../../cli/markup";

const PRODUCT = "Robust Analysis for Excel";
const NAVIGATION = {
  help: "Start",
  tutorial: "Tutorial",
  formulas: "Formulas",
  options: "Options",
  troubleshooting: "Troubleshooting",
  support: "Support",
  privacy: "Privacy",
};

const asPage = (path: string): string => path.replace(/\.md$/, ".html");

/** `follow` is given each relative address, and says whether the site will have that file. */
function toHtml(markdown: string, follow: (path: string) => boolean): string {
  const renderer = new Renderer();
  const inline = ({ tokens }: Tokens.Heading | Tokens.Link): string => renderer.parser.parseInline(tokens);
  renderer.heading = (heading) =>
    `<h${heading.depth} id="${anchorOf(heading.text)}">${inline(heading)}</h${heading.depth}>\n`;
  renderer.link = (link) => {
    const [path, anchor] = link.href.split("#");
    const isOurs = path !== "" && !URL.canParse(path);
    if (isOurs && !follow(path)) return inline(link);
    const address = isOurs ? asPage(path) + (anchor ? `#${anchor}` : "") : link.href;
    return `<a href="${escapeMarkup(address)}">${inline(link)}</a>`;
  };
  renderer.image = ({ href, text }) =>
    follow(href) ? `<img src="${escapeMarkup(href)}" alt="${escapeMarkup(text)}">` : "";
  // What scrolls sideways in a narrow window must take the keyboard's focus.
  return new Marked()
    .parse(markdown, { renderer, async: false })
    .replace(/<(table|pre)>/g, '<$1 tabindex="0">');
}

function framed(path: string, title: string, body: string): string {
  const root = "../".repeat(path.split("/").length - 1);
  const links = Object.entries(NAVIGATION).map(
    ([name, label]) =>
      `<a href="${root}${name}.html"${path === `${name}.md` ? ' aria-current="page"' : ""}>${label}</a>`,
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'self'; img-src 'self'; base-uri 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<title>${title === PRODUCT ? title : `${escapeMarkup(title)} – ${PRODUCT}`}</title>
<link rel="icon" href="${root}assets/logo-32.png">
<link rel="stylesheet" href="${root}help.css">
<header><img src="${root}assets/logo-64.png" alt="${PRODUCT}" width="28" height="28"><nav>${links.join(" ")}</nav></header>
<main>
${body}</main>
<footer><a href="${root}LICENSE.txt">Licence</a> and <a href="${root}THIRD-PARTY-NOTICES.txt">third-party notices</a></footer>
</html>
`;
}

/** Contents by path in the site. A link that leaves `docs` becomes plain text. */
export function helpPages(docs: string): Record<string, Buffer | string> {
  const files: Record<string, Buffer | string> = { "help.css": readFileSync(join(__dirname, "help.css")) };
  // A set's loop also visits what is added on the way.
  const sources = new Set(Object.keys(NAVIGATION).map((name) => `${name}.md`));
  for (const source of sources) {
    const contents = readFileSync(join(docs, source));
    const follow = (address: string): boolean => {
      const target = posix.join(posix.dirname(source), address);
      const isInDocs = !target.startsWith("..") && existsSync(join(docs, target));
      if (isInDocs) sources.add(target);
      return isInDocs;
    };
    const page = (text: string): string =>
      framed(source, /^# (.*)/m.exec(text)?.[1] ?? PRODUCT, toHtml(text, follow));
    files[asPage(source)] = source.endsWith(".md") ? page(contents.toString()) : contents;
  }
  return files;
}
