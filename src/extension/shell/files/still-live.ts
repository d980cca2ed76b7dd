import { commands } from "vscode";
import type { Item } from "../../../catalog/item";
import { abilitiesOf } from "../../../desk/permissions/abilities";
import { showInfo } from "../messages/notifications";
import { quoted } from "../messages/plain-text";
import type { Site } from "../sites/site";

/** People often expect a draft of a live page to take the page down. */
export function notifyStillLive(site: Site, item: Item): void {
  const { context } = site;
  if (!context) return;
  const run = (command: string) => (): unknown =>
    commands.executeCommand(`copydesk.${command}`, { site, path: item.path });
  void abilitiesOf(context, item).then(({ can }) => {
    const message = `${quoted(item.title)} now has a draft. The page is still live, unchanged, until the draft is published.`;
    showInfo(message, {
      "Compare with Live": run("compareWithLive"),
      ...(can.has("unpublish") && { Unpublish: run("unpublish") }),
    });
  });
}
