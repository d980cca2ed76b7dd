import { folderFrom, joinPaths } from "../common/paths";
import { readScript } from "../common/script";
import { ScriptPointers } from "../common/script-pointers";
import { choicesOf, isAbsent, textOf, valueAt, type ScriptSpan, type ScriptValue } from "../common/script-values";
import type { SiteTree } from "../model/site";
import { joinRoute } from "./addresses";
import { prefixed, type ContentFolder } from "./folders";
import { guessText, pathOf } from "./plugins";
import type { Settings } from "./settings";

/** The pointers in the sidebars, the navigation bar and the footer. */
export class Navigation {
  readonly pointers = new ScriptPointers();
  readonly paths = new Set<string>();
  /** The routes of the pages that categories generate. */
  readonly routes: string[] = [];

  private constructor(private readonly settings: Settings) {}

  static async read(tree: SiteTree, settings: Settings): Promise<Navigation> {
    const navigation = new Navigation(settings);
    for (const folder of settings.folders.filter(({ kind, built, locale }) => kind === "docs" && built && !locale)) {
      const path = await sidebarsPath(tree, settings, folder);
      if (path === undefined) continue;
      const { value, paths } = await readScript(tree, path);
      for (const each of paths) navigation.paths.add(each);
      for (const sidebars of choicesOf(value)) {
        if (sidebars.kind === "object") sidebars.properties.forEach((each) => navigation.sidebar(path, folder, each));
      }
    }
    navigation.links(valueAt(settings.config, "themeConfig", "navbar", "items"));
    navigation.links(valueAt(settings.config, "themeConfig", "footer", "links"));
    return navigation;
  }

  /** `entry` is what to cut if all of `value` leaves: an empty category fails the build, so it goes with its last item. */
  private sidebar(path: string, folder: ContentFolder, value: ScriptValue, entry?: ScriptSpan): void {
    const id = { kind: "include", syntax: "id", options: { instance: folder.id, version: folder.version } } as const;
    const at = (...keys: string[]): ScriptValue => valueAt(value, ...keys);
    const type = textOf(at("type"));
    if (value.kind === "string") this.pointers.add(path, value, id, entry);
    else if (value.kind === "unknown") value.choices?.forEach((each) => this.sidebar(path, folder, each));
    else if (value.kind === "array") {
      for (const item of value.items) this.sidebar(path, folder, item, (value.items.length === 1 && entry) || item.cut);
    } else if (value.kind === "call") {
      for (const each of value.arguments.filter(({ kind }) => kind !== "string")) this.sidebar(path, folder, each);
    } else if (type === "doc" || type === "ref") this.pointers.add(path, at("id"), id, entry);
    else if (type === "link") this.pointers.add(path, at("href"), { kind: "link", syntax: "route" }, entry);
    else if (type === "category") {
      const [link, slug] = [textOf(at("link", "type")), textOf(at("link", "slug"))];
      if (link === "doc") this.pointers.add(path, at("link", "id"), id);
      if (slug !== undefined) this.routes.push(joinRoute(folder.route, slug, undefined));
      if (isAbsent(at("link"))) this.requireItems(at("items"), guessText(at("label"), ""));
      this.sidebar(path, folder, at("items"), link === "doc" ? undefined : entry);
    } else if (value.kind === "object" && isAbsent(at("type"))) {
      for (const [label, items] of value.properties) {
        this.requireItems(items, label);
        this.sidebar(path, folder, items, value.properties.size === 1 ? entry : undefined);
      }
    }
  }

  private requireItems(items: ScriptValue, label: string): void {
    if (items.kind !== "array" || items.items.length > 0 || !items.span) return;
    const message = `The category "${label}" has no page, which Docusaurus does not allow. Remove it from the sidebar.`;
    this.pointers.report(items.span.path, { start: items.span.start, message });
  }

  private links(list: ScriptValue): void {
    const { path, folders } = this.settings;
    for (const item of choicesOf(list).flatMap((each) => (each.kind === "array" ? each.items : []))) {
      if (item.kind === "unknown") this.links(item);
      const items = valueAt(item, "items");
      const entry = isAbsent(items) ? item.cut : undefined;
      const instance = guessText(valueAt(item, "docsPluginId"), "default");
      const version = folders.find(({ kind, id, latest }) => kind === "docs" && id === instance && latest)?.version;
      const options = { instance, version: version ?? "current" };
      this.pointers.add(path, valueAt(item, "docId"), { kind: "include", syntax: "id", options }, entry);
      for (const key of ["to", "href"])
        this.pointers.add(path, valueAt(item, key), { kind: "link", syntax: "route" }, entry);
      if (item.kind === "object") this.links(items);
    }
  }
}

async function sidebarsPath(tree: SiteTree, { root }: Settings, folder: ContentFolder): Promise<string | undefined> {
  if (folder.version !== "current") {
    return joinPaths(root, prefixed(folder, "versioned_sidebars"), `version-${folder.version}-sidebars.json`);
  }
  const setting = valueAt(folder.options, "sidebarPath");
  if (setting.kind === "constant" && folder.certain) return undefined;
  // Docusaurus's loader also finds sidebars.ts by the name sidebars.js.
  const named = folderFrom(root, pathOf(setting), "sidebars");
  const stem = named.replace(/\.[cm]?js$/, "");
  for (const path of [named, ...["js", "ts", "json", "mjs", "cjs"].map((extension) => `${stem}.${extension}`)]) {
    if ((await tree.text(path)) !== undefined) return path;
  }
  return undefined;
}
