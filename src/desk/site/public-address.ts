import { CopydeskError } from "../../base/errors";
import type { Item } from "../../catalog/item";
import type { Snapshot } from "../../catalog/snapshot";

/** The item's whole address. It begins with a slash if neither config.yml nor the generator names the host. */
export async function publicAddressOf(snapshot: Snapshot, { path, url }: Item): Promise<string> {
  const { site } = snapshot.rules;
  if (!url) {
    const reason = site
      ? "The site makes no page of it, or its address is worked out by a program."
      : `Copydesk does not know this site's generator yet. Update the set-up ("copydesk init --update").`;
    throw new CopydeskError("not-found", `The address of ${path} is not known. ${reason}`, { path });
  }
  const origin = /^https?:\/\/[^/?#]+/i.exec(site?.url ?? (await snapshot.site())?.origin ?? "")?.[0] ?? "";
  return origin + encodeURI(url).replace(/[?#]/g, encodeURIComponent);
}
