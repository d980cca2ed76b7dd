import {
  commands,
  Disposable,
  FileChangeType,
  FilePermission,
  FileSystemError,
  FileType,
  window,
  workspace,
  type FileStat,
  type Memento,
  type TextDocument,
  type Uri,
} from "vscode";
import { CopydeskError } from "../../../base/errors";
import { logFailure } from "../../../base/log";
import { latestBlobOf, type Item } from "../../../catalog/item";
import { mergeText } from "../../../content/merge/merge";
import type { Desk } from "../../../desk/core/desk";
import { hostOf } from "../../../desk/core/hosts";
import { save } from "../../../desk/items/save";
import { abilitiesOf } from "../../../desk/permissions/abilities";
import { messageOf } from "../messages/notifications";
import type { Site } from "../sites/site";
import type { SitePath, Sites } from "../sites/sites";
import { AutoSaves } from "./auto-saves";
import { EditingBases } from "./editing-bases";
import type { MergeEditor } from "./merge-editor";
import { notifyStillLive } from "./still-live";
import { TreeFiles, type TreePath } from "./tree-files";
import { LATEST, openDocument } from "./uris";

/** The site with every item at its latest revision. Writing an item's file makes its next revision. */
export class LatestFiles extends TreeFiles implements Disposable {
  private readonly bases: EditingBases;
  private readonly autoSaves = new AutoSaves();
  /** VS Code reloads a file only when its time has moved on. */
  private readonly times = new Map<string, { blob: string | undefined; time: number }>();
  private readonly locked = new Set<string>();
  private readonly subscription: Disposable;

  constructor(
    sites: Sites,
    storage: Memento,
    private readonly mergeEditor: MergeEditor,
  ) {
    super(sites);
    this.bases = new EditingBases(storage);
    this.subscription = Disposable.from(
      this.bases,
      this.autoSaves,
      sites.onDidChange(() => this.announce()),
      workspace.onDidChangeTextDocument(({ document }) => this.unlockIfUnsaved(document)),
      workspace.onDidSaveTextDocument(({ uri }) => uri.scheme === LATEST && this.announce()),
    );
  }

  /** A picture comes from the draft of the page beside it, and anything else from the live branch. */
  protected async resolve(uri: Uri): Promise<TreePath> {
    const { site, path } = await this.locate(uri);
    const { live, drafts } = site.context?.snapshot ?? (await site.desk.catalog.snapshot());
    const own = drafts.byPath.get(path);
    if (own) return { site, tree: own.tip.tree, path: own.moveTo ?? path };
    const open = workspace.textDocuments.flatMap((document) => {
      const place = document.uri.scheme === LATEST ? this.sites.locate(document.uri) : undefined;
      return (place?.site === site && drafts.byPath.get(place.path)) || [];
    });
    for (const { tip, base } of open) {
      const [now, before] = await Promise.all([tip, base].map(({ tree }) => site.desk.repository.entryAt(tree, path)));
      if (now && now.oid !== before?.oid) return { site, tree: tip.tree, path };
    }
    return { site, tree: live.tree, path };
  }

  override async stat(uri: Uri): Promise<FileStat> {
    const { site, path } = await this.locate(uri);
    const item = await site.find(path);
    const blob = item && latestBlobOf(item, path);
    if (!blob) return { ...(await super.stat(uri)), permissions: FilePermission.Readonly };
    let known = this.times.get(uri.toString());
    // While there are unsaved changes the time stands still, so that saving reaches the merge in `write`.
    if (!known || (known.blob !== blob && !openDocument(uri)?.isDirty)) {
      known = { blob, time: Math.max(Date.now(), (known?.time ?? 0) + 1) };
      this.times.set(uri.toString(), known);
    }
    const context = site.context ?? (await site.desk.begin());
    const editable = context.identity && (await abilitiesOf(context, item)).can.has("edit");
    const { length: size } = await site.desk.repository.readBlob(blob);
    // Unsaved text is never locked in: saving it then explains the refusal, and it can still be undone or copied.
    const permissions = editable || openDocument(uri)?.isDirty ? undefined : FilePermission.Readonly;
    if (permissions) this.locked.add(uri.toString());
    else this.locked.delete(uri.toString());
    return { type: FileType.File, ctime: 0, mtime: known.time, size, permissions };
  }

