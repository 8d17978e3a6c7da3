export type ErrorCode =
  /** The data is not a table of finite numbers, or its parts do not fit together. */
  | "invalid-input"
  | "invalid-option"
  | "too-few-rows"
  /** Past a stated limit. */
  | "too-large"
  /** The data is well formed, but the method has no answer for it. */
  | "degenerate";

const BRAND = Symbol.for("robust-analysis.RobustError");

/** The one error that bad input raises. Its message names the cause and the cure in plain words. */
export class RobustError extends Error {
  override readonly name = "RobustError";

  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** A program may load the package by both `import` and `require`, and so have two of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // A subclass keeps the usual test. Naming the class here would make bundlers rename it.
    if (!Object.getOwnPropertyDescriptor(this, Symbol.hasInstance)) return super[Symbol.hasInstance](value);
    return typeof value === "object" && value !== null && BRAND in value;
  }
}

/** The result, or the refusal. Any other error is a fault, and is thrown. */
export function attempt<Result>(work: () => Result): Result | RobustError {
  try {
    return work();
  } catch (error) {
    if (error instanceof RobustError) return error;
    throw error;
  }
}
