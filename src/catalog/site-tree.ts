import { memoize } from "../base/memoize";
import { MAX_CONTENT_BYTES } from "../content/front-matter/read";
import { decodeText } from "../content/text";
import { isFile, MODE, type Oid, type Repository } from "../git/repository";
import type { SiteTree } from "../site/model/site";
import type { Summaries } from "./summaries";

/** One git tree, as a generator's folder reads it. */
export function siteTreeOf(repository: Repository, summaries: Summaries, tree: Oid): SiteTree {
  const blobAt = async (path: string): Promise<Oid | undefined> => {
    const entry = await repository.entryAt(tree, path);
    return isFile(entry) ? entry.oid : undefined;
  };
  return {
    async text(path) {
      const oid = await blobAt(path);
      for await (const { bytes } of repository.readBlobs(oid ? [oid] : [], MAX_CONTENT_BYTES)) {
        return bytes && decodeText(bytes).text;
      }
      return undefined;
    },
    async fields(path) {
      const oid = await blobAt(path);
      return oid === undefined ? undefined : (await summaries.of({ path, oid })).fields;
    },
    list: memoize(async (folder) => {
      const entries = [...(await repository.listFolder(tree, folder))];
      return new Map(
        entries.map(
          ([name, entry]) =>
            [name, entry.mode === MODE.folder ? "folder" : isFile(entry) ? "file" : "elsewhere"] as const,
        ),
      );
    }),
  };
}
