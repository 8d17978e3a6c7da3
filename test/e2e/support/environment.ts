/**
 * Jest loads this once in a worker, outside the sandbox of the test files. So it can pass an open host from
 * one file to the next: starting one costs as much as fifteen reopenings.
 */
import { TestEnvironment } from "jest-environment-node";
import { type HostOptions, openHost, type TestHost } from "./driver";

declare global {
  function borrowHost(options: HostOptions): Promise<TestHost>;
}

/** Jest does not say which file is a worker's last. If the next one comes later than this, it opens its own host. */
const NEXT_FILE_MS = 500;

let kept: { readonly key: string; readonly host: TestHost } | undefined;
let closing: NodeJS.Timeout | undefined;

async function close(): Promise<void> {
  const host = kept?.host;
  kept = undefined;
  await host?.close();
}

async function borrow(options: HostOptions): Promise<TestHost> {
  const key = JSON.stringify(options);
  if (kept?.key === key) await kept.host.reset();
  else {
    await close();
    kept = { key, host: await openHost({ ...options, frugal: true }) };
  }
  return kept.host;
}

export default class HostEnvironment extends TestEnvironment {
  private hasFailed = false;

  override async setup(): Promise<void> {
    clearTimeout(closing);
    this.global.borrowHost = borrow;
    await super.setup();
  }

  handleTestEvent({ name }: { name: string }): void {
    this.hasFailed ||= name.endsWith("_failure");
  }

  override async teardown(): Promise<void> {
    // A test that failed may have left the page in any state, or may still be running.
    if (this.hasFailed) await close();
    await super.teardown();
    closing = setTimeout(close, NEXT_FILE_MS);
  }
}
