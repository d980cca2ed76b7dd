import { join } from "node:path";
import { Uri, workspace, type DocumentSelector, type TextDocument } from "vscode";
import type { Oid } from "../../../git/repository";
import type { Site } from "../sites/site";

/** An item's latest revision. Saving makes the next one. */
export const LATEST = "copydesk";
/** A file in one commit, read-only. */
export const REVISION = "copydesk-revision";

/** Each has the path of the working file, so that languages and relative links work as they do there. */
export function workingUri(site: Site, path: string): Uri {
  return Uri.file(join(site.root, path));
}

export function latestUri(site: Site, path: string): Uri {
  return workingUri(site, path).with({ scheme: LATEST });
}

/** `storedAt` is where the file stands in that commit, if the item has moved. */
export function revisionUri(site: Site, path: string, commit: Oid, storedAt = path): Uri {
  return workingUri(site, path).with({ scheme: REVISION, query: storedAt === path ? commit : `${commit}:${storedAt}` });
}

export function openDocument(uri: Uri): TextDocument | undefined {
  return workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
}

export const CONTENT_DOCUMENTS: DocumentSelector = [
  { scheme: LATEST },
  { scheme: "file", pattern: "**/*.{md,markdown,mdx,yml,yaml,html,njk}" },
];
