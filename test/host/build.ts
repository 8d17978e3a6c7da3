import { createHash } from "node:crypto";
import { mkdir, readFile, rename, stat, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { build } from "esbuild";

export const ROOT = join(__dirname, "../..");
export const HOST_BUNDLE = join(ROOT, ".build", "test-host");
const STAMP = join(HOST_BUNDLE, "stamp.json");

interface Stamp {
  readonly inputs: readonly string[];
  readonly digest: string;
}

async function digestOf(inputs: readonly string[]): Promise<string> {
  const files = await Promise.all(inputs.map((input) => stat(join(ROOT, input))));
  const facts = files.map(({ size, mtimeMs }) => [size, mtimeMs]);
  return createHash("sha256").update(JSON.stringify(facts)).digest("hex");
}

async function isFresh(): Promise<boolean> {
  try {
    const { inputs, digest } = JSON.parse(await readFile(STAMP, "utf8")) as Stamp;
    return digest === (await digestOf(inputs));
  } catch {
    return false;
  }
}

/** A host that is already running never sees half a file. */
async function replaceFile(path: string, contents: Uint8Array | string): Promise<void> {
  await writeFile(`${path}.${process.pid}`, contents);
  await rename(`${path}.${process.pid}`, path);
}

/** Bundles the host's page into .build/, unless nothing it is made from has changed. */
export async function buildHost(): Promise<void> {
  if (await isFresh()) return;
  const { metafile, outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: { main: "test/host/page/main.ts", bridge: "test/host/wire/bridge.ts" },
    outdir: HOST_BUNDLE,
    bundle: true,
    // Names are kept: the message about a missing member quotes its class.
    minifyWhitespace: true,
    define: { "process.env.NODE_ENV": '"production"' },
    metafile: true,
    write: false,
    logLevel: "error",
  });
  await mkdir(HOST_BUNDLE, { recursive: true });
  for (const { path, contents } of outputFiles)
    await replaceFile(join(HOST_BUNDLE, basename(path)), contents);
  const sources = Object.keys(metafile.inputs).filter((input) => /^(test\/host|addin)\//.test(input));
  const inputs = [...sources, "test/host/build.ts", "package-lock.json"];
  await replaceFile(STAMP, JSON.stringify({ inputs, digest: await digestOf(inputs) } satisfies Stamp));
}
