import type { FieldPath } from "../../content/document";
import { isPicture, localTarget } from "../../content/markdown/links";
import { parseHtml } from "../../content/markdown/parse";
import { valueAt } from "../../content/values";
import { frontMatterOf } from "../common/front-matter";
import { importsIn, scanMdx } from "../common/mdx";
import { linkPointers, parseBody, suspectedPointers } from "../common/pointers";
import type { Pointer, Scan, ScanProblem } from "../model/site";
import { scriptOf } from "./routes";

const NO_TITLE: ScanProblem = {
  start: 0,
  message: "Starlight needs a title on every page. Add one to the front matter.",
};

/** A page in Markdown or MDX. */
export function scanPage(path: string, text: string, origin: string | undefined, needsTitle: boolean): Scan {
  const mdx = path.endsWith(".mdx") ? scanMdx(path, text) : undefined;
  const links = linkPointers(text, parseBody(path, mdx?.prose ?? text).destinations, origin);
  const fields = frontMatterOf(text);
  const actions = valueAt(fields, ["hero", "actions"]);
  const buttons = (Array.isArray(actions) ? actions : []).map((_, at) => ["hero", "actions", at, "link"]);
  const inField = (field: FieldPath, like: Pick<Pointer, "kind" | "syntax">): Pointer[] => {
    const value = valueAt(fields, field);
    const target = typeof value === "string" ? localTarget(value) : undefined;
    return target ? [{ ...like, target, field }] : [];
  };
  // Fields that look like paths are pointers on every site. These links may be bare words.
  const bare = [...buttons, ["prev", "link"], ["next", "link"]]
    .flatMap((field) => inField(field, { kind: "link", syntax: "field" }))
    .filter(({ target }) => !/^\.{0,2}\/|\.\w+$/.test(target));
  return {
    pointers: [
      ...inField(["layout"], { kind: "include", syntax: "layout" }),
      ...bare,
      ...(mdx?.pointers ?? []),
      ...links,
    ],
    problems: [
      ...(needsTitle && fields && (fields.title ?? null) === null ? [NO_TITLE] : []),
      ...(mdx?.problems ?? []),
    ],
  };
}

/** A component, a script or a style sheet: what it imports, the links that it spells out, and pictures that it may use. */
export function scanCode(path: string, text: string, origin: string | undefined): Scan {
  const isAstro = path.endsWith(".astro");
  const script = isAstro ? scriptOf(text) : { start: 0, end: /\.[cm]?[jt]sx?$/.test(path) ? text.length : 0 };
  const markup = isAstro || path.endsWith(".html") ? parseHtml(text.slice(script.end), script.end).destinations : [];
  const certain = [...importsIn(text, script.start, script.end), ...linkPointers(text, markup, origin)];
  const starts = new Set(certain.map(({ start }) => start));
  const suspected = suspectedPointers(text, [{ start: 0, end: text.length }]);
  return {
    pointers: [...certain, ...suspected.filter(({ target, start }) => isPicture(target) && !starts.has(start))],
  };
}
