import { pathFrom } from "../common/candidates";
import { folderFrom, joinPaths } from "../common/paths";
import { choicesOf, isAbsent, readScript, textOf, UNKNOWN, valueAt } from "../common/script";
import type { Script, ScriptValue } from "../common/script";
import type { SiteTree } from "../model/site";

export type Texts = Pick<SiteTree, "text">;

export interface AstroSettings {
  readonly root: string;
  readonly path: string;
  readonly script: Script;
  readonly source: string;
  readonly pages: string;
  readonly publicFolder: string;
  /** "" or such as "/docs". Undefined if it is computed. */
  readonly base: string | undefined;
  readonly format: string | undefined;
  readonly trailingSlash: string | undefined;
  readonly origin: string | undefined;
  /** What the Starlight integration is given, if there is one. */
  readonly starlight: ScriptValue | undefined;
  /** Whether something other than the site's own files may add addresses or change links. */
  readonly extended: boolean;
  /** Whether a plug-in or an alias may find a picture that is not where its path says. */
  readonly findsPictures: boolean;
  /** Folders by the prefix of an import, from tsconfig.json. The prefix "" is its `baseUrl`. */
  readonly aliases: Readonly<Record<string, string>>;
}

const ENDINGS = ["mjs", "js", "ts", "mts", "cjs", "cts"];
const ADDS_NO_PAGES =
  /^(@astrojs\/(mdx|markdoc|sitemap|starlight|react|preact|vue|svelte|solid-js|alpinejs|tailwind)|astro-(icon|expressive-code|mermaid))$/;

/** The first of these scripts that is there, with any ending. */
export async function findScript(tree: Texts, ...stems: string[]): Promise<string | undefined> {
  for (const path of stems.flatMap((stem) => ENDINGS.map((ending) => `${stem}.${ending}`))) {
    if ((await tree.text(path)) !== undefined) return path;
  }
  return undefined;
}

export async function readSettings(tree: Texts, root: string): Promise<AstroSettings> {
  const found = await findScript(tree, joinPaths(root, "astro.config"));
  const path = found ?? joinPaths(root, "astro.config.mjs");
  const script = await readScript(found ? tree : { text: async () => "export default {}" }, path);
  const text = (await tree.text(path)) ?? "";
  const at = (...keys: string[]): ScriptValue => valueAt(script.value, ...keys);
  const source = folderFrom(root, textOf(at("srcDir")), "src");
  const integrations = itemsOf(at("integrations"));
  const [starlight] = integrations.flatMap((each) =>
    each.kind === "call" && each.from === "@astrojs/starlight" ? (each.arguments[0] ?? UNKNOWN) : [],
  );
  const plugins = starlight ? itemsOf(valueAt(starlight, "plugins")) : [];
  const hosts = choicesOf(at("site")).flatMap((each) => /^https?:\/\/[^/?#]+/.exec(textOf(each) ?? "") ?? []);
  const named = hosts.filter((host) => !/\/\/(localhost|127\.)/.test(host));
  return {
    root,
    path,
    script,
    source,
    pages: joinPaths(source, "pages"),
    publicFolder: folderFrom(root, textOf(at("publicDir")), "public"),
    base: textOf(at("base"), "")?.replace(/^\/*/, "/").replace(/\/+$/, ""),
    format: textOf(at("build", "format"), "directory"),
    trailingSlash: textOf(at("trailingSlash"), "ignore"),
    origin: named.length === 1 ? named[0] : undefined,
    starlight,
    extended:
      integrations.some((each) => each.kind !== "call" || !ADDS_NO_PAGES.test(each.from ?? "")) ||
      plugins.some((each) => each.kind !== "call" || !/links-validator|theme|zoom|docsearch/.test(each.from ?? "")) ||
      !isAbsent(at("i18n", "fallback")) ||
      /(remark|rehype)(?![\w-]*(autolink|external))[\w-]*(link|url|base|path)/i.test(text),
    findsPictures:
      !isAbsent(at("vite", "resolve", "alias")) || /(remark|rehype)[\w-]*(image|img|asset)|obsidian/i.test(text),
    aliases: await readAliases(tree, root),
  };
}

/** All that a list may hold, whatever its conditions come to. */
export function itemsOf(list: ScriptValue): ScriptValue[] {
  return choicesOf(list).flatMap((each) =>
    each.kind === "array" ? each.items.flatMap(itemsOf) : each.kind === "constant" ? [] : [each],
  );
}

async function readAliases(tree: Texts, root: string): Promise<Record<string, string>> {
  const options = valueAt((await readScript(tree, joinPaths(root, "tsconfig.json"))).value, "compilerOptions");
  const [baseUrl, paths] = [textOf(valueAt(options, "baseUrl")), valueAt(options, "paths")];
  const start = pathFrom(root, baseUrl ?? "");
  const aliases = [...(paths.kind === "object" ? paths.properties : [])].flatMap(([name, targets]) => {
    const target = textOf(valueAt(targets, 0));
    return /.\*$/.test(name) && target?.endsWith("/*")
      ? [[name.slice(0, -1), pathFrom(start, target.slice(0, -1))]]
      : [];
  });
  aliases.sort(([one = ""], [other = ""]) => other.length - one.length);
  return Object.fromEntries(baseUrl === undefined ? aliases : [...aliases, ["", start]]);
}
