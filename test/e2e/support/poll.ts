const INTERVAL_MS = 40;

/** Reads until `isDone` accepts the value, and gives that value. The error on timeout shows the last one. */
export async function poll<T>(
  read: () => Promise<T>,
  isDone: (value: T) => unknown = Boolean,
  timeoutMs = 30_000,
): Promise<T> {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    const value = await read();
    if (isDone(value)) return value;
    if (Date.now() > deadline) {
      throw new Error(
        `Still ${JSON.stringify(value)?.slice(0, 1000)} after ${timeoutMs} ms; wanted ${isDone}`,
      );
    }
    await new Promise((resolve) => setTimeout(resolve, INTERVAL_MS));
  }
}

/** Waits until `read` gives `expected`, compared as JSON. */
export async function pollEqual(
  read: () => Promise<unknown>,
  expected: unknown,
  timeoutMs?: number,
): Promise<void> {
  const wanted = JSON.stringify(expected);
  const matches = (value: unknown) => JSON.stringify(value) === wanted;
  await poll(read, Object.assign(matches, { toString: () => wanted }), timeoutMs);
}
