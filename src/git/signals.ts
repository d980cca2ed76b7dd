import { setImmediate } from "node:timers/promises";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

let announce: (() => void) | undefined;

/** For a program that owns its process. From now on a signal waits for `withSignalsDeferred`, and `onSignal` says so. */
export function deferSignals(onSignal: () => void): void {
  announce = onSignal;
}

/** The first signal ends the process once `work` is over. A second ends it at once. */
export async function withSignalsDeferred(work: () => Promise<void>): Promise<void> {
  if (!announce) return work();
  let received: NodeJS.Signals | undefined;
  const release = (): void => SIGNALS.forEach((signal) => process.off(signal, note));
  const note = (signal: NodeJS.Signals): void => {
    received = signal;
    release();
    announce?.();
  };
  for (const signal of SIGNALS) process.on(signal, note);
  try {
    await work();
  } finally {
    // A signal that came during the last synchronous steps has not been handed over yet.
    await setImmediate();
    release();
    if (received) process.kill(process.pid, received);
  }
}
