import { joinPaths } from "../common/paths";
import { parseSettings } from "../model/settings";
import type { SiteTree } from "../model/site";
import { lookupKey } from "./content-path";
import { taxonomiesOf } from "./describe";
import type { Language } from "./languages";
import type { Project } from "./project";
import { isTable, settingAt, tablesOf, textOf } from "./settings";

/** What a site has that no file of its content stands for. */
export interface Generated {
  /** The content's top folders, which are sections with or without an index file. */
  readonly sections: ReadonlySet<string>;
  /** The top folders, or "", in which a content adapter makes pages. */
  readonly adapted: ReadonlySet<string>;
  /** What the addresses that the host redirects begin with. */
  readonly redirected: readonly string[];
}

const ADAPTER = /^_content\.(.*\.)?gotmpl$/;
/** Feeds, sitemaps, pages of lists, and what templates make from assets. */
const MADE_BY_TEMPLATES = /(^|\/)(404|page\/\d+)$|\.(xml|json|txt|css|js|ics|webmanifest)$|_hu_?[\da-f]+[^/]*$/;

export async function readGenerated(tree: SiteTree, { root, mounts }: Project): Promise<Generated> {
  const [sections, adapted, redirected] = [new Set<string>(), new Set<string>(), [] as string[]];
  for (const { source, target, component } of mounts) {
    if (component === "static")
      redirected.push(...((await tree.text(joinPaths(source, "_redirects")))?.match(/^\/\S*/gm) ?? []));
    if (component !== "content") continue;
    const top = lookupKey(target.split("/")[0] ?? "");
    if (top) sections.add(top);
    for (const [name, type] of await tree.list(source)) {
      if (ADAPTER.test(name)) adapted.add(top);
      const names = type === "folder" ? [...(await tree.list(joinPaths(source, name))).keys()] : [];
      if (names.some((each) => ADAPTER.test(each))) adapted.add(top || lookupKey(name));
      if (!top && type === "folder" && !names.some((each) => each.startsWith("index."))) sections.add(lookupKey(name));
    }
  }
  for (const path of new Set([joinPaths(root, "netlify.toml"), "netlify.toml"]))
    redirected.push(...tablesOf(parseSettings(path, await tree.text(path)).redirects).map(({ from }) => textOf(from)));
  const isCatchAll = (rule: string): boolean => !/^\/[^*:]/.test(rule);
  return {
    sections,
    adapted,
    redirected: redirected.filter((rule) => !isCatchAll(rule)).map((rule) => rule.replace(/\/?([*:].*)?$/, "")),
  };
}

export function isAdapted({ adapted }: Generated, path: string): boolean {
  return (
    adapted.size > 0 &&
    (adapted.has("") || !path.includes("/") || path.split("/").some((part) => adapted.has(lookupKey(part))))
  );
}

/** Whether something may be at an address of the host although no file of the repository has it. */
export function mayExist(project: Project, generated: Generated, url: string): boolean {
  const { base } = project.languages[0];
  if (base === null || !`${url}/`.startsWith(base) || generated.redirected.some((start) => url.startsWith(start)))
    return true;
  const parts = url
    .slice(base.length)
    .replace(/(^|\/)index\.html$|\.html$/, "")
    .split("/")
    .filter(Boolean);
  const language = project.languages.find(({ code }) => code === parts[0]);
  const rest = parts.slice(language ? 1 : 0);
  const [path, [top = ""]] = [rest.join("/"), rest];
  if (path === "" || generated.sections.has(path) || MADE_BY_TEMPLATES.test(path) || project.foreign.has("content"))
    return true;
  if (generated.adapted.has("") || generated.adapted.has(top)) return true;
  if (listFolders(language ?? project.languages[0], rest.length).some((start) => start === "" || start === top))
    return true;
  const isFile = /\.(?!md$)[a-z]\w{1,4}$/i.test(path);
  return !generated.sections.has(top) && (project.foreign.has("static") || project.foreign.has("assets")) && isFile;
}

/** The top folders in which Hugo writes lists that have no file, this deep. "" stands for any. */
function listFolders(language: Language, depth: number): string[] {
  const { permalinks, pagination, paginatepath, outputformats } = language.settings;
  const taxonomies = taxonomiesOf(language);
  const patterns = Array.isArray(permalinks)
    ? tablesOf(permalinks).flatMap(({ target, pattern }) => (settingAt(target, "kind") === "page" ? [] : [pattern]))
    : ["section", "taxonomy", "term", ...taxonomies].flatMap((key) => {
        const setting = settingAt(permalinks, key);
        return isTable(setting) ? Object.values(setting) : (setting ?? []);
      });
  const formats = Object.values(isTable(outputformats) ? outputformats : {}).flatMap(
    (format) => settingAt(format, "path") ?? [],
  );
  const starts = [...patterns, ...formats].map((pattern) => /^\/?([^/:]*)/.exec(textOf(pattern))?.[1] ?? "");
  const hasOwnPaging = (settingAt(pagination, "path") ?? paginatepath ?? "page") !== "page";
  return [...taxonomies, ...starts, ...(hasOwnPaging && depth > 1 ? [""] : [])];
}
