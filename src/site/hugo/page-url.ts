import { posix } from "node:path";
import { nameOf } from "../../rules/paths/item-path";
import type { ContentPath } from "./content-path";
import { cleanPath, expandPattern, sectionOf, slugOf, type PageFacts, type Permalink } from "./permalinks";
import { isTable, isTrue, settingAt, textOf, textsOf } from "./settings";
import { LOGICAL_PATHS, SECTION_SLUGS } from "./version";

/** A page's address from the host's root, as Hugo 0.`version` makes it. */
export function pageUrl(page: PageFacts, permalinks: readonly Permalink[], version: number): string | null {
  const { content, kind, fields } = page;
  const { base, prefix, settings } = content.language;
  if (base === null || !isHtml(page)) return null;
  if (content.logical === "") return base + prefix;
  const own = textOf(fields.url);
  if (own) {
    const path = own.includes(":") ? expandPattern(own, page) : own;
    const ending = own.endsWith("/") || !own.includes(".") ? "/" : "";
    return (
      path &&
      posix.join(base, own.startsWith("/") ? "" : prefix, posix.join("/", path), ending).replace(/\/index\.html$/, "/")
    );
  }

  const pattern = permalinks.find(({ matches }) => matches(content, kind))?.pattern;
  const parts = pattern ? [expandPattern(pattern, page)] : usualParts(page, version);
  if (parts.includes(null)) return null;
  const path = posix.join("/", ...parts.map((part) => cleanPath(part ?? "", settings))).replace(/^\/|\/$/g, "");
  if (path === "") return base + prefix;
  if (!pattern && content.role === "single" && nameOf(path) === "index") return base + prefix + path.slice(0, -5);
  const asFile = isUgly(content) && !(version >= LOGICAL_PATHS && (kind === "section" || kind === "taxonomy"));
  return base + prefix + path + (asFile ? ".html" : "/");
}

export function isUgly(content: ContentPath): boolean {
  const { uglyurls } = content.language.settings;
  return isTrue(isTable(uglyurls) ? uglyurls[sectionOf(content).toLowerCase()] : uglyurls);
}

function usualParts(page: PageFacts, version: number): string[] {
  const { logical } = page.content;
  const parts = (version >= LOGICAL_PATHS ? logical.replaceAll(" ", "-") : logical).split("/");
  for (const { content, fields } of version >= SECTION_SLUGS ? page.sections : []) {
    if (fields.slug && content.logical) parts[content.logical.split("/").length - 1] = textOf(fields.slug);
  }
  const slug = page.kind === "page" || version >= SECTION_SLUGS ? slugOf(page) : "";
  return slug ? parts.with(-1, slug) : parts;
}

/** Whether the page is written as HTML, and under the usual name. */
function isHtml({ content: { language }, kind, fields }: PageFacts): boolean {
  const { outputs, outputformats } = language.settings;
  if (settingAt(outputformats, "html", "path") ?? settingAt(outputformats, "html", "basename")) return false;
  const formats = textsOf(fields.outputs ?? settingAt(outputs, kind));
  return formats.length === 0 || formats.some((format) => format.toLowerCase() === "html");
}
