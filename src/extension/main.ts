import { languages, workspace, type ExtensionContext } from "vscode";
import type { CopydeskExtension } from "../extension-api";
import { addAdminCommands } from "./admin/commands";
import { showConfigurationProblems } from "./admin/configuration-problems";
import { addAliasCommands } from "./aliases/commands";
import { exportedApi } from "./api";
import { addBulkCommand } from "./bulk/commands";
import { addCheckSite } from "./check/check-site";
import { addInlineCommands } from "./components/commands";
import { addSidebar } from "./form/sidebar";
import { addRevisionCommands } from "./history/commands";
import { showRevisionsTree } from "./history/revisions-tree";
import { addTimeline } from "./history/timeline-panel";
import { Banner } from "./items/banner";
import { addCreateCommand } from "./items/create";
import { addDraftCommands } from "./items/drafts";
import { showFileBadges } from "./items/file-badges";
import { addLiveTextCommands } from "./items/live-text";
import { addOpenCommands } from "./items/open";
import { showProblems } from "./items/problems";
import { showStatusBar } from "./items/status-bar";
import { addModerateCommands } from "./items/transitions";
import { watchWorkingFiles } from "./items/working-files";
import { addBoard } from "./lists/board-panel";
import { addList } from "./lists/list-panel";
import { showListsTree } from "./lists/lists-tree";
import { showFilesTree } from "./media/files-tree";
import { addInsertCommands } from "./media/insert";
import { showingPastedMedia } from "./media/markdown-preview";
import { addNoteCommands } from "./notes/commands";
import { addPermissionCommands } from "./permissions/commands";
import { PermissionsPage } from "./permissions/permissions-page";
import { addPreviewCommand } from "./preview/panel";
import { showQueues } from "./queues/queues-tree";
import { showReleases } from "./releases/releases-tree";
import { addReviewCommand } from "./review/panel";
import { addScheduleCommand } from "./schedules/commands";
import { showSchedules } from "./schedules/status-bar";
import { addSectionCommands } from "./sections/commands";
import { showSectionsTree } from "./sections/sections-tree";
import { addSetUpCommands } from "./setup/commands";
import { Registry } from "./shell/commands/registry";
import { LatestFiles } from "./shell/files/latest-files";
import { MergeEditor } from "./shell/files/merge-editor";
import { RevisionFiles } from "./shell/files/revision-files";
import { ScratchEdits } from "./shell/files/scratch-files";
import { LATEST, REVISION } from "./shell/files/uris";
import { ActiveItem } from "./shell/sites/active-item";
import { Sites } from "./shell/sites/sites";
import { showViewpoint } from "./shell/trees/tree-header";
import { addSync } from "./sync/register";
import { completeFields } from "./terms/completion";
import { showTermsTree } from "./terms/terms-tree";
import { addUsage } from "./usage/register";
import { addDiagram } from "./workbench/diagram-panel";
import { addWorkbench } from "./workbench/panel";
import { showWorkflowTree } from "./workbench/workflow-tree";

export function activate({
  subscriptions,
  workspaceState,
  globalStorageUri,
  extensionUri,
}: ExtensionContext): CopydeskExtension {
  const sites = new Sites();
  const active = new ActiveItem(sites);
  const scratch = new ScratchEdits(globalStorageUri.fsPath);
  const mergeEditor = new MergeEditor(scratch);
  const latest = new LatestFiles(sites, workspaceState, mergeEditor);
  const permissionsPage = new PermissionsPage();
  const contentFiles = { scheme: "file", pattern: "**/*.{md,markdown,mdx,yml,yaml}" };
  subscriptions.push(
    sites,
    active,
    latest,
    permissionsPage,
    workspace.registerFileSystemProvider(LATEST, latest, { isCaseSensitive: true }),
    workspace.registerFileSystemProvider(REVISION, new RevisionFiles(sites), {
      isCaseSensitive: true,
      isReadonly: true,
    }),
    languages.registerCodeLensProvider([{ scheme: LATEST }, contentFiles], new Banner(sites)),
    watchWorkingFiles(sites),
    showWorkflowTree(sites),
    showSectionsTree(sites),
    showTermsTree(sites),
    completeFields(sites),
    showViewpoint(sites),
    showRevisionsTree(active),
    showStatusBar(active),
    showProblems(sites),
    showFileBadges(sites),
  );

  const registry = new Registry(sites, active, subscriptions);
  addSetUpCommands(registry);
  addOpenCommands(registry);
  addCreateCommand(registry);
  addModerateCommands(registry);
  addDraftCommands(registry);
  addSectionCommands(registry);
  addPermissionCommands(registry, permissionsPage);
  addRevisionCommands(registry);
  addAdminCommands(registry);
  subscriptions.push(addCheckSite(registry), showConfigurationProblems(sites));
  subscriptions.push(addInlineCommands(registry));
  subscriptions.push(addAliasCommands(registry), showQueues(registry));
  subscriptions.push(addUsage(registry, active));
  subscriptions.push(addInsertCommands(registry), addPreviewCommand(registry), showFilesTree(sites));
  subscriptions.push(addNoteCommands(registry), addReviewCommand(registry, active, extensionUri));
  subscriptions.push(...[addWorkbench, addDiagram, addTimeline].map((add) => add(registry, extensionUri)));
  subscriptions.push(addList(registry, extensionUri), addBoard(registry, extensionUri), showListsTree(sites));
  addBulkCommand(registry);
  subscriptions.push(addSidebar(registry, active, extensionUri));
  subscriptions.push(showReleases(registry), showSchedules(active));
  addScheduleCommand(registry);
  subscriptions.push(addSync(registry, mergeEditor, workspaceState));
  addLiveTextCommands(registry, scratch, mergeEditor);

  void sites.discover();
  return Object.assign(exportedApi(sites), { extendMarkdownIt: showingPastedMedia(sites) });
}
