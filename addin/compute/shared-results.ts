import { BoundedCache } from "../procedures/bounded-cache";
import { cancelled, unlessCancelled } from "./cancellation";

interface Running<Result> {
  readonly result: Promise<Result>;
  readonly controller: AbortController;
  waiting: number;
}

/** Callers with the same key share one computation, which stops when the last of them has given up. */
export class SharedResults<Result> {
  private readonly finished: BoundedCache<Result>;
  private readonly running = new Map<string, Running<Result>>();

  constructor(
    budget: number,
    private readonly sizeOf: (result: Result) => number,
  ) {
    this.finished = new BoundedCache(budget);
  }

  async get(
    key: string,
    compute: (signal: AbortSignal) => Promise<Result>,
    signal?: AbortSignal,
  ): Promise<Result> {
    if (signal?.aborted) throw cancelled();
    const known = this.finished.get(key);
    if (known) return known;
    const job = this.running.get(key) ?? this.start(key, compute);
    job.waiting++;
    try {
      const result = await unlessCancelled(job.result, signal);
      this.finished.set(key, result, key.length + this.sizeOf(result));
      return result;
    } finally {
      if (--job.waiting === 0) {
        this.running.delete(key);
        job.controller.abort();
      }
    }
  }

  private start(key: string, compute: (signal: AbortSignal) => Promise<Result>): Running<Result> {
    const controller = new AbortController();
    const job = { result: compute(controller.signal), controller, waiting: 0 };
    this.running.set(key, job);
    return job;
  }
}
