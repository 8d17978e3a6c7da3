import { throwIfAborted, type TransferOptions } from "../batch";
import { deleteSheet, writeNewSheet } from "../write-sheet";
import type { Finding, Probes } from "./check";
import { CHECKS } from "./checks";
import { ScratchSheet } from "./scratch-sheet";

export interface CheckResult extends Finding {
  readonly name: string;
}

export interface SelfCheckReport {
  readonly host: string;
  readonly platform: string;
  readonly version: string;
  readonly checks: readonly CheckResult[];
}

const failure = (error: unknown): Finding => ({
  outcome: "failed",
  detail: error instanceof Error ? error.message : String(error),
});

/**
 * Tries what differs between builds of Excel, on a scratch sheet that is always removed again.
 * Rejects only if cancelled, or with a WorkbookError if the sheet cannot be made.
 */
export async function runSelfCheck(options: Probes & TransferOptions): Promise<SelfCheckReport> {
  const { signal, onProgress } = options;
  const { sheetId, sheetName } = await writeNewSheet("Robust Analysis check", [], { activate: false });
  const scratch = new ScratchSheet({ sheetId, sheetName }, signal);
  const checks: CheckResult[] = [];
  try {
    const entries = Object.entries(CHECKS);
    for (const [name, check] of entries) {
      checks.push({ name, ...(await check(scratch, options).catch(failure)) });
      throwIfAborted(signal);
      onProgress?.(checks.length / entries.length);
    }
  } finally {
    await deleteSheet({ sheetId }).catch((error) =>
      checks.push({ name: `Remove the sheet "${sheetName}"`, ...failure(error) }),
    );
  }
  const { host, platform, version } = Office.context.diagnostics;
  return { host: String(host), platform: String(platform), version, checks };
}
