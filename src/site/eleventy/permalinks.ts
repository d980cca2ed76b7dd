import { posix } from "node:path";
import slugify from "@sindresorhus/slugify";
import { lookUp, type Datum, type Layer } from "./data";

const OUTPUT = /\{\{-?([^{}]*?)-?\}\}/g;
const DATE = /^.*?\d{4}-\d\d-\d\d-/;

/** The permalink that a page's data gives it. It is still a template. */
export function permalinkOf(layers: readonly Layer[]): Datum {
  const computed = lookUp(layers, "permalink", "computed");
  return computed === undefined ? lookUp(layers, "permalink") : computed;
}

/** `stem` is the template's path from the input folder, without its extension. A date in its name stays. */
export function defaultPath(stem: string): string {
  const { dir, base } = posix.parse(`/${stem}`);
  return posix.join(dir, base === "index" || base === posix.basename(dir) ? "" : base, "/");
}

/** Null unless the permalink is made of plain values and the usual filters. `replaced` are the site's own filters. */
export function renderPermalink(
  template: string,
  stem: string,
  layers: readonly Layer[],
  replaced: ReadonlySet<string>,
): string | null {
  let isKnown = true;
  const path = template.replace(OUTPUT, (_all, expression: string) => {
    const [name = "", ...filters] = expression.split("|").map((part) => part.trim());
    const value = filters.reduce(
      (text, filter) => (text === null || replaced.has(filter) ? null : filtered(text, filter)),
      variable(name, stem, layers),
    );
    // Nunjucks would escape these, and Liquid would not.
    isKnown &&= value !== null && !/[&<>"']/.test(value);
    return value ?? "";
  });
  if (!isKnown || /\{[{%#]/.test(path)) return null;
  return posix.join("/", path).replace(/\/index(\.html|\/)?$/, "/");
}

function variable(name: string, stem: string, layers: readonly Layer[]): string | null {
  const { dir, base } = posix.parse(`/${stem}`);
  const slug = base.replace(DATE, "");
  if (name === "page.fileSlug") return slug === "index" ? posix.basename(dir).replace(DATE, "") : slug;
  if (name === "page.filePathStem") return posix.join(dir, slug);
  if (name === "page.outputFileExtension") return "html";
  const value = /^\w+$/.test(name) && lookUp(layers, name, "computed") === undefined ? lookUp(layers, name) : null;
  return typeof value === "string" || typeof value === "number" ? String(value) : null;
}

function filtered(text: string, filter: string): string | null {
  if (filter === "safe") return text;
  if (filter === "lower" || filter === "downcase") return text.toLowerCase();
  // Eleventy's version of the package joins only a straight apostrophe's "s" or "t", and only before a space or the end.
  if (filter === "slugify") return slugify(text.replace(/’|'(?![ts](\s|$))/gi, " "), { decamelize: false });
  // The older filter is another package, which agrees on plain words.
  return filter === "slug" && /^[a-z\d]+([ -][a-z\d]+)*$/i.test(text) ? text.toLowerCase().replaceAll(" ", "-") : null;
}
