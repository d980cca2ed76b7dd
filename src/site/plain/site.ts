import { relativeFileCandidate, rootedFileCandidate } from "../common/candidates";
import { usualDraftFlags } from "../common/draft-flags";
import { isMarkdown } from "../common/paths";
import { linkPointers, parseBody } from "../common/pointers";
import type { Site, SiteTree } from "../model/site";

/** Markdown that no known generator builds. Links between its files are all that is certain. */
export async function openSite(_tree: SiteTree, root: string): Promise<Site> {
  return {
    describe: async (path, fields) => ({ path, fields, url: null }),
    reachOf: () => undefined,
    namesOf: () => [],
    draftFlags: usualDraftFlags,
    isReservedName: (slug) => /^(index|readme)$/.test(slug),
    syntaxOf: (path) => (isMarkdown(path) ? "markdown" : undefined),
    scan: (path, text) => ({ pointers: linkPointers(text, parseBody(path, text).destinations) }),
    resolve: (pointer, from) => ({
      candidates: [
        pointer.target.startsWith("/") ? rootedFileCandidate(pointer, root) : relativeFileCandidate(pointer, from),
      ],
      ifMissing: isMarkdown(pointer.target) ? "dead" : "unknown",
    }),
    setRedirects: async () => undefined,
  };
}
