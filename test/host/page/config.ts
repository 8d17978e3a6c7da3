import type { Switches } from "../switches";

/** From the server, as /test-host/config.json. */
export interface HostConfig {
  readonly basePath: string;
  /** The text of the manifest, or "" if there is none. */
  readonly manifest: string;
}

/** From the page's address, as JSON in the parameter `options`. */
export interface PageOptions extends Partial<Switches> {
  /** Start with the sample data and formulas, not with an empty "Sheet1"; defaults to true. */
  readonly sample?: boolean;
}
