import type { AddInEvents } from "../wire/events";
import { Dispatch, Message } from "../wire/protocol";
import { element } from "./element";
import type { Command } from "./manifest";

/** The add-in's frame. As in a shared runtime, closing the pane hides it and its code lives on. */
export class Pane {
  /** Whether the add-in has told the host that it takes calls. */
  isReady = false;
  url = "about:blank";
  private readonly frame = element<HTMLIFrameElement>("#pane iframe");
  private readonly running = new Map<string, (status: number) => void>();

  constructor(private readonly events: AddInEvents) {
    element("#close-pane").onclick = () => this.setVisible(false);
    element("#reload-pane").onclick = () => this.load();
  }

  get isVisible(): boolean {
    return !element("#pane").hidden;
  }

  load(): void {
    this.isReady = false;
    this.frame.src = this.url;
  }

  /** Resolves when the add-in's code has stopped. */
  unload(): Promise<unknown> {
    this.isReady = false;
    this.frame.src = "about:blank";
    return new Promise((resolve) => this.frame.addEventListener("load", resolve, { once: true }));
  }

  setWidth(pixels: number): void {
    this.frame.style.width = `${pixels}px`;
  }

  setVisible(visible: boolean): void {
    if (visible === this.isVisible) return;
    element("#pane").hidden = !visible;
    this.events.send(Message.visibilityChanged, { visibility: visible ? "Visible" : "Hidden" });
  }

  /** Resolves when the add-in calls `event.completed()`. */
  async run({ id, functionName }: Command): Promise<void> {
    if (!functionName) return this.setVisible(true);
    const invocation = crypto.randomUUID();
    const status = await new Promise<number>((resolve) => {
      this.running.set(invocation, resolve);
      this.events.raise(Dispatch.command, [invocation, functionName, JSON.stringify({ source: { id } })]);
    });
    this.running.delete(invocation);
    if (status !== 0) throw new Error(`The add-in has associated no action with "${functionName}".`);
  }

  completeCommand(invocation: string, status: number): void {
    this.running.get(invocation)?.(status);
  }
}
