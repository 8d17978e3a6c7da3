import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type * as Esbuild from "esbuild";

/** An engine bundled on its own, so that every revision is built and loaded alike. */
export interface Revision {
  readonly name: string;
  readonly bundle: string;
}

function bundleEngine(root: string, name: string, file: string): Revision {
  const bundle = resolve(".build", file);
  // esbuild cannot be part of the bundle that this file is in.
  const esbuild: typeof Esbuild = createRequire(__filename)("esbuild");
  esbuild.buildSync({
    entryPoints: [join(root, "engine/index.ts")],
    outfile: bundle,
    bundle: true,
    platform: "node",
    nodePaths: [resolve("node_modules")],
    logLevel: "error",
  });
  return { name, bundle };
}

export const workingTree = (): Revision => bundleEngine(".", "Ours", "bench-engine.js");

export function gitRevision(name: string): Revision {
  const { status, stdout } = spawnSync(
    "git",
    ["rev-parse", "--verify", "--end-of-options", `${name}^{commit}`],
    {
      encoding: "utf8",
    },
  );
  if (status !== 0) throw new Error(`Git knows no commit "${name}". A shallow clone may have to fetch it.`);
  const folder = mkdtempSync(join(tmpdir(), "robust-bench-"));
  try {
    const archive = join(folder, "engine.tar");
    execFileSync("git", ["archive", "--output", archive, stdout.trim(), "engine", "tsconfig.json"]);
    execFileSync("tar", ["-xf", "engine.tar"], { cwd: folder });
    return bundleEngine(folder, name, "bench-earlier-engine.js");
  } finally {
    rmSync(folder, { recursive: true });
  }
}
