/**
 * Runs in the host's page. The grid asks for 60 frames a second even when nothing changes, which costs a fifth
 * of a core. This gives it full speed only while the mouse or keyboard is at work on it. The pane is not slowed.
 */
export function slowIdleFrames(idleFrameMs: number): void {
  if (window !== top) return;
  const AFTER_INPUT_MS = 500;
  const request = requestAnimationFrame.bind(window);
  const waiting = new Map<number, FrameRequestCallback>();
  let [count, lastInput, isDue] = [0, -Infinity, false];
  const draw = (time: number): void => {
    isDue = false;
    for (const [id, callback] of [...waiting]) if (waiting.delete(id)) callback(time);
  };
  for (const type of ["pointerdown", "pointermove", "keydown", "wake-grid"]) {
    const wake = (): void => {
      if (performance.now() > lastInput + AFTER_INPUT_MS) request(draw);
      lastInput = performance.now();
    };
    addEventListener(type, wake, { capture: true });
  }
  window.cancelAnimationFrame = (id) => void waiting.delete(id);
  window.requestAnimationFrame = (callback) => {
    if (!isDue && performance.now() < lastInput + AFTER_INPUT_MS) request(draw);
    else if (!isDue) setTimeout(() => request(draw), idleFrameMs);
    isDue = true;
    waiting.set(++count, callback);
    return count;
  };
}
