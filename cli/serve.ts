import { createServer, type Server } from "node:https";
import { extname } from "node:path";
import type { Certificate } from "./certificate";
import type { SiteFiles } from "./site";

const TYPES: Record<string, string> = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".xml": "application/xml",
};

export function headersFor(path: string): Record<string, string> {
  return {
    "content-type": TYPES[extname(path)] ?? "text/plain; charset=utf-8",
    // Office shows a default picture in place of an icon that has a cache directive.
    ...(extname(path) !== ".png" && { "cache-control": "no-cache" }),
    // Excel on the web fetches the formulas' metadata from its own origin.
    "access-control-allow-origin": "*",
  };
}

/** Serves the files from memory, on loopback only. */
export function serve(files: SiteFiles, certificate: Certificate, port: number): Promise<Server> {
  const server = createServer(certificate, (request, response) => {
    const path = (request.url ?? "").replace(/^\/|\?.*$/g, "") || "help.html";
    const contents = files.get(path);
    response.writeHead(contents === undefined ? 404 : 200, headersFor(path));
    response.end(contents ?? "Not found");
  });
  return new Promise((resolve, reject) => {
    server.once("error", (error: NodeJS.ErrnoException) =>
      reject(
        error.code === "EADDRINUSE"
          ? new Error(`Port ${port} is taken. Free it, or choose another with --port.`)
          : error,
      ),
    );
    server.listen(port, "127.0.0.1", () => resolve(server));
  });
}
