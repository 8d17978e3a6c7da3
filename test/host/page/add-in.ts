import type { Metadata } from "../functions/metadata";
import { registerFunctions } from "../functions/register";
import { showCommands } from "./chrome";
import type { HostConfig } from "./config";
import type { Host } from "./host";
import { type Command, readManifest } from "./manifest";

async function fetchJson<T>(url: string): Promise<T> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} is missing. Has the add-in been built?`);
  return response.json();
}

/** The add-in that the server offers, as the host knows it: its formulas, commands and page. */
export class AddIn {
  commands: readonly Command[] = [];
  private removeFunctions?: () => void;

  constructor(private readonly host: Host) {}

  /** Replaces the one that was installed, and does not start it. */
  async install(): Promise<HostConfig> {
    const { grid, calls, pane } = this.host;
    const config = await fetchJson<HostConfig>("/test-host/config.json");
    const metadata = await fetchJson<Metadata>(`${config.basePath}functions.json`);
    const manifest = readManifest(config.manifest);
    await grid.ready;
    this.removeFunctions?.();
    this.removeFunctions = registerFunctions(grid, calls, grid.switches, metadata);
    this.commands = manifest.commands;
    showCommands(this.host, manifest, config.basePath);
    pane.url = `${config.basePath}taskpane.html`;
    return config;
  }
}
