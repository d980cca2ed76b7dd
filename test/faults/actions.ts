import { save } from "../../src/desk/items/save";
import { transition } from "../../src/desk/items/transition";
import { sync } from "../../src/desk/sync/sync";

async function publishPages(desk, { paths, text }) {
  for (const path of paths) {
    await patiently(() => save(desk, { path, content: text }));
    await patiently(() => transition(desk, { items: [{ path }], to: "needs_review" }));
    await patiently(() => transition(desk, { items: [{ path }], to: "published" }));
  }
}

/** Tries again as a person would, after the two refusals that ask for it. */
async function patiently(action, tries = 10) {
  try {
    await action();
  } catch (error) {
    if (tries === 1 || !["locked", "stale"].includes(error.code)) throw error;
    await patiently(action, tries - 1);
  }
}

/** What a second process can be asked to do, by name. */
export const ACTIONS = { save, transition, sync, publishPages };
