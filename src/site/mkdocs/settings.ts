import { isScalar, parseDocument, visit } from "yaml";
import type { FieldPath } from "../../content/document";
import { folderOf } from "../../rules/paths/item-path";
import { pathFrom } from "../common/candidates";
import { folderFrom, joinPaths } from "../common/paths";
import { asSettings, type Settings } from "../model/settings";
import type { SiteTree } from "../model/site";

export interface Plugin {
  /** Without a theme's name before it. */
  readonly name: string;
  readonly options: Settings;
  /** Where the settings have it. */
  readonly path: FieldPath;
}

export interface MkDocsSettings {
  readonly values: Settings;
  /** The settings file, then those that it inherits from, each with what it says itself. */
  readonly files: ReadonlyMap<string, Settings>;
  readonly root: string;
  readonly docs: string;
  /** Empty, or with a slash before it only. */
  readonly base: string;
  readonly origin: string | undefined;
  readonly directoryUrls: boolean;
  /** Those that are not turned off. */
  readonly plugins: readonly Plugin[];
  readonly extensions: ReadonlyMap<string, Settings>;
}

const SETTINGS_FILES = ["mkdocs.yml", "mkdocs.yaml"];

export async function readSettings(tree: Pick<SiteTree, "text">, root: string): Promise<MkDocsSettings> {
  const files = new Map<string, Settings>();
  const [usual = "", other = ""] = SETTINGS_FILES.map((name) => joinPaths(root, name));
  let path: string | undefined = (await tree.text(usual)) === undefined ? other : usual;
  while (path !== undefined && !files.has(path)) {
    const own = parseYaml((await tree.text(path)) ?? "");
    files.set(path, own);
    path = typeof own.INHERIT === "string" ? pathFrom(folderOf(path), own.INHERIT) : undefined;
  }
  const values = asSettings([...files.values()].reduceRight(merge, {}));
  const plugins = listedIn(values, "plugins").filter(({ options }) => options.enabled !== false);
  const [, origin, prefix = ""] = /^(https?:\/\/[^/]+)([^?#]*)/.exec(String(values.site_url)) ?? [];
  return {
    values,
    files,
    root,
    docs: folderFrom(root, values.docs_dir, "docs"),
    base: prefix.replace(/\/+$/, "").replaceAll("%20", " "),
    origin,
    directoryUrls: values.use_directory_urls !== false && !plugins.some(({ name }) => name === "offline"),
    plugins,
    extensions: new Map(listedIn(values, "markdown_extensions").map(({ name, options }) => [name, options])),
  };
}

export function pluginOf({ plugins }: MkDocsSettings, name: string): Settings | undefined {
  return plugins.find((plugin) => plugin.name === name)?.options;
}

/** Plug-ins and extensions are a list of names and of one-key mappings, or one mapping. */
export function listedIn(values: Settings, key: string): Plugin[] {
  const listed = values[key];
  const of = (mapping: unknown, path: FieldPath): Plugin[] =>
    Object.entries(asSettings(mapping)).map(([name, options]) => plugin(name, options, [...path, name]));
  const plugin = (name: string, options: unknown, path: FieldPath): Plugin => ({
    name: name.replace(/^(material\/|markdown\.extensions\.)/, ""),
    options: asSettings(options),
    path,
  });
  if (!Array.isArray(listed)) return of(listed, [key]);
  return listed.flatMap((each, index) =>
    typeof each === "string" ? plugin(each, {}, [key, index]) : of(each, [key, index]),
  );
}

/** As Python reads it. `!ENV` gives its default, and a Python name or call gives its tag. */
export function parseYaml(text: string): Settings {
  try {
    const document = parseDocument(text, { version: "1.1", logLevel: "silent", uniqueKeys: false });
    visit(document, {
      Value(_, node) {
        if (node.tag?.includes("python/")) return document.createNode(node.tag);
        if (node.tag !== "!ENV") return undefined;
        const choices = isScalar(node) ? [] : (node.toJSON() as unknown[]);
        return document.createNode(choices.length > 1 ? choices.at(-1) : null);
      },
    });
    return asSettings(document.toJS());
  } catch {
    return {};
  }
}

function merge(parent: unknown, child: unknown): Settings {
  const isMapping = (value: unknown): boolean => asSettings(value) === value && !Array.isArray(value);
  const inherited = asSettings(parent);
  const own = Object.entries(asSettings(child)).map(([key, value]): [string, unknown] => [
    key,
    isMapping(value) && isMapping(inherited[key]) ? merge(inherited[key], value) : value,
  ]);
  return { ...inherited, ...Object.fromEntries(own) };
}
