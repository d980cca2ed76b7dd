import { commands, languages, Uri, type Disposable } from "vscode";
import type { ErrorCode } from "../../base/errors";
import type { ItemRemedy } from "../shell/commands/registry";
import { CONTENT_DOCUMENTS } from "../shell/files/uris";
import type { Shell } from "../shell/shell";
import { Banner } from "./banner";
import { addCreateCommands } from "./create";
import { addDraftCommands } from "./drafts";
import { showFileBadges } from "./file-badges";
import { addLiveTextCommands } from "./live-text";
import { addOpenCommands } from "./open";
import { showProblems } from "./problems";
import { showStatusBar } from "./status-bar";
import { addTransitionCommands } from "./transitions";
import { watchWorkingFiles } from "./working-files";

const REMEDIES: Partial<Record<ErrorCode, readonly [title: string, command: string]>> = {
  conflict: ["Resolve Conflict", "merge"],
  "foreign-changes": ["Update from Live", "merge"],
  stale: ["Open Latest", "open"],
  "invalid-content": ["Open Draft", "open"],
};

const remedy: ItemRemedy = ({ code, details }, place) => {
  if (code === "dirty-worktree") {
    const file = Uri.joinPath(Uri.file(place.site.root), details.path ?? place.path);
    return { "Move changes to a draft": () => commands.executeCommand("copydesk.moveToDraft", file) };
  }
  const found = REMEDIES[code];
  return found && { [found[0]]: () => commands.executeCommand(`copydesk.${found[1]}`, place) };
};

export function register({ sites, active, registry, scratch, mergeEditor }: Shell): Disposable[] {
  addOpenCommands(registry);
  addCreateCommands(registry);
  addTransitionCommands(registry);
  addDraftCommands(registry);
  addLiveTextCommands(registry, scratch, mergeEditor);
  registry.addItemRemedy(remedy);
  return [
    languages.registerCodeLensProvider(CONTENT_DOCUMENTS, new Banner(sites)),
    watchWorkingFiles(sites),
    showStatusBar(active),
    showProblems(sites),
    showFileBadges(sites),
  ];
}
