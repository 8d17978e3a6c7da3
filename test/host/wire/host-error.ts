/** A failure that the add-in receives as an OfficeExtension.Error with this code. */
export class HostError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export function fail(code: string, message: string): never {
  throw new HostError(code, message);
}

/** Also logs, so that a gap in the host is seen even where the add-in swallows the error. */
export function notImplemented(what: string): never {
  const message = `Test host: ${what} is not implemented`;
  console.error(message);
  fail("NotImplemented", message);
}
