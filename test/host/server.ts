import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, sep } from "node:path";
import { manifestFaults } from "./add-in-rules";
import { buildHost, HOST_BUNDLE, ROOT } from "./build";
import type { HostConfig, OpenedTable } from "./page/config";

export const DEFAULT_SITE = join(ROOT, "dist");
const OFFICE_JS = join(ROOT, "node_modules", "@microsoft", "office-js", "dist");

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
};

/** Whatever a page tries, it reaches nothing but this server. */
const POLICY = "default-src 'self' 'unsafe-inline' data: blob:";
/** office.js, and what webpack names after its contents. */
const UNCHANGING = /^\/office\/|\.[\da-f]{8}\.js$/;
const CDN_SCRIPT = /<script\b[^>]*\bsrc=["']?https:[^\s>]*\/office\.js[^>]*>\s*<\/script>/;
const LOCAL_SCRIPTS = '<script src="/test-host/bridge.js"></script><script src="/office/office.js"></script>';

export interface AddInOptions {
  /** The folder with taskpane.html and functions.json; defaults to dist/. */
  readonly site?: string;
  /** Where the site is served; defaults to "/addin/", so that absolute paths in the add-in show up. */
  readonly basePath?: string;
  /** The manifest that names the commands; defaults to the project's. It need not exist. */
  readonly manifest?: string;
}

export interface ServerOptions extends AddInOptions {
  /** What the workbook starts with, in place of the sample. */
  readonly table?: OpenedTable;
  readonly otherSheets?: readonly OpenedTable[];
  /** A free port is used if this one is taken, or if none is given. */
  readonly port?: number;
}

export interface HostServer {
  readonly url: string;
  /** Serves another add-in from now on. */
  offer(options: AddInOptions): Promise<void>;
  close(): Promise<void>;
}

interface Reply {
  readonly extension: string;
  readonly body: Buffer | string;
}

async function readAddIn({
  site = DEFAULT_SITE,
  basePath = "addin",
  manifest = join(ROOT, "manifest.xml"),
}: AddInOptions) {
  const xml = await readFile(manifest, "utf8").catch(() => "");
  const faults = xml ? manifestFaults(xml) : [];
  if (faults.length > 0) throw new Error(`Office would not take ${manifest}. ${faults.join(" ")}`);
  return { site, basePath: `/${basePath}/`.replace(/\/+/g, "/"), xml };
}

/** Serves the host's page, the add-in and the installed office.js, on loopback only. */
export async function serveHost(options: ServerOptions = {}): Promise<HostServer> {
  const { table, otherSheets, port = 0 } = options;
  let addIn = await readAddIn(options);
  await buildHost();

  async function reply(request: IncomingMessage): Promise<Reply | undefined> {
    const { site, basePath, xml } = addIn;
    const { hostname, pathname } = new URL(`http://${request.headers.host}${request.url}`);
    // Another name for this address would be a foreign web site's.
    if (hostname !== "localhost" && hostname !== "127.0.0.1") return undefined;
    if (pathname === "/") return readReply(join(__dirname, "page"), "index.html");
    if (pathname === "/test-host/config.json") {
      const config: HostConfig = {
        basePath,
        table,
        otherSheets,
        manifest: xml,
      };
      return { extension: ".json", body: JSON.stringify(config) };
    }
    const folders = [
      ["/test-host/", HOST_BUNDLE],
      ["/office/", OFFICE_JS],
      [basePath, site],
    ];
    const [prefix, folder] = folders.find(([start]) => pathname.startsWith(start)) ?? [];
    return prefix && folder
      ? readReply(folder, decodeURIComponent(pathname.slice(prefix.length)))
      : undefined;
  }

  const server = createServer(async (request, response) => {
    const found = await reply(request).catch(() => undefined);
    if (!found) return void response.writeHead(404).end("Not found");
    response.setHeader("Content-Type", CONTENT_TYPES[found.extension] ?? "text/plain; charset=utf-8");
    response.setHeader("Content-Security-Policy", POLICY);
    // A browser that may keep the large bundles also keeps them compiled.
    const tag = `"${createHash("sha1").update(found.body).digest("hex")}"`;
    response
      .setHeader("Cache-Control", UNCHANGING.test(request.url ?? "") ? "max-age=3600" : "no-cache")
      .setHeader("ETag", tag);
    if (request.headers["if-none-match"] === tag) response.writeHead(304).end();
    else response.end(found.body);
  });
  await listen(server, port).catch(() => listen(server, 0));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    offer: async (next) => void (addIn = await readAddIn(next)),
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}

async function readReply(folder: string, path: string): Promise<Reply | undefined> {
  const file = join(folder, path);
  if (!file.startsWith(join(folder, sep))) return undefined;
  const [extension, body] = [extname(file), await readFile(file)];
  return {
    extension,
    body: extension === ".html" ? body.toString().replace(CDN_SCRIPT, LOCAL_SCRIPTS) : body,
  };
}

function listen(server: Server, port: number): Promise<void> {
  return new Promise((resolve, reject) => server.once("error", reject).listen(port, "127.0.0.1", resolve));
}
