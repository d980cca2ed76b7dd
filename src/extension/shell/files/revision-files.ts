import { FileSystemError, type Uri } from "vscode";
import { findStored } from "../../../catalog/locate";
import { isDocument } from "../../../content/front-matter/read";
import { TreeFiles, type TreePath } from "./tree-files";

/** The files of the commit that the URI's query names. */
export class RevisionFiles extends TreeFiles {
  protected async resolve(uri: Uri): Promise<TreePath> {
    const { site, path } = await this.locate(uri);
    const [, commit, storedAt = path] = /^([0-9a-f]+)(?::(.*))?$/s.exec(uri.query) ?? [];
    // A preview asks for a page's pictures without the query.
    const { repository, catalog } = site.desk;
    const { tree } = commit ? await repository.readCommit(commit) : (await catalog.snapshot()).live;
    return { site, tree, path: storedAt };
  }

  /** Where an item is missing, as before it was written or after it was deleted, it compares as empty. */
  protected override async bytesAt(uri: Uri): Promise<Uint8Array> {
    const { site, tree, path } = await this.resolve(uri);
    const missing = isDocument(path) && !(await findStored(site.desk.repository, tree, path));
    return missing ? new Uint8Array() : super.bytesAt(uri);
  }

  writeFile(): never {
    throw FileSystemError.NoPermissions("An old revision can't be changed. Revert to it, and edit the copy.");
  }
}
