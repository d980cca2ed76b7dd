import { commands, Disposable } from "vscode";
import type { CommandRegistry } from "../shell/commands/registry";
import { NodeTree } from "../shell/trees/node-tree";
import { siteNodes } from "../shell/trees/site-nodes";
import { addReleaseCommands } from "./commands";
import { releaseNodes } from "./release-nodes";

/** The Releases tree, which shows only when there are any, and its commands. */
export function showReleases(registry: CommandRegistry): Disposable {
  const { sites } = registry;
  const tree = new NodeTree("copydesk.releases", () => siteNodes(sites, releaseNodes), { canSelectMany: true });
  addReleaseCommands(registry);
  let updates = 0;
  const update = async (): Promise<void> => {
    const mine = ++updates;
    tree.refresh();
    const some = (await Promise.all(sites.ready.map((site) => releaseNodes(site).catch(() => [])))).flat().length > 0;
    if (mine === updates) await commands.executeCommand("setContext", "copydesk.hasReleases", some);
  };
  return Disposable.from(tree, sites.onDidChange(update));
}
