import type { LiquidTag } from "../common/liquid";
import { textOf, UNKNOWN } from "../common/script-values";
import type { ScanProblem } from "../model/site";
import type { EleventySettings } from "./settings";

export type Engine = "liquid" | "njk";

/** The tags that the site's configuration adds. */
export interface OwnTags {
  /** Those that need an end. */
  readonly paired: readonly string[];
  /** All of them. Missing if there may be more. */
  readonly all?: readonly string[] | undefined;
}

const BLOCKS = {
  liquid: "if unless case for tablerow capture block".split(" "),
  njk: "if ifAsync for asyncEach asyncAll macro block filter call switch setAsync".split(" "),
};
const SINGLES = {
  liquid: "assign else elsif when break continue cycle increment decrement include render layout echo liquid #".split(
    " ",
  ),
  njk: "set else elif elseif case default include import from extends".split(" "),
};
/** Eleventy's and its official plug-ins'. Which of them a site has is not worked out. */
const USUAL = "highlight css js html getBundle getBundleFileUrl renderTemplate renderFile".split(" ");

export function ownTagsOf({ script, isExtended }: EleventySettings): OwnTags {
  // A tag's name is read up to its first hyphen.
  const namesFor = (method: string): (string | undefined)[] =>
    script.calls(method).map(([name = UNKNOWN]) => textOf(name)?.replace(/-.*/, ""));
  const all = namesFor("add\\w*(Shortcode|Tag)|addBundle");
  const others = namesFor("add(?!Paired)\\w*(Shortcode|Tag)");
  const known = all.filter((name) => name !== undefined);
  return {
    paired: namesFor("addPaired\\w*Shortcode").flatMap((name) => (name && !others.includes(name) ? name : [])),
    all:
      isExtended || known.length < all.length || /\bbundles\b|engine\.njk|add\w+Tag\(/.test(script.text)
        ? undefined
        : known,
  };
}

/** The first tag that the engine surely refuses, and the tags that stand inside a block, which may never run. */
export function checkTags(
  tags: readonly LiquidTag[],
  engine: Engine,
  { paired, all }: OwnTags,
): { problem: ScanProblem | undefined; nested: ReadonlySet<LiquidTag> } {
  const blocks = new Set([...BLOCKS[engine], ...paired]);
  const known = all && new Set([...blocks, ...SINGLES[engine], ...USUAL, ...all]);
  const [open, nested, problems]: [LiquidTag[], Set<LiquidTag>, ScanProblem[]] = [[], new Set(), []];
  const neverClosed = ({ start, name }: LiquidTag): number =>
    problems.push({ start, message: `This {% ${name} %} is never closed. Add {% end${name} %} where it should end.` });
  for (const tag of tags) {
    const { start, markup } = tag;
    const name =
      engine === "njk"
        ? tag.name.replace(/^end(each|all)$/, (_all, end) => (end === "all" ? "endasyncAll" : "endasyncEach"))
        : tag.name;
    const ended = /^end(.+)/.exec(name)?.[1];
    const inner = open.at(-1);
    if (inner) nested.add(tag);
    if (blocks.has(name) || (engine === "njk" && name === "set" && !markup.includes("="))) open.push(tag);
    else if (ended && inner?.name.replace("ifAsync", "if") === ended) open.pop();
    else if (ended && blocks.has(ended)) {
      if (inner) neverClosed(inner);
      else problems.push({ start, message: `This {% ${name} %} belongs to no tag before it. Remove it.` });
    } else if (name && known && !known.has(name) && !known.has(ended ?? "")) {
      const message = `The site has no tag or shortcode "${name}". Correct its name, or put it between {% raw %} and {% endraw %} to show it as text.`;
      problems.push({ start, message });
    }
  }
  open.slice(-1).forEach(neverClosed);
  return { problem: problems[0], nested };
}
