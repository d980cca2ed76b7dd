import { commands, Disposable, languages, ProgressLocation, window } from "vscode";
import { counted } from "../../base/phrases";
import { check } from "../../desk/check/check";
import type { CommandRegistry } from "../shell/commands/registry";
import { diagnosticAt } from "../shell/files/diagnostics";
import { latestUri, workingUri } from "../shell/files/uris";
import { messageOf, showInfo, showWarning } from "../shell/messages/notifications";

/** Lists the findings in the Problems panel, until a site next changes. */
export function addCheckSite(registry: CommandRegistry): Disposable {
  const collection = languages.createDiagnosticCollection("Copydesk check");
  registry.add("checkSite", async () => {
    const site = await registry.sites.choose();
    if (!site) return;
    await site.refresh();
    const progress = { location: ProgressLocation.Window, title: "Copydesk: checking the site" };
    const findings = await window.withProgress(progress, () => check(site.desk));
    collection.clear();
    if (findings.length === 0) return showInfo("No problems found.");
    collection.set(
      findings.map(({ path, line = 1, message, severity }) => [
        site.items.has(path) ? latestUri(site, path) : workingUri(site, path),
        [diagnosticAt(line, messageOf(message), severity)],
      ]),
    );
    showWarning(`Found ${counted(findings.length, "problem")}.`);
    await commands.executeCommand("workbench.panel.markers.view.focus");
  });
  return Disposable.from(
    collection,
    registry.sites.onDidChange(() => collection.clear()),
  );
}
