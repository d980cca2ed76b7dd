import { findBlock } from "../../content/front-matter/blocks";
import { withLineFeeds } from "../../content/lines";
import { isPicture, localTarget } from "../../content/markdown/links";
import { frontMatterOf } from "../common/front-matter";
import { readLiquid, type LiquidTag } from "../common/liquid";
import { liquidLinks, literalOf } from "../common/liquid-links";
import { linkPointers, parseBody } from "../common/pointers";
import { parseScript, stringsIn } from "../common/script";
import { ScriptPointers } from "../common/script-pointers";
import type { Pointer, Scan } from "../model/site";
import { readNunjucks } from "./nunjucks";
import { checkTags, type Engine, type OwnTags } from "./tags";

/** All that the scan of a template depends on besides its text. */
export interface TemplateSyntax {
  /** Missing if none runs. */
  readonly engine: Engine | undefined;
  /** Whether it is certain that this engine, as it comes, runs on this text. */
  readonly isCertain: boolean;
  readonly tags: OwnTags;
  readonly origin: string | undefined;
}

const INCLUDES = { liquid: /^(include|render|layout)$/, njk: /^(include|extends|import|from)$/ };
const NAVIGATION = /nav|menu|header|footer|sidebar/i;

export function scanTemplate(path: string, text: string, syntax: TemplateSyntax): Scan {
  const fields = frontMatterOf(text) ?? {};
  const { layout, permalink, templateEngineOverride: override } = fields;
  const inFields: Pointer[] = [];
  if (typeof layout === "string" && layout)
    inFields.push({ kind: "include", syntax: "layout", target: layout, field: ["layout"] });
  if (typeof permalink === "string" && /(^|\/)[^./{}]+$/.test(permalink))
    inFields.push({ kind: "include", syntax: "permalink", target: permalink, field: ["permalink"] });
  const engine =
    override === undefined ? syntax.engine : (/liquid|njk/.exec(String(override))?.[0] as Engine | undefined);
  const { origin } = syntax;
  if (!engine) return { pointers: [...inFields, ...linkPointers(text, parseBody(path, text).destinations, origin)] };

  const { bodyStart } = findBlock(path, withLineFeeds(text));
  const template = engine === "njk" ? readNunjucks(text, bodyStart) : readLiquid(text, bodyStart, "liquidjs");
  const { problem, nested } = checkTags(template.tags, engine, syntax.tags);
  // What a renderTemplate block holds is in some other language.
  const isCertain = syntax.isCertain && !template.tags.some(({ name }) => name === "renderTemplate");
  const own = new Map(template.tags.map((tag) => [tag, pointerIn(tag, engine, isCertain && !nested.has(tag))]));
  const { destinations } = parseBody(path, text, template.spans);
  const links = liquidLinks(text, template, destinations, {
    origin,
    own: (tag) => own.get(tag)?.syntax === "input-path",
  });
  return {
    pointers: [...inFields, ...[...own.values()].filter((each) => each !== undefined), ...links],
    problems: isCertain ? [...template.problems, ...(problem ? [problem] : [])].slice(0, 1) : [],
  };
}

/** An include, or a link by the inputPathToUrl filter. It has the option `runs` if nothing can keep it from running. */
function pointerIn(tag: LiquidTag, engine: Engine, runs: boolean): Pointer | undefined {
  const certain = runs ? { runs: "yes" } : undefined;
  const { value = "", start = 0, filters = [] } = literalOf(tag) ?? {};
  const target = filters[0] === "inputPathToUrl" ? localTarget(value) : undefined;
  if (target) return { kind: "link", syntax: "input-path", target, start, options: { ...certain } };
  if (!INCLUDES[engine].test(tag.name)) return undefined;
  const [, quote = "", name, rest = ""] = /^(["']?)([^"'{},]+?|[^"'{}\s]+)\1(?=$|[\s,])(.*)/s.exec(tag.markup) ?? [];
  if (!name || /^\s*[+~|]|^\s*if\b/.test(rest) || (!quote && engine === "njk")) return undefined;
  // Without quotes it is a name only where Liquid's dynamicPartials are off.
  const options = { engine, ...(quote && !/ignore\s+missing/.test(rest) && certain) };
  return { kind: "include", syntax: "template", target: name, start: tag.markupStart + quote.length, options };
}

/** The addresses and pictures in a JSON or JavaScript data file. A menu's entry goes with its page. */
export function scanData(path: string, text: string): Scan {
  const { value, exports } = parseScript(path, text);
  const pointers = new ScriptPointers();
  const values = [["", value] as const, ...[...exports].filter(([name]) => name !== "default")];
  const seen = new Set<number | undefined>();
  for (const [name, each] of values) {
    for (const found of stringsIn(each)) {
      const { keys, parents, written } = found;
      const key = String(keys.at(-1) ?? name);
      const isImage = isPicture(found.value);
      if (!written || seen.has(written.start) || key === "permalink" || !(isImage || /^\/[^\s{]*$/.test(found.value)))
        continue;
      seen.add(written.start);
      const isEntry = /^(url|href|link)$/.test(key) && NAVIGATION.test([path.split("/").at(-1), name, ...keys].join());
      const item = parents.at(-1);
      const isLeaf = item?.kind === "object" && ![...item.properties.values()].some(({ kind }) => kind === "array");
      pointers.add(
        path,
        found,
        { kind: isImage ? "image" : "link", syntax: "data" },
        isEntry && isLeaf ? item.cut : undefined,
      );
    }
  }
  return pointers.scan(path) ?? { pointers: [] };
}
