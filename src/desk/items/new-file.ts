import type { Fields, Value } from "../../content/document";
import { createDocument } from "../../content/front-matter/create";
import { defaultsOf } from "../../rules/fields/values";
import type { ContentType } from "../../rules/model/rules";
import { fillTokens } from "../../rules/paths/tokens";

export interface NewFile {
  readonly title?: string;
  readonly slug: string;
  readonly now: Date;
  readonly body?: string | undefined;
}

/** A new file of a type, with its template and its fields' defaults. */
export function newFileOf(type: ContentType, path: string, { title, slug, now, body = "" }: NewFile): Uint8Array {
  const fill = (value: Value): Value => {
    if (typeof value === "string") return fillTokens(value, slug, now);
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map(fill);
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, fill(inner)]));
  };
  const given = fill({ ...type.template, ...defaultsOf(type.fields) } as Fields) as Fields;
  const fields = title === undefined ? given : Object.assign({ title }, given, { title });
  if (/\.ya?ml$/i.test(path)) return createDocument("yaml-file", fields, body);
  if (type.frontMatter !== "none") return createDocument(type.frontMatter, fields, body);
  return createDocument("none", {}, title === undefined ? body : `# ${title}\n\n${body}`);
}
