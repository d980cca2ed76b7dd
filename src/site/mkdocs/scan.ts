import { findFrontMatter } from "../../content/front-matter/blocks";
import { splitLines } from "../../content/lines";
import { localTarget } from "../../content/markdown/links";
import { asCommonMark, asListItem } from "../common/markdown-extra";
import { linkPointers, parseBody } from "../common/pointers";
import type { Pointer, Scan } from "../model/site";
import { withListEntries } from "./navigation";

/** All that a scan depends on besides the text. */
export interface PageSyntax {
  /** What begins a block whose text is indented: "!!!", "???" and "===", as far as their extensions are on. */
  readonly markers: readonly string[];
  readonly snippets: boolean;
  /** The include-markdown plug-in is on. */
  readonly includes: boolean;
  /** The literate-nav plug-in reads this page's list. */
  readonly navigation: boolean;
  /** It is a blog post that can get its date from nowhere else. */
  readonly dated: boolean;
  readonly origin: string | undefined;
}

const BLOCK = /^([ \t>]*(?:(?:[-*+]|\d+\.) +)?)((!!!|\?\?\?|===)[+!]{0,2} *[\w"][\w "])/gm;
const SNIPPET = /^[ \t]*-+8<-+(?:[ \t]+(["'])(.+)\1)?\s*$/;
const INCLUDE = /\{%-?\s*include(?:-markdown)?\s+(["'])([^"'\n*]+)\1/dg;
const NO_DATE = "A post needs a date. Add a field such as date: 2031-03-01.";

export function scanPage(text: string, syntax: PageSyntax): Scan {
  const respelled = asCommonMark(text).replace(BLOCK, (whole, indent: string, opening: string, marker: string) =>
    syntax.markers.includes(marker) ? indent + asListItem(opening) : whole,
  );
  const { destinations } = parseBody("page.md", respelled);
  const links = linkPointers(text, destinations, syntax.origin);
  const pointers = [
    ...(syntax.navigation ? withListEntries(text, links) : links),
    ...(syntax.snippets ? snippetPointers(text) : []),
    ...(syntax.includes ? includePointers(text) : []),
  ];
  const { start, end } = findFrontMatter(text);
  const undated = syntax.dated && !/^["']?date\b/m.test(text.slice(start, end));
  return { pointers, problems: undated ? [{ start: 0, message: NO_DATE }] : [] };
}

/** Snippets are put in before Markdown is read, so they count in code too. */
function snippetPointers(text: string): Pointer[] {
  let end = 0;
  let inBlock = false;
  return splitLines(text).flatMap((line): Pointer[] => {
    const start = (end += line.length) - line.length;
    const marker = line.includes("8<") ? SNIPPET.exec(line) : null;
    if (marker && marker[2] === undefined) inBlock = !inBlock;
    const written = (marker ? (inBlock ? "" : (marker[2] ?? "")) : inBlock ? line : "").trim();
    // A section or lines may follow the name, and a semicolon before it turns it off.
    const target = /^(;|https?:)/.test(written) ? "" : (written.split(":", 1)[0] ?? "");
    return target ? [{ kind: "include", syntax: "snippet", target, start: start + line.lastIndexOf(written) }] : [];
  });
}

function includePointers(text: string): Pointer[] {
  return [...text.matchAll(INCLUDE)].flatMap(({ 2: target = "", indices }): Pointer[] =>
    localTarget(target) ? [{ kind: "include", syntax: "include", target, start: indices?.[2]?.[0] ?? 0 }] : [],
  );
}
