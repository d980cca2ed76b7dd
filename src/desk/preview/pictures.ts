import { posix } from "node:path";
import { asCopydeskError } from "../../base/errors";
import { pastedAs } from "../../catalog/pasted-media";
import type { Snapshot } from "../../catalog/snapshot";
import { addressesOfLink } from "../../content/markdown/addresses";
import { localTarget } from "../../content/markdown/links";
import { parentsOf } from "../../git/paths";
import { isFile, type Oid } from "../../git/repository";
import { pathFault } from "../../rules/paths/item-path";
import { html, type Html } from "./html";

/** Pictures are part of the page, which the editor copies on every change. */
const MOST_BYTES = 24 * 2 ** 20;
const SUBTYPES: Readonly<Record<string, string>> = { jpg: "jpeg", svg: "svg+xml", ico: "x-icon" };
const SHOWABLE = /\.(a?png|jpe?g|gif|webp|avif|svg|ico|bmp)$/i;
const SERVED = ["", "static", "public", "content", "docs", "assets"];

/** Finds the file of a path for one content file: in its draft, or on the live branch. */
export type Finder = (path: string) => Promise<Oid | undefined>;

/** The pictures of one side of a preview, read from git. */
export class Pictures {
  private left = MOST_BYTES;

  constructor(private readonly snapshot: Snapshot) {}

  async show(page: string, find: Finder, written: string, description: string): Promise<Html> {
    const source = await this.sourceOf(page, find, written);
    return typeof source === "string" ? html`<img src="${source}" alt="${description}" />` : source;
  }

  /** The picture as a `data:` address, or what to show in its place. */
  async sourceOf(page: string, find: Finder, written: string): Promise<string | Html> {
    const absent = (why: string): Html => html`<span class="absent" dir="auto">${why}: ${written}</span>`;
    const target = localTarget(written.trim());
    if (!target) return absent("Picture from outside the site, not loaded");
    for (const path of this.candidates(page, target)) {
      const oid = await find(path);
      if (!oid) continue;
      const ending = SHOWABLE.exec(path)?.[1]?.toLowerCase();
      if (!ending) return absent("This kind of picture can't be shown here");
      try {
        const bytes = await this.snapshot.repository.readFile(this.snapshot.live.tree, path, oid);
        if (bytes.length > this.left) return absent("Picture left out, as the preview would be too large");
        this.left -= bytes.length;
        return `data:image/${SUBTYPES[ending] ?? ending};base64,${Buffer.from(bytes).toString("base64")}`;
      } catch (error) {
        return html`<span class="absent">${asCopydeskError(error).message}</span>`;
      }
    }
    return absent("Missing picture");
  }

  /** Looks in these trees in turn. `stored` gives the places where a path may be kept. */
  finder(trees: readonly Oid[], stored: (path: string) => readonly string[] = (path) => [path]): Finder {
    return async (path) => {
      for (const tree of trees) {
        for (const at of stored(path)) {
          const entry = await this.snapshot.repository.entryAt(tree, at);
          if (isFile(entry)) return entry.oid;
        }
      }
      return undefined;
    };
  }

  private candidates(page: string, target: string): string[] {
    const pasted = pastedAs(this.snapshot.rules, target);
    // Seen from the repository's root, a link without its leading slash is the path below some served folder.
    const below = filesOf(target.replace(/^\/+/, ""), "page");
    const served = [...parentsOf(page).reverse(), ""].flatMap((site) =>
      SERVED.flatMap((folder) => below.map((path) => posix.join(site, folder, path))),
    );
    const paths = [...(pasted ? [pasted] : []), ...filesOf(target, page), ...served];
    return paths.filter((path) => !pathFault(path));
  }
}

function filesOf(target: string, page: string): string[] {
  return addressesOfLink({ target, kind: "image" }, page, "").flatMap(
    (address) => /^file:(.+)/.exec(address)?.[1] ?? [],
  );
}
