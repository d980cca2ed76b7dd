import { env, Uri, type Disposable } from "vscode";
import { CopydeskError } from "../../base/errors";
import { publicAddressOf } from "../../desk/site/public-address";
import { showInfo } from "../shell/messages/notifications";
import { quoted } from "../shell/messages/plain-text";
import type { Shell } from "../shell/shell";

export function register({ registry }: Shell): Disposable[] {
  registry.addForItem("openOnSite", { among: (item) => item.onSite === true }, async ({ site, item }) => {
    const address = await publicAddressOf(await site.desk.catalog.snapshot(), item);
    if (!item.onSite)
      return showInfo(`${quoted(item.title)} is not on the site. ${item.hiddenBecause ?? "Publish it first."}`);
    if (!address.startsWith("/")) return env.openExternal(Uri.parse(address));
    const message = `The site's settings do not say where it is served. Add its address as "url" under "site" in .copydesk/config.yml.`;
    throw new CopydeskError("invalid-config", message);
  });
  registry.addForItem("copyAddress", { among: (item) => !!item.url }, async ({ site, item }) => {
    const address = await publicAddressOf(await site.desk.catalog.snapshot(), item);
    await env.clipboard.writeText(address);
    showInfo(`Copied ${address}${item.onSite ? "" : ", which the site does not show yet."}`);
  });
  return [];
}
