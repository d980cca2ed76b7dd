import { compile, match } from "path-to-regexp";
import picomatch from "picomatch";
import { folderFrom, joinPaths } from "../common/paths";
import { readScript } from "../common/script";
import {
  byDefault,
  flagOf,
  isAbsent,
  textOf,
  textsOf,
  unwrapped,
  valueAt,
  type ScriptValue,
} from "../common/script-values";
import type { SiteTree } from "../model/site";

export interface Settings {
  /** The settings file. */
  readonly path: string;
  /** With the files that it imports. */
  readonly paths: readonly string[];
  /** With what it extends. */
  setting(...keys: string[]): ScriptValue;
  readonly source: string;
  readonly publicFolder: string;
  /** With both slashes. Undefined if it is computed. */
  readonly base: string | undefined;
  readonly cleanUrls: boolean | undefined;
  /** Whether it is known which files are pages, and how they are rewritten. */
  readonly certain: boolean;
  /** These two take a path from the source folder. */
  excludes(file: string): boolean;
  rewritten(file: string): string;
}

const NAMES = ["js", "ts", "mjs", "mts"].flatMap((extension) => [`config/index.${extension}`, `config.${extension}`]);

export async function readSettings(tree: Pick<SiteTree, "text">, root: string): Promise<Settings> {
  const paths = NAMES.map((name) => joinPaths(root, ".vitepress", name));
  const texts = await Promise.all(paths.map((path) => tree.text(path)));
  const path = paths[texts.findIndex((text) => text !== undefined)];
  const script = path === undefined ? undefined : await readScript(tree, path);
  const config = unwrapped(script?.value ?? { kind: "object", properties: new Map(), open: false });
  const setting = (...keys: string[]): ScriptValue => {
    const [own, inherited] = [valueAt(config, ...keys), valueAt(config, "extends")];
    // A theme's package has settings of its own, but leaves a site's folders and addresses to the site.
    return byDefault(isAbsent(own) && inherited.kind === "object" ? valueAt(inherited, ...keys) : own);
  };
  const source = folderFrom(root, textOf(setting("srcDir")), "");
  const excluded = textsOf(setting("srcExclude"), []);
  const ignore = ["**/node_modules/**", "**/dist/**", ...(excluded ?? []).filter(Boolean)];
  const includes = picomatch("**/*.md", { ignore: ignore.flatMap((glob) => [glob, `${glob.replace(/\/$/, "")}/**`]) });
  const rewritten = rewriter(setting("rewrites"));
  const base = textOf(setting("base"), "/");
  return {
    path: path ?? "",
    paths: [...paths, ...(script?.paths ?? [])],
    setting,
    source,
    publicFolder: folderFrom(source, textOf(setting("vite", "publicDir")), "public"),
    base: base?.startsWith("/") ? base.replace(/\/?$/, "/") : undefined,
    cleanUrls: flagOf(setting("cleanUrls"), false),
    certain: ![textOf(setting("srcDir"), ""), excluded, rewritten].includes(undefined),
    excludes: (file) => !includes(file),
    rewritten: rewritten ?? ((file) => file),
  };
}

/** Undefined for a function, or for rules that can't be read. */
function rewriter(setting: ScriptValue): ((file: string) => string) | undefined {
  if (isAbsent(setting)) return (file) => file;
  if (setting.kind !== "object" || setting.open) return undefined;
  if ([...setting.properties.values()].some(({ kind }) => kind !== "string")) return undefined;
  try {
    const rules = [...setting.properties].map(([from, to]) => ({
      read: match(from.startsWith("^") ? new RegExp(from) : from),
      write: compile(`/${textOf(to)}`, { validate: false }),
    }));
    return (file) => {
      for (const { read, write } of rules) {
        const found = read(file);
        if (found) return attempt(() => write(found.params).slice(1)) ?? file;
      }
      return file;
    };
  } catch {
    return undefined;
  }
}

/** A pattern in the settings may be invalid. */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
