import { setImmediate } from "node:timers/promises";

const SLICE_MS = 10;

let since = 0;
let queue: Promise<void> = Promise.resolve();

/** Lets long loops share the thread with the editor. A tight one writes `if (pace.due) await pace.rest()`. */
export const pace = {
  get due(): boolean {
    return performance.now() - since > SLICE_MS;
  },

  /** One loop goes on in each turn of the event loop, so that the slices of several don't add up to one pause. */
  rest(): Promise<void> {
    return (queue = queue.then(async () => {
      await setImmediate();
      since = performance.now();
    }));
  },
};

export async function restIfDue(): Promise<void> {
  if (pace.due) await pace.rest();
}
