import { isHashedName } from "../content/markdown/addresses";
import type { Rules } from "../rules/model/rules";
import { folderOf, nameOf } from "../rules/paths/item-path";
import { mentionsIn } from "./mentions";
import type { Part } from "./parts";

/** Templates and scripts are left out: they can change pages other than the one beside them. */
const ASSET =
  /\.(a?png|jpe?g|gif|webp|avif|svg|ico|bmp|tiff?|heic|pdf|mp[34]|m4[av]|mov|webm|og[agv]|wav|flac|vtt|srt|csv|tsv|txt|zip|gz|od[tsp]|docx?|xlsx?|pptx?|epub)$/i;

export function isAsset(path: string): boolean {
  return ASSET.test(path);
}

/** A file in the media folder that is named after its content, so that no draft can change what a live page shows. */
export function isPastedMedia({ media }: Rules, path: string): boolean {
  return folderOf(path) === media?.folder && isHashedName(path) && isAsset(path);
}

/** The pasted file that has this path's name, wherever the path puts it. */
export function pastedAs(rules: Rules | undefined, path: string): string | undefined {
  const file = `${rules?.media?.folder}/${nameOf(path)}`;
  return rules && isPastedMedia(rules, file) ? file : undefined;
}

/** The pasted files that an item's texts point at, which it owns for as long as they do. */
export function pastedMediaOf(rules: Rules, parts: readonly Part[]): string[] {
  if (!rules.media) return [];
  const names = parts.flatMap((part) =>
    rules.site ? (part.summary.attached ?? []) : mentionsIn(part).map(({ target }) => target),
  );
  return [...new Set(names.flatMap((name) => pastedAs(rules, name) ?? []))];
}
