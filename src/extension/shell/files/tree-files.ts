import {
  Disposable,
  EventEmitter,
  FileSystemError,
  FileType,
  type FileChangeEvent,
  type FileStat,
  type FileSystemProvider,
  type Uri,
} from "vscode";
import { findStored } from "../../../catalog/locate";
import { isAsset, pastedAs } from "../../../catalog/pasted-media";
import { MODE, type Oid } from "../../../git/repository";
import type { SitePath, Sites } from "../sites/sites";
import { workingUri } from "./uris";

/** A path in one tree of a site. */
export interface TreePath extends SitePath {
  readonly tree: Oid;
}

/** Serves the files of git trees, read-only. Subclasses say which tree a URI means. */
export abstract class TreeFiles implements FileSystemProvider {
  protected readonly changed = new EventEmitter<FileChangeEvent[]>();
  readonly onDidChangeFile = this.changed.event;

  constructor(protected readonly sites: Sites) {}

  protected abstract resolve(uri: Uri): Promise<TreePath>;

  /** Editors that a window restores ask for their files before the sites are open. */
  protected async locate(uri: Uri): Promise<SitePath> {
    await this.sites.opened;
    const place = this.sites.locate(uri);
    if (!place) throw FileSystemError.FileNotFound(uri);
    return place;
  }

  async stat(uri: Uri): Promise<FileStat> {
    const { site, tree, path } = await this.resolve(uri);
    const folder = path === "" || (await site.desk.repository.entryAt(tree, path))?.mode === MODE.folder;
    const size = folder ? 0 : (await this.bytesAt(uri)).length;
    return { type: folder ? FileType.Directory : FileType.File, ctime: 0, mtime: 0, size };
  }

  readFile(uri: Uri): Promise<Uint8Array> {
    return this.bytesAt(uri);
  }

  async readDirectory(uri: Uri): Promise<[string, FileType][]> {
    const { site, tree, path } = await this.resolve(uri);
    const entries = await site.desk.repository.listFolder(tree, path);
    return [...entries].map(([name, { mode }]) => [name, mode === MODE.folder ? FileType.Directory : FileType.File]);
  }

  protected async bytesAt(uri: Uri): Promise<Uint8Array> {
    const { site, tree, path } = await this.resolve(uri);
    const stored = await findStored(site.desk.repository, tree, path);
    const { repository } = site.desk;
    if (stored)
      return isAsset(path) ? repository.readFile(tree, path, stored.entry.oid) : repository.readBlob(stored.entry.oid);
    // VS Code's Markdown preview asks for a pasted picture beside the page.
    const pasted = pastedAs(site.context?.rules, path);
    if (!pasted || pasted === path) throw FileSystemError.FileNotFound(uri);
    return this.bytesAt(uri.with({ path: workingUri(site, pasted).path }));
  }

  watch(): Disposable {
    return new Disposable(() => undefined);
  }

  createDirectory(): void {
    // Git has no empty folders: one appears with its first file.
  }

  abstract writeFile(uri: Uri, content: Uint8Array): Promise<void>;

  delete(): never {
    throw FileSystemError.NoPermissions("Use “Copydesk: Delete…”, which goes through review.");
  }

  rename(): never {
    throw FileSystemError.NoPermissions("Use “Copydesk: Move…”, which goes through review.");
  }
}
