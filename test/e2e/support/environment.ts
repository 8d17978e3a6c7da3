/**
 * Jest loads this once in a worker, outside the sandbox of the test files. So it can pass an open host from
 * one file to the next: starting one costs as much as fifteen reopenings.
 */
import { TestEnvironment } from "jest-environment-node";
import { openHost, type TestHost } from "./driver";

export type FileOptions = Parameters<TestHost["reset"]>[0];

declare global {
  function borrowHost(options: FileOptions): Promise<TestHost>;
}

/** Jest does not say which file is a worker's last. If the next one comes later than this, it opens its own host. */
const NEXT_FILE_MS = 500;

let kept: TestHost | undefined;
let closing: NodeJS.Timeout | undefined;

async function close(): Promise<void> {
  const host = kept;
  kept = undefined;
  await host?.close();
}

async function borrow(options: FileOptions): Promise<TestHost> {
  await kept?.reset(options);
  return (kept ??= await openHost({ ...options, frugal: true }));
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
