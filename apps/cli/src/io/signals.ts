import { setImmediate as nextTurn } from "node:timers/promises";

/** Catches one Ctrl-C or SIGTERM; the next finds no handler, and so ends the process. Returns a way to stop catching. */
export function catchSignal(handle: (signal: NodeJS.Signals) => void): () => void {
  const release = (): void => void process.off("SIGINT", caught).off("SIGTERM", caught);
  const caught = (signal: NodeJS.Signals): void => {
    release();
    handle(signal);
  };
  process.on("SIGINT", caught).on("SIGTERM", caught);
  return release;
}

/** Lets `work` clean up before Ctrl-C ends the process. `interrupted` tells it to hurry. */
export async function deferSignal(work: (interrupted: AbortSignal) => void | Promise<void>): Promise<void> {
  const controller = new AbortController();
  const release = catchSignal((signal) => controller.abort(signal));
  try {
    await work(controller.signal);
  } finally {
    // Signals are delivered when the event loop polls, which is certain only after two turns.
    await nextTurn();
    await nextTurn();
    release();
    if (controller.signal.aborted) process.kill(process.pid, controller.signal.reason);
  }
}
