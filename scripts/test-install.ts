/** `npm run test:install`: installs the package from a tarball and from a git URL, and uses it as the README says. */
import assert from "node:assert/strict";
import { execSync, spawn } from "node:child_process";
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
];
const PROGRAM = `import { fitLts, RobustError } from "robust-analysis";
const x = Array.from({ length: 20 }, (_, row) => [row + 1]);
const fit = fitLts({ x, y: x.map(([value]) => (value === 20 ? 500 : 3 + 2 * value)) });
// @ts-expect-error A scale is a number; without the package's types this line would pass.
const wrong: string = fit.scale;
console.log(JSON.stringify([fit.coefficients.map(Math.round), fit.outliers, RobustError.name, typeof wrong]));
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
  const server = spawn(cli, ["serve", "--port", String(port)], {
    env,
    stdio: ["ignore", "pipe", "inherit"],
    shell: process.platform === "win32",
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

async function main(): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), "install-test-"));
  try {
    run(`npm pack --silent --pack-destination "${scratch}"`, ROOT);
    // The git route installs the last commit, not the working files.
    const routes = {
      tarball: join(scratch, readdirSync(scratch)[0]),
      git: `git+${pathToFileURL(ROOT).href}`,
    };
    for (const [name, source] of Object.entries(routes)) {
      const folder = join(scratch, name);
      mkdirSync(folder);
      writeFileSync(join(folder, "package.json"), '{ "private": true }');
      run(`npm install --no-audit --no-fund --prefer-offline "${source}"`, folder);
      checkEngine(folder);
      checkSite(folder);
      await checkServer(folder);
      console.log(`Installed from ${name}: the engine with its types, site and serve all work.`);
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

main().catch((error: unknown) => {
  console.error(error);
  process.exitCode = 1;
});
