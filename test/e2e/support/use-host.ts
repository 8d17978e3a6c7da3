import { afterEach, beforeAll, expect } from "@jest/globals";
import type { TestHost } from "./driver";
import type { FileOptions } from "./environment";

/**
 * One host for a test file: `const host = useHost()`. Its tests share a workbook unless they call `reopen`,
 * and each fails if it leaves anything in `host.problems`.
 */
export function useHost(options: FileOptions | (() => Promise<FileOptions>) = {}): TestHost {
  let host: TestHost | undefined;
  beforeAll(async () => {
    host = await borrowHost(typeof options === "function" ? await options() : options);
  });
  afterEach(() => expect(host?.problems.splice(0) ?? []).toEqual([]));
  return new Proxy({}, { get: (_, name) => host && Reflect.get(host, name) }) as TestHost;
}
