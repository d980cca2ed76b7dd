import { folderFrom, isInside, joinPaths } from "../common/paths";
import type { Settings } from "../model/settings";
import { globMatcher } from "./glob";
import type { Language } from "./languages";
import { readSettings, settingAt, tablesOf, textOf, textsOf, type SettingsTree } from "./settings";

const COMPONENTS = ["content", "static", "assets", "layouts"] as const;
export type Component = (typeof COMPONENTS)[number];

/** A folder of the repository, and where it appears among Hugo's own. */
export interface Mount {
  readonly source: string;
  readonly component: Component;
  /** The folder inside the component. */
  readonly target: string;
  readonly language?: string | undefined;
  /** By the path from `source`. */
  readonly admits?: (path: string) => boolean;
}

export interface Mounts {
  /** The site's before its themes'. */
  readonly mounts: readonly Mount[];
  /** The folders of the themes and modules that are in the repository. */
  readonly themes: readonly string[];
  /** What may also come from submodules, modules and packages, whose files are not known. */
  readonly foreign: ReadonlySet<Component>;
}

export async function readMounts(
  tree: SettingsTree,
  root: string,
  site: Settings,
  languages: readonly Language[],
): Promise<Mounts> {
  const mounts = mountsOf(root, tablesOf(settingAt(site, "module", "mounts")), (component) =>
    usualMounts(root, component, site, languages),
  );
  const foreign = new Set<Component>();
  const themes: string[] = [];
  const imports = importsOf(site);
  for (const { path, declared } of imports) {
    const places = [joinPaths(root, "_vendor", path), joinPaths(folderFrom(root, site.themesdir, "themes"), path)];
    const found = await Promise.all(places.map(async (place) => (await tree.list(place)).size > 0));
    const folder = places[found.indexOf(true)];
    if (folder === undefined) {
      // Hardly a theme has pages, and to allow for it would leave every ref of most sites unchecked.
      const usual = COMPONENTS.filter((component) => component !== "content" || /content/i.test(path));
      const given = declared.length > 0 ? mountsOf("", declared, () => []).map(({ component }) => component) : usual;
      for (const component of given) foreign.add(component);
    } else if (!themes.includes(folder)) {
      themes.push(folder);
      const theme = await readSettings(tree, folder);
      const own = declared.length > 0 ? declared : tablesOf(settingAt(theme, "module", "mounts"));
      mounts.push(...mountsOf(folder, own, (component) => usualMounts(folder, component, {}, [])));
      imports.push(...importsOf(theme));
    }
  }
  for (const { source, component } of mounts) if (await isElsewhere(tree, source)) foreign.add(component);
  return { mounts, themes, foreign };
}

/** Each place where a file of the repository appears, with its path in that component. */
export function placesOf(mounts: readonly Mount[], file: string): { mount: Mount; path: string }[] {
  return mounts.flatMap((mount) => {
    if (!isInside(file, mount.source)) return [];
    const rest = mount.source === "" ? file : file.slice(mount.source.length + 1);
    return mount.admits?.(rest) === false ? [] : { mount, path: joinPaths(mount.target, rest) };
  });
}

function importsOf(settings: Settings): { path: string; declared: Settings[] }[] {
  const modules = tablesOf(settingAt(settings, "module", "imports")).filter(({ disable }) => disable !== true);
  return [
    ...modules.map(({ path, mounts }) => ({ path: textOf(path), declared: tablesOf(mounts) })),
    ...textsOf(settings.theme).map((path) => ({ path, declared: [] })),
  ];
}

/** Mounting anything in a component ends its usual mounts. */
function mountsOf(root: string, declared: readonly Settings[], usual: (component: Component) => Mount[]): Mount[] {
  return COMPONENTS.flatMap((component) => {
    const own = declared.flatMap((mount): Mount[] => {
      const [first, ...rest] = textOf(mount.target).split("/").filter(Boolean);
      if (first !== component) return [];
      const language = textsOf(mount.lang ?? settingAt(mount, "sites", "matrix", "languages"))[0]?.toLowerCase();
      const source = folderFrom(root, mount.source, "node_modules");
      return [{ source, component, target: rest.join("/"), language, admits: filterOf(mount) }];
    });
    return own.length > 0 ? own : usual(component);
  });
}

function usualMounts(root: string, component: Component, site: Settings, languages: readonly Language[]): Mount[] {
  const key = `${component.replace(/s$/, "")}dir`;
  const foldersOf = (settings: Settings): string[] => {
    const named = Object.keys(settings).filter((each) => each.replace(/\d+$/, "") === key);
    const folders = named.flatMap((each) => textsOf(settings[each]));
    return [...(key in settings ? [] : [component]), ...folders].map((each) => folderFrom(root, each, component));
  };
  const shared = foldersOf(site);
  const mount = (source: string, language?: string): Mount => ({ source, component, target: "", language });
  const own = languages.flatMap(({ code, settings }) =>
    foldersOf(settings).flatMap((folder) => (shared.includes(folder) ? [] : mount(folder, code))),
  );
  const replaced = component === "content" && own.some(({ language }) => language === languages[0]?.code);
  const usesShared = !replaced || own.length < languages.length;
  return [...own, ...(usesShared ? shared.map((folder) => mount(folder)) : [])];
}

function filterOf({ files, includefiles, excludefiles }: Settings): Mount["admits"] {
  const matchers = (globs: string[]): ((path: string) => boolean)[] =>
    globs.map((glob) => globMatcher(glob.replace(/^(! )?\/?/, "")));
  const wanted = matchers([...textsOf(includefiles), ...textsOf(files).filter((glob) => !glob.startsWith("! "))]);
  const unwanted = matchers([...textsOf(excludefiles), ...textsOf(files).filter((glob) => glob.startsWith("! "))]);
  return (path) =>
    (wanted.length === 0 || wanted.some((matches) => matches(path))) &&
    !path.split("/").some((_, at, parts) => unwanted.some((matches) => matches(parts.slice(0, at + 1).join("/"))));
}

/** Whether the folder lies in a package, a submodule or a link, or directly holds one. */
async function isElsewhere(tree: SettingsTree, folder: string): Promise<boolean> {
  const parts = folder.split("/");
  for (const [at, name] of parts.entries()) {
    if (name === "node_modules" || (await tree.list(parts.slice(0, at).join("/"))).get(name) === "elsewhere")
      return true;
  }
  return [...(await tree.list(folder)).values()].includes("elsewhere");
}