  override async readFile(uri: Uri): Promise<Uint8Array> {
    const { site, path } = await this.locate(uri);
    const item = await site.find(path);
    const blob = item && latestBlobOf(item, path);
    if (!blob) return this.bytesAt(uri);
    const bytes = await site.desk.repository.readBlob(blob);
    this.bases.offer(uri, blob, bytes, openDocument(uri));
    return bytes;
  }

  async writeFile(uri: Uri, content: Uint8Array): Promise<void> {
    const { site, path } = await this.locate(uri);
    try {
      await site.run((desk) => this.write(site, desk, uri, path, content));
    } catch (error) {
      logFailure(error);
      throw FileSystemError.Unavailable(messageOf(error));
    }
  }

  private async write(site: Site, desk: Desk, uri: Uri, path: string, mine: Uint8Array): Promise<void> {
    const { repository } = desk;
    const snapshot = await desk.catalog.snapshot();
    const item = await snapshot.item((await hostOf(snapshot, path)).path);
    const latest = latestBlobOf(item, path);
    const base = openDocument(uri) ? this.bases.get(uri) : undefined;
    let content = mine;
    if (base && latest && base !== latest) {
      // A base that was folded away may have been pruned; then every difference is a conflict, and none is lost.
      const start = await repository.readBlob(base).catch(() => new Uint8Array());
      const theirs = await repository.readBlob(latest);
      const merged = mergeText(start, mine, theirs);
      if (!merged.clean)
        this.refuseClash({ site, path }, item, uri, { base: start, draft: mine, live: theirs, marked: merged.bytes });
      content = merged.bytes;
    }
    const saved = await save(desk, { path, content, expect: item.seen, replaces: this.autoSaves.replaceable(uri) });
    this.bases.set(uri, await repository.writeBlob(mine));
    this.autoSaves.saved(uri, saved.draft?.tip.oid === item.draft?.tip.oid ? undefined : saved.draft?.tip.oid);
    const known = this.times.get(uri.toString());
    if (known) known.blob = this.bases.get(uri);
    if (item.published && !item.draft && saved.draft) notifyStillLive(site, saved);
  }

  private refuseClash(
    { site, path }: SitePath,
    item: Item,
    uri: Uri,
    sides: Parameters<MergeEditor["open"]>[0]["sides"],
  ): never {
    const other = item.draft?.revisions[0].author.name ?? "Someone";
    void this.mergeEditor.open({
      item,
      sides,
      titles: ["Your changes", `Latest revision`],
      finish: async (content) => {
        await site.run((desk) => save(desk, { path, content, expect: item.seen }));
        await window.showTextDocument(uri);
        await commands.executeCommand("workbench.action.files.revert");
      },
    });
    const message = `${other} changed the same lines while you were writing. Choose what to keep, and then Finish Merge.`;
    throw new CopydeskError("conflict", message);
  }

  /** A lock can arrive together with a keystroke, and VS Code does not look at an unsaved file again. */
  private unlockIfUnsaved(document: TextDocument): void {
    if (
      document.isDirty &&
      window.activeTextEditor?.document === document &&
      this.locked.delete(document.uri.toString())
    ) {
      void commands.executeCommand("workbench.action.files.setActiveEditorWriteableInSession");
    }
  }

  private announce(): void {
    const open = workspace.textDocuments.filter(({ uri }) => uri.scheme === LATEST);
    this.changed.fire(open.map(({ uri }) => ({ type: FileChangeType.Changed, uri })));
  }

  dispose(): void {
    this.subscription.dispose();
  }
}
