import type { Remote } from "comlink";
import { fold } from "../../engine/core/options";
import type { PackedGrid } from "../cells/packed-grid";
import type { FormulaRequest } from "../layouts";
import type { FormulaWorker } from "./formula.worker";
import { WorkerClient } from "./worker-client";

/** Each worker has a cache of its own, so more of them cost memory. */
const MOST_WORKERS = 4;
/** Below this many rows, sharing out the groups takes longer than fitting them. */
const FEWEST_SHARED_ROWS = 500;

interface Member {
  readonly client: WorkerClient<FormulaWorker>;
  calls: number;
  /** The cells that it was last given, whose fit it still has. */
  lastData?: string;
}

/** Spreads formulas, and the groups of one formula, over workers. The answer is the same however many there are. */
export class FormulaPool {
  private readonly members: Member[];

  constructor(createWorker: () => Worker, cores: number) {
    const length = Math.max(1, Math.min(MOST_WORKERS, cores));
    this.members = Array.from({ length }, () => ({ client: new WorkerClient(createWorker), calls: 0 }));
  }

  async evaluate(request: FormulaRequest, signal?: AbortSignal): Promise<PackedGrid> {
    const { y, x } = request.ranges;
    const data = `${y?.key} ${x?.key}`;
    const count = this.members.length;
    const grouped = request.pairs.some(([name]) => fold(name) === "by");
    if (!grouped || count === 1 || Math.max(x?.rowCount ?? 0, x?.columnCount ?? 0) < FEWEST_SHARED_ROWS)
      return this.send(this.choose(data), (api) => api.evaluate(request), signal);
    const shares = await Promise.all(
      this.members.map((member, index) =>
        this.send(member, (api) => api.evaluateShare(request, { index, count }), signal),
      ),
    );
    return this.send(this.choose(data), (api) => api.join(request, shares), signal);
  }

  /** Resolves once a worker has answered. */
  ping(): Promise<true> {
    return this.send(this.members[0], (api) => api.ping());
  }

  /** Compiles the hot loops in one worker after another, leaving alone any that has real work. */
  async warm(): Promise<void> {
    for (const member of this.members) {
      let step = 0;
      while (member.calls === 0 && (await member.client.call((api) => api.warmUp(step)))) step++;
    }
  }

  private choose(data: string): Member {
    const member =
      this.members.find(({ lastData }) => lastData === data) ??
      this.members.reduce((freest, other) => (other.calls < freest.calls ? other : freest));
    member.lastData = data;
    return member;
  }

  private send<Result>(
    member: Member,
    work: (api: Remote<FormulaWorker>) => Promise<Result>,
    signal?: AbortSignal,
  ): Promise<Result> {
    member.calls++;
    return member.client.call(work, signal).finally(() => member.calls--);
  }
}
