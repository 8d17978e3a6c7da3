/** `npm run test:install [-- tarball | git]`: installs the package by each route, and uses it as the README says. */
import assert from "node:assert/strict";
import { execSync, spawn, spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { get } from "node:https";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";

const ROOT = join(__dirname, "..");
const NEVER_INSTALLED = [
  "react",
  "chart.js",
  "comlink",
  "webpack",
  "@fluentui",
  "@univerjs",
  "@microsoft",
  "playwright-core",
  "office-addin-dev-certs",
  "node-forge",
];
const PROGRAM = `import { fitLts, RobustError } from "robust-analysis";
const x = Array.from({ length: 20 }, (_, row) => [row + 1]);
const fit = fitLts({ x, y: x.map(([value]) => (value === 20 ? 500 : 3 + 2 * value)) });
// @ts-expect-error A scale is a number; without the package's types this line would pass.
const wrong: string = fit.scale;
console.log(JSON.stringify([fit.coefficients.map(Math.round), fit.outliers, RobustError.name, typeof wrong]));
`;

const BOTH_WAYS = `import whole, { fitLts, RobustError } from "robust-analysis";
import { createRequire } from "node:module";
const required = createRequire(import.meta.url)("robust-analysis");
const refusalOf = (fit) => { try { fit({ x: [], y: [1] }); } catch (error) { return error; } };
const data = { x: [[1], [2], [3], [4], [5], [6], [7], [8]], y: [2.1, 3.9, 6.2, 7.9, 10.1, 40, 14.1, 15.8] };
console.log(JSON.stringify({
  module: import.meta.resolve("robust-analysis").endsWith(".mjs"),
  defaultExport: whole.fitLts === fitLts,
  sameNames: Object.keys(required).every((name) => name in whole),
  sameAnswer: JSON.stringify(fitLts(data)) === JSON.stringify(required.fitLts(data)),
  sameError: refusalOf(required.fitLts) instanceof RobustError && refusalOf(fitLts) instanceof required.RobustError,
}));
`;

const run = (command: string, cwd: string): string =>
  execSync(command, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

function checkEngine(folder: string): void {
  writeFileSync(join(folder, "use.mts"), PROGRAM);
  run(
    `node "${require.resolve("typescript/bin/tsc")}" --strict --module nodenext --target es2022 use.mts`,
    folder,
  );
  assert.deepEqual(JSON.parse(run("node use.mjs", folder)), [[3, 2], [19], "RobustError", "number"]);
  assert.equal(run(`node -p "typeof require('robust-analysis').forwardSearch"`, folder).trim(), "function");
  assert.deepEqual(
    NEVER_INSTALLED.filter((name) => existsSync(join(folder, "node_modules", name))),
    [],
  );
}

function checkModules(folder: string): void {
  writeFileSync(join(folder, "both.mjs"), BOTH_WAYS);
  for (const [name, holds] of Object.entries(JSON.parse(run("node both.mjs", folder))))
    assert.ok(holds, name);
  const [one, all] = ["{ robustLocation }", "*"].map((names) => {
    const stdin = { contents: `export ${names} from "robust-analysis";`, resolveDir: folder };
    return buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false }).outputFiles[0].text;
  });
  assert.ok(one.length < all.length / 4, "A bundler must be able to leave out what is not used.");
  console.log(
    `Minified, one function takes ${Math.round(one.length / 1e3)} kB, and all ${Math.round(all.length / 1e3)} kB.`,
  );
}

function checkSite(folder: string): void {
  const url = "https://example.com/tools/robust";
  run(`npx --no-install robust-analysis site --url ${url} --out site --contact it@example.com`, folder);
  const read = (path: string): string => readFileSync(join(folder, "site", path), "utf8");
  const paths = [...read("manifest.xml").matchAll(/DefaultValue="(https:[^"]*)"/g)].map(([, address]) =>
    address.replace(`${url}/`, ""),
  );
  assert.ok(paths.length > 5);
  assert.deepEqual(
    paths.filter((path) => !existsSync(join(folder, "site", path))),
    [],
  );
  assert.match(read("support.html"), /mailto:it@example\.com/);
  assert.match(
    read("taskpane.html"),
    /src="https:\/\/officeapis\.public\.onecdn\.static\.microsoft\/[^"]*office\.js"/,
  );
  const scripts = readdirSync(join(folder, "site")).filter((file) => file.endsWith(".js"));
  assert.deepEqual(
    scripts.filter((file) => /OSF\._OfficeAppFactory|univerjs/.test(read(file))),
    [],
  );
  for (const name of ["react", "chart.js", "jstat", "comlink"])
    assert.ok(read("THIRD-PARTY-NOTICES.txt").includes(`\n${name} `), name);
  run(`npx --no-install robust-analysis site --url ${url} --out fallback --namespaced`, folder);
  assert.ok(existsSync(join(folder, "fallback", "manifest-fsr.xml")));
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await new Promise((resolve) => server.once("listening", resolve));
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

async function checkServer(folder: string): Promise<void> {
  const port = await freePort();
  const cli = join(folder, "node_modules", ".bin", "robust-analysis");
  const env = { ...process.env, HOME: folder, USERPROFILE: folder };
  const shell = process.platform === "win32";
  const trusting = spawnSync(cli, ["serve", "--trust"], { env, shell, encoding: "utf8", timeout: 60_000 });
  assert.equal(trusting.status, 1);
  assert.match(trusting.stderr, /npx office-addin-dev-certs install/);
  const server = spawn(cli, ["serve", "--port", String(port)], {
    env,
    stdio: ["ignore", "pipe", "inherit"],
    shell,
  });
  try {
    await new Promise((resolve, reject) => {
      server.stdout.on("data", (text) => String(text).includes("Serving") && resolve(undefined));
      server.once("exit", () => reject(new Error("The server stopped.")));
    });
    const ca = readFileSync(join(folder, ".robust-analysis", "certificate", "ca.crt"));
    const manifest = await new Promise<string>((resolve, reject) => {
      const request = get({ host: "127.0.0.1", servername: "localhost", port, path: "/manifest.xml", ca });
      request
        .on("response", async (response) => resolve(Buffer.concat(await response.toArray()).toString()))
        .on("error", reject);
    });
    assert.ok(manifest.includes(`https://localhost:${port}/taskpane.html`));
    assert.ok(
      !existsSync(join(folder, ".office-addin-dev-certs")),
      "Without --trust, the trusted certificate must be left alone.",
    );
  } finally {
    server.kill();
  }
}

/** Each gives what to pass to `npm install`. */
const ROUTES: Record<string, (scratch: string) => string> = {
  tarball(scratch) {
    run(`npm pack --silent --pack-destination "${scratch}"`, ROOT);
    return join(scratch, readdirSync(scratch).find((file) => file.endsWith(".tgz")) as string);
  },
  // This installs the last commit, not the working files.
  git: () => `git+${pathToFileURL(ROOT).href}`,
};

async function main(names: string[]): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), "install-test-"));
  try {
    for (const name of names.length > 0 ? names : Object.keys(ROUTES)) {
      assert.ok(name in ROUTES, `The routes are tarball and git, not ${name}.`);
      const source = ROUTES[name](scratch);
      const folder = join(scratch, name);
      mkdirSync(folder);
      writeFileSync(join(folder, "package.json"), '{ "private": true }');
      run(`npm install --no-audit --no-fund --prefer-offline "${source}"`, folder);
      checkEngine(folder);
      checkModules(folder);
      checkSite(folder);
      await checkServer(folder);
      console.log(`Installed from ${name}: the engine with its types, site and serve all work.`);
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error);
  process.exitCode = 1;
});
