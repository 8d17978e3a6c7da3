import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";

export const NO_BROWSER =
  "No Chrome, Edge or Chromium was found. Install one (https://www.google.com/chrome, or " +
  "`apt install chromium`), or set CHROMIUM to the path of its executable.";

function candidates(): string[] {
  const { env, platform } = process;
  const within = (folders: (string | undefined)[], names: string[]) =>
    names.flatMap((name) => folders.flatMap((folder) => (folder ? [join(folder, name)] : [])));
  if (platform === "win32") {
    const products = [
      "Google/Chrome/Application/chrome",
      "Microsoft/Edge/Application/msedge",
      "Chromium/Application/chrome",
    ];
    const folders = [env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA];
    return within(
      folders,
      products.map((product) => `${product}.exe`),
    );
  }
  if (platform === "darwin") {
    const apps = ["Google Chrome", "Microsoft Edge", "Chromium"].map(
      (app) => `${app}.app/Contents/MacOS/${app}`,
    );
    return within(["/Applications", join(homedir(), "Applications")], apps);
  }
  const names = ["google-chrome", "google-chrome-stable", "chromium", "chromium-browser", "microsoft-edge"];
  return within([...(env.PATH ?? "").split(delimiter), "/snap/bin"], names);
}

/** The executable of an installed browser. A CHROMIUM that does not exist is an error, not a reason to skip. */
export function findBrowser(): string | undefined {
  const chosen = process.env.CHROMIUM;
  if (chosen && !existsSync(chosen)) throw new Error(`CHROMIUM is set to ${chosen}, which does not exist.`);
  return chosen || candidates().find((path) => existsSync(path));
}
