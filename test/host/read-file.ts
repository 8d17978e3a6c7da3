import { readFileSync, statSync } from "node:fs";

/** The grid takes about a kilobyte of memory for each cell. */
const MAX_BYTES = 20_000_000;

/** @throws {Error} with the file's name and the cause, if it cannot be opened. */
export function readFile<Result>(path: string, convert: (bytes: Buffer) => Result): Result {
  try {
    const facts = statSync(path, { throwIfNoEntry: false });
    if (!facts?.isFile()) throw new Error("there is no such file");
    if (facts.size > MAX_BYTES) throw new Error(`the test host holds up to ${MAX_BYTES / 1e6} MB`);
    return convert(readFileSync(path));
  } catch (cause) {
    throw new Error(`Cannot open ${path}: ${(cause as Error).message}.`, { cause });
  }
}
