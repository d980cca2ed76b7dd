import { CopydeskError } from "../../base/errors";
import { isOnline } from "../../catalog/site-map";
import { lineOfPointer } from "../../catalog/site-pointers";
import type { PublishTree } from "../core/publish-tree";
import { rewritePointers } from "../items/rewrite-pointers";
import { requireOwnAddresses } from "./require-whole-site";
import { siteChangeOf } from "./site-change";

/** Keeps links, includes, imports, fields and navigation leading to the pages that move or change their address. */
export async function updatePointers(publish: PublishTree): Promise<void> {
  const change = await siteChangeOf(publish);
  for (const mapped of change?.affected ?? []) {
    if (!change || mapped.pointers.length === 0) continue;
    const { path } = mapped.file;
    const given = await publish.repository.readBlob(mapped.oid);
    const { bytes, lost } = await rewritePointers(change, path, given);
    const [pointer] = lost;
    if (pointer && isOnline(mapped) && !publish.verifying && !publish.force) {
      // Where two pages have one address, that is the cause.
      requireOwnAddresses(change);
      const line = lineOfPointer(path, given, pointer);
      const message = `${pointer.target} on line ${line} of ${path} would no longer lead where it does, and Copydesk can't rewrite it safely. Change it first, or go ahead all the same (--force).`;
      throw new CopydeskError("in-use", message, { path, line, users: [path], sideEffect: true });
    }
    if (bytes !== given) await publish.write(mapped.stored, bytes);
  }
}
