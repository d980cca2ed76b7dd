import { workspace, type Disposable, type ExtensionContext, type Memento, type Uri } from "vscode";
import { CommandRegistry } from "./commands/registry";
import { LatestFiles } from "./files/latest-files";
import { MergeEditor } from "./files/merge-editor";
import { RevisionFiles } from "./files/revision-files";
import { ScratchFiles } from "./files/scratch-files";
import { LATEST, REVISION } from "./files/uris";
import { LogChannel } from "./messages/log-channel";
import { ActiveItem } from "./sites/active-item";
import { Sites } from "./sites/sites";

/** What every feature is given. */
export interface Shell {
  readonly sites: Sites;
  readonly active: ActiveItem;
  readonly registry: CommandRegistry;
  readonly scratch: ScratchFiles;
  readonly mergeEditor: MergeEditor;
  readonly extensionUri: Uri;
  readonly workspaceState: Memento;
}

/** A folder's register.ts. */
export interface Feature {
  /** Returns what to dispose of when the window closes. The registry does that for commands. */
  register(shell: Shell): readonly Disposable[] | void;
}

export function startShell(context: ExtensionContext, features: readonly Feature[]): Shell {
  const { subscriptions, workspaceState, globalStorageUri, extensionUri } = context;
  const logChannel = new LogChannel(context.extension.packageJSON.version, context.logUri);

  const sites = new Sites();
  const active = new ActiveItem(sites);
  const scratch = new ScratchFiles(globalStorageUri.fsPath);
  const mergeEditor = new MergeEditor(scratch);
  const latest = new LatestFiles(sites, workspaceState, mergeEditor);
  subscriptions.push(
    logChannel,
    sites,
    active,
    latest,
    workspace.registerFileSystemProvider(LATEST, latest, { isCaseSensitive: true }),
    workspace.registerFileSystemProvider(REVISION, new RevisionFiles(sites), {
      isCaseSensitive: true,
      isReadonly: true,
    }),
  );

  const registry = new CommandRegistry(sites, active, subscriptions);
  registry.addImmediate("showLog", () => logChannel.show());
  registry.add("refresh", () => sites.refresh());
  registry.add("showMore", (show: () => void) => show());
  registry.add("finishMerge", () => mergeEditor.finish());

  const shell = { sites, active, registry, scratch, mergeEditor, extensionUri, workspaceState };
  for (const feature of features) subscriptions.push(...(feature.register(shell) ?? []));
  void sites.discover();
  return shell;
}
