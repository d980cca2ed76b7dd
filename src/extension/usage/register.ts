import { Disposable } from "vscode";
import type { Registry } from "../shell/commands/registry";
import type { ActiveItem } from "../shell/sites/active-item";
import { provideCompletion } from "./completion";
import { showLinkProblems } from "./link-problems";
import { provideNavigation } from "./navigation";
import { showUsedBy } from "./used-by-tree";

export function addUsage(registry: Registry, active: ActiveItem): Disposable {
  const { sites } = registry;
  return Disposable.from(
    showUsedBy(registry, active),
    provideNavigation(sites),
    provideCompletion(sites),
    showLinkProblems(sites),
  );
}
