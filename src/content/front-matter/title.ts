import type { Fields } from "../document";
import { detach } from "../text";

const LONGEST_TITLE = 1000;
const HEADING_OR_FENCE = /^ {0,3}(?:(`{3,}|~{3,})|#{1,6}[ \t]+(\S.*)|(\S.*)\r?\n {0,3}={2,}[ \t]*$)/gm;

export function titleOf(fields: Fields, body: string): string | undefined {
  return fieldText(fields, "title") ?? fieldText(fields, "name") ?? firstHeading(body);
}

/** Picks the title out of fields that can't be parsed, so that the item can still be recognised in a list. */
export function guessTitle(source: string): string | undefined {
  const value = /^[ \t{]*"?title"?[ \t]*[:=][ \t]*([^\s|>].*)/im.exec(source)?.[1];
  return oneLine(value?.trimEnd().replace(/^["']|["'],?$/g, ""));
}

/** Hugo reads keys in any letter case. */
function fieldText(fields: Fields, name: string): string | undefined {
  const value = fields[name] ?? Object.entries(fields).find(([key]) => key.toLowerCase() === name)?.[1];
  return typeof value === "string" || typeof value === "number" ? oneLine(String(value)) : undefined;
}

function firstHeading(body: string): string | undefined {
  let openFence: string | undefined;
  for (const [, fence, hashed, underlined] of body.matchAll(HEADING_OR_FENCE)) {
    if (openFence !== undefined) openFence = fence?.startsWith(openFence) ? undefined : openFence;
    else if (fence !== undefined) openFence = fence;
    else return oneLine(hashed ?? underlined)?.replace(/ (#+|\{:? ?#[^}]*\})$/, "");
  }
  return undefined;
}

function oneLine(text = ""): string | undefined {
  const line = text
    .slice(0, LONGEST_TITLE)
    .replace(/[\p{Cc} \u2028\u2029]+/gu, " ")
    .trim();
  return line === "" ? undefined : detach(line);
}
