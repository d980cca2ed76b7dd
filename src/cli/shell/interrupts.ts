const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** A signal first cancels `work`, whose processes would otherwise outlive this one, and then ends the program. */
export async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const cancel = (name: NodeJS.Signals): void => controller.abort(name);
  for (const name of SIGNALS) process.once(name, cancel);
  try {
    return await work(controller.signal);
  } finally {
    for (const name of SIGNALS) process.off(name, cancel);
    if (controller.signal.aborted) process.kill(process.pid, controller.signal.reason as NodeJS.Signals);
  }
}
