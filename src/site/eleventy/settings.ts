import { folderFrom, joinPaths } from "../common/paths";
import { flagOf, isAbsent, readScript, textOf, textsOf, valueAt, type ScriptValue } from "../common/script";
import type { SiteTree } from "../model/site";
import { ConfigScript, type Texts } from "./script";

export interface EleventySettings {
  readonly root: string;
  readonly script: ConfigScript;
  readonly input: string;
  readonly output: string;
  readonly includes: string;
  readonly layouts: string;
  readonly data: string;
  /** The path prefix: "" or such as "/blog". Undefined if it, or anything else that all addresses need, is computed. */
  readonly base: string | undefined;
  readonly formats: readonly string[];
  /** The engine that runs first on Markdown and on HTML: a name, false for none, or undefined if it is computed. */
  readonly engines: Readonly<Record<"md" | "html", string | false | undefined>>;
  /** The files by a layout's other names. */
  readonly layoutAliases: ReadonlyMap<string, string>;
  readonly isExtended: boolean;
  /** Whether a preprocessor leaves out the pages that have `draft`. */
  readonly hidesDrafts: boolean;
  /** Whether the path prefix is put before every link of the output. */
  readonly prefixesLinks: boolean;
  /** Whether a picture is read from the source, and a missing one fails the build ("strict"). */
  readonly pictureTransform: "strict" | "lenient" | undefined;
}

export const ENGINES = ["md", "html", "njk", "liquid", "11ty.js", "11ty.cjs", "11ty.mjs"];
/** Eleventy had them built in before version 3. */
export const FORMER_ENGINES = ["ejs", "hbs", "mustache", "haml", "pug"];

export async function readSettings(tree: Texts, root: string): Promise<EleventySettings> {
  const script = await ConfigScript.read(tree, root);
  const folder = (name: string, option?: string): ScriptValue =>
    script.setting(["dir", name], `set${name.replace(/^./, (first) => first.toUpperCase())}Directory`, option);
  const input = folderFrom(root, textOf(folder("input", "input")), "");
  const inInput = (name: string, usual: string): string => folderFrom(input, textOf(folder(name)), usual);
  const includes = inInput("includes", "_includes");
  const prefix = textOf(script.setting(["pathPrefix"], undefined, "pathprefix"), "");
  const isKnown = textOf(folder("input", "input"), "") !== undefined && script.calls("addUrlTransform").length === 0;
  const engine = (key: string, setter: string): string | false | undefined => {
    const value = script.setting([key], setter);
    return flagOf(value) === false ? false : textOf(value, "liquid");
  };
  const aliases = script.calls("addLayoutAlias").map((values) => values.map((each) => textOf(each)));
  return {
    root,
    script,
    input,
    output: folderFrom(root, textOf(folder("output", "output")), "_site"),
    includes,
    layouts: isAbsent(folder("layouts")) ? includes : inInput("layouts", "_includes"),
    data: inInput("data", "_data"),
    base: isKnown ? prefix?.replace(/^\/*/, "/").replace(/\/+$/, "") : undefined,
    formats: formatsOf(script),
    engines: {
      md: engine("markdownTemplateEngine", "setMarkdownTemplateEngine"),
      html: engine("htmlTemplateEngine", "setHtmlTemplateEngine"),
    },
    layoutAliases: new Map(aliases.flatMap(([name, file]) => (name && file ? [[name, file] as const] : []))),
    isExtended: script.isExtended || aliases.flat().includes(undefined),
    hidesDrafts: /addPreprocessor\([^]{0,600}?\bdraft\b[^]{0,400}?(return|\?) false/.test(script.text),
    prefixesLinks: /HtmlBasePlugin|html-base-plugin|\bfeedPlugin\b/.test(script.text),
    pictureTransform: /ImageTransformPlugin/i.test(script.text)
      ? /failOnError|eleventy:optional/.test(script.text)
        ? "lenient"
        : "strict"
      : undefined,
  };
}

function formatsOf(script: ConfigScript): string[] {
  const listOf = (value: ScriptValue | undefined): readonly string[] | undefined =>
    value?.kind === "string" ? value.value.split(",") : value && textsOf(value);
  const usual = (script.version ?? 3) < 3 ? [...ENGINES, ...FORMER_ENGINES] : ENGINES;
  const chosen = listOf(script.setting(["templateFormats"], "setTemplateFormats", "formats")) ?? usual;
  const added = script.calls("addTemplateFormats").flatMap(([value]) => listOf(value) ?? []);
  const all = [...chosen, ...added, ...(/plugin-webc/.test(script.text) ? ["webc"] : [])].map((each) => each.trim());
  return all.flatMap((each) => (each === "*" ? ENGINES : each === "11ty.js" ? ENGINES.slice(-3) : each));
}

/** Eleventy has no setting for the host. Its starters keep it as `url` in one of these data files. */
export async function readOrigin(tree: SiteTree, data: string): Promise<string | undefined> {
  for (const name of (await tree.list(data)).keys()) {
    if (!/^(metadata|meta|site)\.(json|[cm]?js)$/.test(name)) continue;
    const { value, exports } = await readScript(tree, joinPaths(data, name));
    const origin = /^https?:\/\/(?!localhost)[^/?#]+/.exec(textOf(exports.get("url") ?? valueAt(value, "url")) ?? "");
    if (origin) return origin[0];
  }
  return undefined;
}
