import type { Disposable } from "vscode";
import type { Shell } from "../shell/shell";
import { provideCompletion } from "./completion";
import { showLinkProblems } from "./link-problems";
import { provideNavigation } from "./navigation";
import { showUsedBy } from "./used-by-tree";

export function register({ sites, active, registry }: Shell): Disposable[] {
  return [showUsedBy(registry, active), provideNavigation(sites), provideCompletion(sites), showLinkProblems(sites)];
}
