import { useCallback, useEffect, useRef, useState } from "react";
import { isCancellation } from "../../compute/cancellation";
import { messageOf } from "../../compute/messages";
import { timeLeft } from "./time-left";

export interface TaskControls {
  readonly signal: AbortSignal;
  readonly onProgress: (share: number) => void;
}

export interface Task {
  /** Present while work is under way. */
  readonly running?: { readonly label: string; readonly share?: number; readonly left?: string };
  readonly error?: string;
  /** What the work returned, if it had something to say. */
  readonly success?: string;
  /** Replaces any work under way. */
  readonly start: (label: string, work: (controls: TaskControls) => Promise<string | undefined>) => void;
  readonly cancel: () => void;
}

/** Good news gives its room back after this long; an error stays. */
const SUCCESS_MS = 10_000;

/** One piece of work at a time, with progress, cancellation and a plain message if it fails. */
export function useTask(): Task {
  const [state, setState] = useState<Omit<Task, "start" | "cancel">>({});
  const current = useRef<AbortController>();
  useEffect(() => () => current.current?.abort(), []);

  useEffect(() => {
    if (!state.success) return;
    const timer = setTimeout(() => setState({}), SUCCESS_MS);
    return () => clearTimeout(timer);
  }, [state]);

  const start = useCallback<Task["start"]>((label, work) => {
    current.current?.abort();
    const { signal } = (current.current = new AbortController());
    let settled = false;
    const show = (next: typeof state): void => void (signal.aborted || setState(next));
    show({ running: { label } });
    let stage = { share: 0, since: performance.now() };
    const onProgress = (share: number): void => {
      // Work in several stages, such as reading and then analysing, reports each from 0.
      stage = { share, since: share < stage.share ? performance.now() : stage.since };
      if (!settled)
        show({ running: { label, share, left: timeLeft(performance.now() - stage.since, share) } });
    };
    work({ signal, onProgress })
      .finally(() => (settled = true))
      .then(
        (success) => show({ success }),
        // A failure to undo a cancelled write must still be heard.
        (error) =>
          isCancellation(error) ||
          (current.current?.signal === signal && setState({ error: messageOf(error) })),
      );
  }, []);
  const cancel = useCallback(() => {
    current.current?.abort();
    setState({});
  }, []);
  return { ...state, start, cancel };
}
