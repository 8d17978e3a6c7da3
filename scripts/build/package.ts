/** `npm run build:lib`: the engine as CommonJS with its types and as ES modules, and the command line. */
import { execFileSync } from "node:child_process";
import { appendFileSync, existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, type Plugin } from "esbuild";
import { dependencies, peerDependencies } from "../../package.json";
import { thirdPartyNotices } from "./notices";

const ROOT = join(__dirname, "../..");
const [ENGINE, LIB] = [join(ROOT, "engine"), join(ROOT, "lib")];

/** A file for each source file, so that a bundler can leave whole ones out. Node wants their full names. */
const separateFiles: Plugin = {
  name: "separate files",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir }) => ({
      path: existsSync(join(resolveDir, `${path}.ts`)) ? `${path}.mjs` : `${path}/index.mjs`,
      external: true,
    })),
};

async function buildModules(): Promise<void> {
  await build({
    entryPoints: readdirSync(ENGINE, { recursive: true, encoding: "utf8" })
      .filter((file) => /(?<!\.test|\.d)\.ts$/.test(file))
      .map((file) => join(ENGINE, file)),
    outdir: join(LIB, "esm"),
    outExtension: { ".js": ".mjs" },
    bundle: true,
    packages: "external",
    plugins: [separateFiles],
    format: "esm",
    target: "es2022",
    logLevel: "warning",
  });
  // Importing CommonJS gives the whole package as the default, and programs rely on that.
  appendFileSync(join(LIB, "esm/index.mjs"), 'export * as default from "./index.mjs";\n');
}

async function buildCommandLine(): Promise<void> {
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: ["cli/main.ts"],
    outfile: join(LIB, "cli.js"),
    bundle: true,
    external: Object.keys({ ...dependencies, ...peerDependencies }),
    platform: "node",
    target: "node20",
    minify: true,
    metafile: true,
    logLevel: "warning",
  });
  const bundled = Object.keys(metafile.inputs).map((file) => join(ROOT, file));
  writeFileSync(join(LIB, "THIRD-PARTY-NOTICES.txt"), thirdPartyNotices(bundled));
}

rmSync(LIB, { recursive: true, force: true });
execFileSync(process.execPath, [require.resolve("typescript/bin/tsc"), "-p", ENGINE], { stdio: "inherit" });
Promise.all([buildModules(), buildCommandLine()]).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
