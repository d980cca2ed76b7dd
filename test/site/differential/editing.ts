import type { Desk } from "../../../src/desk/core/desk";
import { move } from "../../../src/desk/items/move";
import { save } from "../../../src/desk/items/save";
import { transition } from "../../../src/desk/items/transition";
import { git } from "../../support/git";
import { setUpSite } from "./differential";
import type { Fixture } from "./fixture";

/** A site, with an editor's usual changes as one call each. */
export async function editSite(files: Fixture["files"]) {
  const { folder, desk }: { folder: string; desk: Desk } = await setUpSite(files);
  const change = (to: string, ...paths: string[]) => transition(desk, { items: paths.map((path) => ({ path })), to });
  return {
    folder,
    desk,
    live: (path: string): string => `${git(folder, "show", `main:${path}`)}\n`,
    write: (path: string, content: string) => save(desk, { path, content }).then(() => change("published", path)),
    move: (path: string, to: string) => move(desk, { path, to }).then(() => change("published", path)),
    archive: (...paths: string[]) => change("archived", ...paths),
  };
}
