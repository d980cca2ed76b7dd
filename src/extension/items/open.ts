import { commands } from "vscode";
import { abilitiesOf } from "../../desk/permissions/abilities";
import { pickItem } from "../shell/commands/pick-item";
import type { CommandRegistry } from "../shell/commands/registry";
import { compareWithLive, openLatest } from "../shell/files/open-item";
import { showInfo } from "../shell/messages/notifications";
import { quoted } from "../shell/messages/plain-text";

export function addOpenCommands(registry: CommandRegistry): void {
  registry.addForItem("open", {}, openLatest);
  registry.addForItem("compareWithLive", { among: (item) => item.draft !== undefined }, compareWithLive);
  registry.addForItem("explainReadOnly", {}, async ({ site, item }) => {
    const { whyReadOnly } = await abilitiesOf(site.context ?? (await site.desk.begin()), item);
    showInfo(whyReadOnly ?? `You may edit ${quoted(item.title)}.`, {
      "Check Permissions": () => commands.executeCommand("copydesk.explainPermissions", { site, item }),
    });
  });
  registry.add("goToContent", async () => {
    const site = await registry.sites.choose();
    const target = site && (await pickItem(site));
    if (target) await openLatest(target);
  });
}
