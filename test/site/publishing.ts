import assert from "node:assert/strict";
import type { Desk } from "../../src/desk/core/desk";
import { move } from "../../src/desk/items/move";
import { save } from "../../src/desk/items/save";
import { transition } from "../../src/desk/items/transition";
import { marker } from "./differential/fixture";
import type { Output } from "./differential/output";
import { readPages } from "./differential/pages";

export async function publishMove(desk: Desk, path: string, to: string): Promise<void> {
  await move(desk, { path, to });
  await transition(desk, { items: [{ path }], to: "published" });
}

export async function publishText(desk: Desk, path: string, content: string): Promise<void> {
  await save(desk, { path, content });
  await transition(desk, { items: [{ path }], to: "published" });
}

/** Every page with a marker is built at its `url` if it is said to be on the site, and nowhere if not. */
export async function assertAddresses(desk: Desk, output: Output, count: number): Promise<void> {
  const pages = await readPages(desk);
  const wrong = pages.filter(({ name, item }) =>
    item.onSite
      ? !output.pageAt(item.url ?? "")?.html.includes(marker(name))
      : output.pagesWith(marker(name)).length > 0,
  );
  assert.deepEqual(
    wrong.map(({ path, item }) => [path, item.url, item.hiddenBecause]),
    [],
  );
  assert.equal(pages.length, count);
}
