import { joinPaths } from "../common/paths";
import { ABSENT, isAbsent, parseScript, readScript, textOf, valueAt } from "../common/script";
import type { ScriptCall, ScriptValue } from "../common/script";
import type { SiteTree } from "../model/site";

export type Texts = Pick<SiteTree, "text">;

const NAMES = [
  ".eleventy.js",
  ...["js", "mjs", "cjs", "ts", "mts", "cts"].map((ending) => `eleventy.config.${ending}`),
];
const COMMENT = /^[ \t]*(\/\/.*|\/\*[^]*?\*\/)/gm;
/** The official plug-ins whose pages, tags and files are accounted for. */
const KNOWN_PACKAGE =
  /^@11ty\/eleventy(-(navigation|img|fetch|plugin-(rss|syntaxhighlight|bundle|directory-output)))?$/;

/** Eleventy's configuration, with the files that it imports, and the options of the package's build script. */
export class ConfigScript {
  private constructor(
    readonly paths: readonly string[],
    /** All of it, without the comments that begin a line. */
    readonly text: string,
    private readonly objects: readonly ScriptValue[],
    private readonly allCalls: readonly ScriptCall[],
    private readonly manifest: ScriptValue,
  ) {}

  static async read(tree: Texts, root: string): Promise<ConfigScript> {
    const manifestPath = joinPaths(root, "package.json");
    const manifest = (await readScript(tree, manifestPath)).value;
    const candidates = NAMES.map((name) => joinPaths(root, name));
    const texts = await Promise.all(candidates.map((path) => tree.text(path)));
    const path = candidates[texts.findIndex((text) => text !== undefined)];
    if (path === undefined) return new ConfigScript([...candidates, manifestPath], "", [], [], manifest);
    const script = await readScript(tree, path);
    const sources = await Promise.all(script.paths.map(async (each) => [each, (await tree.text(each)) ?? ""] as const));
    const code = sources.filter(([each]) => !each.endsWith(".json"));
    const calls = code.flatMap(([each, text]) => (each === path ? script : parseScript(each, text)).calls());
    const named = script.exports.get("config");
    const objects = [named ?? ABSENT, named && !script.exports.has("default") ? ABSENT : script.value];
    const text = code.map(([, each]) => each.replace(COMMENT, "")).join("\n");
    return new ConfigScript([...candidates, ...script.paths, manifestPath], text, objects, calls, manifest);
  }

  /** The arguments of each call of a method, such as "addPassthroughCopy" or "ignores\\.add". */
  calls(method: string): (readonly ScriptValue[])[] {
    const pattern = new RegExp(`\\.\\s*(${method})$`);
    return this.allCalls.filter(({ callee }) => pattern.test(callee.slice(-60))).map((call) => call.arguments);
  }

  /** A setting from the command line, else from its setter, else from the exported or returned object. */
  setting(keys: readonly string[], setter?: string, option?: string): ScriptValue {
    const command = textOf(valueAt(this.manifest, "scripts", "build")) ?? "";
    const value = option && new RegExp(`\\beleventy\\b[^&|;]* --${option}[= ]["']?([^\\s"']+)`).exec(command)?.[1];
    if (value) return value.includes("$") ? { kind: "unknown" } : { kind: "string", value };
    const set = setter ? this.calls(setter).at(-1)?.[0] : undefined;
    return set ?? this.objects.map((object) => valueAt(object, ...keys)).find((each) => !isAbsent(each)) ?? ABSENT;
  }

  /** The major version that the site asks for. */
  get version(): number | undefined {
    const ranges = ["dependencies", "devDependencies"].map((key) => valueAt(this.manifest, key, "@11ty/eleventy"));
    const major = /^[~^]?(\d+)\./.exec(ranges.map((range) => textOf(range) ?? "").join(""))?.[1];
    return major === undefined ? undefined : Number(major);
  }

  /** Whether code that is not read here may add pages, layouts, tags or files. */
  get isExtended(): boolean {
    const isKnown = (plugin: ScriptValue = ABSENT): boolean =>
      plugin.kind === "import" ? KNOWN_PACKAGE.test(plugin.from) : plugin.kind === "function";
    const isGivenConfig = ({ callee, from, arguments: [first] }: ScriptCall): boolean =>
      /^(require|import)$/.test(callee) ||
      (first?.kind === "unknown" &&
        from !== undefined &&
        /eleventy|11ty|^[.#]/.test(from) &&
        !KNOWN_PACKAGE.test(from));
    return (
      this.objects.some(({ kind }) => kind !== "object" && kind !== "constant") ||
      !this.calls("addPlugin").every(([plugin]) => isKnown(plugin)) ||
      this.calls("addTemplate|addExtension").length > 0 ||
      this.allCalls.some(isGivenConfig)
    );
  }
}
