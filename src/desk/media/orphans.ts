import { restIfDue } from "../../base/pace";
import { fileTypeOf } from "../../catalog/item-type";
import { isAsset } from "../../catalog/pasted-media";
import type { Snapshot } from "../../catalog/snapshot";
import { decodeText, isBinary } from "../../content/text";
import { isFile } from "../../git/repository";
import { nameOf, unfoldPath } from "../../rules/paths/item-path";
import { isInside } from "../../site/common/paths";

/** Folders of themes, packages and tools, and the files that browsers, crawlers and hosts ask for by themselves. */
const NOT_MEDIA =
  /(^|\/)(\.[^/]+|_?themes?|_sass|node_modules|_?vendor|overrides|layouts|templates|tests?|fixtures)\/|(^|\/)((favicon|apple-touch-icon|android-chrome|mstile|safari-pinned-tab)[^/]*|(robots|humans|llms|ads|security|requirements[^/]*|licen[sc]e|copying|notice)\.txt)$/i;
const LONGEST_SOURCE = 2 ** 20;

/** Of the files that no item uses, those that are editors' to remove: no template, stylesheet or setting names them. */
export async function orphansAmong(
  { repository, rules, live }: Snapshot,
  unused: readonly string[],
): Promise<Set<string>> {
  const isMedia = (path: string): boolean =>
    (rules.media !== undefined && isInside(path, rules.media.folder)) ||
    (isInside(path, rules.site?.root ?? "") && !NOT_MEDIA.test(path));
  const candidates = unused.filter(isMedia);
  const unnamed = new Set(candidates.map(nameOf));
  const sources = [...(unnamed.size > 0 ? await repository.listFiles(live.tree) : [])].flatMap(([path, entry]) =>
    isFile(entry) && !isAsset(unfoldPath(path).path) && !fileTypeOf(rules, unfoldPath(path).path) ? entry.oid : [],
  );
  for await (const { bytes } of repository.readBlobs(sources, LONGEST_SOURCE)) {
    const text = bytes && !isBinary(bytes) ? decodeText(bytes).text : "";
    for (const word of text.split(/[\s"'`=(){}<>[\]|,:;/?#]+/)) unnamed.delete(word);
    await restIfDue();
  }
  return new Set(candidates.filter((path) => unnamed.has(nameOf(path))));
}
