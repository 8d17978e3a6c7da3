import type { Grid, OutputGrid } from "../cells/cell";
import { type KeyedGrid, type PackedGrid, packSteps, type Steps, unpackSteps } from "../cells/packed-grid";
import { cancelled } from "./cancellation";

export type { KeyedGrid };

/** A message rather than a timer, which browsers slow to one a second while the pane is hidden. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

/** Runs long work on the main thread in short tasks: Excel restarts an add-in that is busy for five seconds. */
export async function gently<Result>(steps: Steps<Result>, signal?: AbortSignal): Promise<Result> {
  for (;;) {
    if (signal?.aborted) throw cancelled();
    const step = steps.next();
    if (step.done) return step.value;
    await nextTask();
  }
}

async function fingerprint({
  height,
  rowCount,
  columnCount,
  kinds,
  values,
  texts,
}: PackedGrid): Promise<string> {
  const description = new TextEncoder().encode(JSON.stringify([height, rowCount, columnCount, texts]));
  const parts = [description, kinds, values] as BufferSource[];
  const digests = await Promise.all(parts.map((part) => crypto.subtle.digest("SHA-256", part)));
  return digests.map((digest) => btoa(String.fromCharCode(...new Uint8Array(digest, 0, 12)))).join("");
}

export async function packForWorker(grid: Grid, signal?: AbortSignal): Promise<KeyedGrid> {
  const packed = await gently(packSteps(grid), signal);
  return { ...packed, key: await fingerprint(packed) };
}

export function unpackFromWorker(grid: PackedGrid, signal?: AbortSignal): Promise<OutputGrid> {
  return gently(unpackSteps(grid), signal);
}
