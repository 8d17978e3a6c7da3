import { Dispatch } from "./protocol";

export type EventHandler = (payload: readonly unknown[]) => void;

/** The way from the host to the add-in. */
export class AddInEvents {
  /** By dispatch id, as office.js registered them. */
  readonly handlers = new Map<number, EventHandler>();
  /** The workbook events that the add-in has asked for. */
  readonly subscriptions = new Set<readonly number[]>();

  /** Never during the batch that caused it, as in Excel. */
  raise(dispatchId: number, payload: readonly unknown[]): void {
    const handler = this.handlers.get(dispatchId);
    setTimeout(() => this.handlers.get(dispatchId) === handler && handler?.(payload));
  }

  send(kind: readonly number[], message: unknown, targetId = ""): void {
    this.raise(Dispatch.message, [[...kind, targetId, JSON.stringify(message)]]);
  }

  sendIfSubscribed(kind: readonly number[], message: unknown): void {
    if (this.subscriptions.has(kind)) this.send(kind, message, "Workbook");
  }

  reset(): void {
    this.handlers.clear();
    this.subscriptions.clear();
  }
}
