import picomatch from "picomatch";
import { folderFrom, joinPaths } from "../common/paths";
import { isAbsent, readScript, textOf, textsOf, UNKNOWN, valueAt, type ScriptValue } from "../common/script";
import { findScript, type AstroSettings, type Texts } from "./settings";

/** A content collection whose entries are files of the repository. */
export interface Collection {
  readonly name: string;
  readonly folder: string;
  /** By the path from `folder`. */
  holds(path: string): boolean;
  /** The property of an entry that has the usual slug. Missing if the site makes its own ids. */
  readonly slugIn: "id" | "slug" | undefined;
  /** The keys of its `image()` fields, joined with dots. */
  readonly pictures: readonly string[];
  /** Whether an entry without a title fails the build. */
  readonly needsTitle: boolean;
}

const MARKDOWN = "{md,mdx,markdown,mdown,mkdn,mkd,mdwn,mdoc}";
const HERO_PICTURES = ["hero.image.file", "hero.image.dark", "hero.image.light"];

/** `paths` are the scripts that define them. */
export async function readCollections(
  tree: Texts,
  { root, source, starlight }: AstroSettings,
): Promise<{ collections: Collection[]; paths: readonly string[] }> {
  const content = joinPaths(source, "content");
  const path = await findScript(tree, joinPaths(source, "content.config"), joinPaths(content, "config"));
  const script = path === undefined ? undefined : await readScript(tree, path);
  const all = script?.exports.get("collections");
  const collections = [...(all?.kind === "object" ? all.properties : [])].flatMap(([name, call]): Collection[] => {
    const definition = (call.kind === "call" && call.callee === "defineCollection" && call.arguments[0]) || UNKNOWN;
    const [loader, schema] = [valueAt(definition, "loader"), valueAt(definition, "schema")];
    const isDocs = starlight !== undefined && name === "docs";
    const like = {
      name,
      folder: joinPaths(content, name),
      pictures: [...picturesIn(schema, []), ...(isDocs ? HERO_PICTURES : [])],
      needsTitle: schema.kind === "call" && schema.callee === "docsSchema" && schema.arguments.length === 0,
    };
    if (isAbsent(loader)) {
      const isData = textOf(valueAt(definition, "type")) === "data";
      const holds = matcher([`**/*.${isData ? "{json,yaml,yml}" : MARKDOWN}`, "!**/_*", "!**/_*/**"]);
      return [{ ...like, holds, slugIn: isData ? undefined : "slug" }];
    }
    if (loader.kind !== "call") return [];
    const [options] = loader.arguments;
    const slugIn = !options || isAbsent(valueAt(options, "generateId")) ? "id" : undefined;
    if (loader.callee === "docsLoader") return [{ ...like, holds: matcher([`**/[^_]*.${MARKDOWN}`]), slugIn }];
    if (loader.callee !== "glob" || !options) return [];
    const [base, pattern] = [textOf(valueAt(options, "base"), "."), valueAt(options, "pattern")];
    const globs = pattern.kind === "string" ? [pattern.value] : textsOf(pattern);
    if (base === undefined || !globs) return [];
    return [{ ...like, folder: folderFrom(root, base, base), holds: matcher(globs), slugIn }];
  });
  return { collections, paths: script?.paths ?? [] };
}

function matcher(globs: readonly string[]): (path: string) => boolean {
  const [wanted, unwanted] = [false, true].map((negated) =>
    globs.filter((glob) => glob.startsWith("!") === negated).map((glob) => glob.replace(/^!?(\.\/)?/, "")),
  );
  const matches = picomatch(wanted?.filter(Boolean) ?? [], { ignore: unwanted?.filter(Boolean), posix: true });
  return (path) => matches(path);
}

function picturesIn(schema: ScriptValue, keys: readonly string[]): string[] {
  if (keys.length > 5) return [];
  if (schema.kind === "function") {
    const result = schema.call([UNKNOWN]);
    return result.kind === "function" ? [] : picturesIn(result, keys);
  }
  if (schema.kind === "object") return [...schema.properties].flatMap(([key, at]) => picturesIn(at, [...keys, key]));
  if (schema.kind !== "call") return [];
  if (/^(\w+\.)?image(\(\)\s*\.(optional|nullable|nullish))*$/.test(schema.callee)) return [keys.join(".")];
  const [inner] = schema.arguments;
  if (inner && schema.callee === "docsSchema") return picturesIn(valueAt(inner, "extend"), keys);
  return inner && /^z\.(object|array|optional|nullable)$/.test(schema.callee) ? picturesIn(inner, keys) : [];
}
