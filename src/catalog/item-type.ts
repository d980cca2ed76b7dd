import { isContentFile, isDocument } from "../content/front-matter/read";
import type { ContentType, Rules } from "../rules/model/rules";
import { pathFault } from "../rules/paths/item-path";

/** In a file's name, it marks a copy of a shared item that one host owns. */
export const COPY_MARK = "--for--";

export function hasItemEnding({ site }: Rules, path: string): boolean {
  return site ? isDocument(path) : isContentFile(path);
}

/** The type of a content file, whether that is an item or a component. */
export function fileTypeOf(rules: Rules, path: string): ContentType | undefined {
  if (!hasItemEnding(rules, path) || rules.queues.some(({ file }) => file === path)) return undefined;
  for (const type of rules.types.values()) if (type.matches(path)) return pathFault(path) ? undefined : type;
  return undefined;
}

/** The type of the item that may stand at this path. */
export function typeOf(rules: Rules, path: string): ContentType | undefined {
  const type = fileTypeOf(rules, path);
  return type?.isComponent || path.includes(COPY_MARK) ? undefined : type;
}

export function componentTypeOf(rules: Rules, path: string): ContentType | undefined {
  const type = fileTypeOf(rules, path);
  return type?.isComponent || path.includes(COPY_MARK) ? type : undefined;
}
