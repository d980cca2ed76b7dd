import { joinPaths } from "../common/paths";
import type { SiteTree } from "../model/site";
import type { Project } from "./project";
import { isTrue, settingAt, textOf } from "./settings";
import { LOGICAL_PATHS } from "./version";

export interface ShortcodeTemplate {
  /** Missing for one that comes with Hugo. */
  readonly path?: string;
  /** Whether it uses what stands between its tags, and so needs to be closed. Missing if that is not certain. */
  readonly hasInner?: boolean | undefined;
  /** The arguments that it looks up as pages, and whether the build fails without the page. */
  readonly refs?: Readonly<Record<string, "ref" | "page">>;
}

/**
 * What becomes of a Markdown link's destination. "none": it is left as it is. "pages": it is looked up as a page or a
 * resource first. "maybe": a theme or a version that is not known may do that.
 */
export type Hook = "none" | "pages" | "maybe";

export interface Templates {
  /** By their names in lower case. */
  readonly shortcodes: ReadonlyMap<string, ShortcodeTemplate>;
  readonly hooks: Readonly<Record<"link" | "image", { readonly hook: Hook; readonly isCustom: boolean }>>;
}

const EMBEDDED: Readonly<Record<string, ShortcodeTemplate>> = {
  ...Object.fromEntries(["comment", "details", "qr", "gist", "tweet", "tweet_simple"].map((name) => [name, {}])),
  ...Object.fromEntries(
    ["instagram", "twitter", "vimeo", "x"].flatMap((name) => [
      [name, {}],
      [`${name}_simple`, {}],
    ]),
  ),
  ...Object.fromEntries(["figure", "param", "ref", "relref", "youtube"].map((name) => [name, { hasInner: false }])),
  highlight: { hasInner: true },
};

/** Whether a file of the layouts changes how other files are read. */
export function isShortcodeOrHook(path: string): boolean {
  return /(^|\/)_?shortcodes\/|(^|\/)_markup\/render-(link|image)\./.test(path);
}

export async function readTemplates(tree: SiteTree, project: Project): Promise<Templates> {
  const shortcodes = new Map<string, ShortcodeTemplate>();
  const hookTexts: Partial<Record<string, string>> = {};
  for (const { source, target } of project.mounts.filter(({ component }) => component === "layouts")) {
    for await (const [path, inLayouts] of filesBelow(tree, source, target)) {
      if (!isShortcodeOrHook(inLayouts)) continue;
      const text = ((await tree.text(path)) ?? "").replace(/\{\{-? ?\/\*[^]*?(\*\/ ?-?\}\}|$)/g, "");
      const name = /(?:^|\/)_?shortcodes\/([^.]+)/.exec(inLayouts)?.[1]?.toLowerCase();
      const known = name === undefined ? undefined : shortcodes.get(name);
      if (name === undefined) hookTexts[inLayouts.includes("render-link.") ? "link" : "image"] ??= text;
      else if (!known) shortcodes.set(name, { path, hasInner: hasInner(text), refs: refsIn(text) });
      else if (known.hasInner !== hasInner(text)) shortcodes.set(name, { ...known, hasInner: undefined });
    }
  }
  // A theme that is not here may replace Hugo's own.
  for (const [name, template] of Object.entries(EMBEDDED))
    if (!shortcodes.has(name)) shortcodes.set(name, project.foreign.has("layouts") ? {} : template);
  return {
    shortcodes,
    hooks: { link: hookOf(project, "link", hookTexts.link), image: hookOf(project, "image", hookTexts.image) },
  };
}

async function* filesBelow(tree: SiteTree, folder: string, target: string): AsyncIterable<[string, string]> {
  if (/\.\w+$/.test(target)) yield [folder, target];
  for (const [name, type] of await tree.list(folder)) {
    const [path, inLayouts] = [joinPaths(folder, name), joinPaths(target, name)];
    if (type !== "folder") yield [path, inLayouts];
    else if (!/^_?partials$/.test(inLayouts)) yield* filesBelow(tree, path, inLayouts);
  }
}

/** Hugo looks for the field in the template itself, and in those that it includes. */
function hasInner(template: string): boolean | undefined {
  if (/\{\{[^{}"`]{0,200}(?<!\))\.Inner(Deindent)?\b/.test(template)) return true;
  return /\bInner|\b(template|block)\s/.test(template) ? undefined : false;
}

function refsIn(template: string): ShortcodeTemplate["refs"] {
  const calls = template.matchAll(/\b(?:(?:rel)?ref\s+[.$][\w.]*|(GetPage))\s+\(\s*\$?\.Get\s+"?([\w-]+)"?\s*\)/g);
  return Object.fromEntries([...calls].map(([, lookUp, key]) => [key, lookUp ? "page" : "ref"] as const));
}

function hookOf(project: Project, kind: string, custom: string | undefined): Templates["hooks"]["link"] {
  const { settings, languages, foreign, since } = project;
  const options = settingAt(settings, "markup", "goldmark", "renderhooks", kind);
  const use = textOf(settingAt(options, "useembedded"));
  if (custom !== undefined && use !== "always") {
    const looksUp = /GetPage|[Rr]esources\.|\b(rel)?ref\s/.test(custom);
    if (looksUp && !/\.md"/.test(custom)) return { hook: "pages", isCustom: true };
    const changes =
      looksUp || /\b(partial|template|replace|print|path\.|[Tt]rim|(rel|abs)(Lang)?URL|Permalink)/.test(custom);
    return { hook: changes ? "maybe" : "none", isCustom: changes };
  }
  if (use === "always" || use === "fallback" || isTrue(settingAt(options, "enabledefault")))
    return { hook: "pages", isCustom: false };
  const duplicates = isTrue(settingAt(settings, "markup", "goldmark", "duplicateresourcefiles"));
  const automatic =
    use !== "never" && languages[1]?.base && !duplicates && settingAt(options, "enabledefault") === undefined;
  const embedded = automatic ? since(LOGICAL_PATHS) : false;
  return {
    hook: embedded ? "pages" : embedded === undefined || foreign.has("layouts") ? "maybe" : "none",
    isCustom: false,
  };
}
