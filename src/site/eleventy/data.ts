import { posix } from "node:path";
import { memoize } from "../../base/memoize";
import type { Fields, Value } from "../../content/document";
import { isFields } from "../../content/values";
import { folderOf, nameOf } from "../../rules/paths/item-path";
import { pathFrom } from "../common/candidates";
import { frontMatterOf } from "../common/front-matter";
import { isInside, joinPaths } from "../common/paths";
import { choicesOf, flagOf, readScript, textOf, UNKNOWN, valueAt, type ScriptValue } from "../common/script";
import { parseSettings } from "../model/settings";
import type { SiteTree } from "../model/site";
import { ENGINES, type EleventySettings } from "./settings";

/** A value of the data cascade. It is undefined if it is surely absent, and null if it is computed or no plain value. */
export type Datum = string | number | boolean | null | undefined;

/** One source of a page's data, such as its front matter or its folder's data file. */
export interface Layer {
  get(key: string): Datum;
  /** From its `eleventyComputed`. */
  computed(key: string): Datum;
  /** Whether its computed permalink does nothing but leave drafts out, as sites did before there were preprocessors. */
  readonly hidesDrafts?: boolean;
}

const UNKNOWN_LAYER: Layer = { get: () => null, computed: () => null };
export const DATA_FILE = /(\.11tydata\.([cm]?js|json|ya?ml)|\.(json|ya?ml))$/;
export const GLOBAL_FILE = /^(permalink|layout|draft|eleventyComputed)\.([cm]?js|json)$/;
/** The first wins. */
const SUFFIXES = ["js", "cjs", "mjs", "json", "yaml", "yml"].map((ending) => `.11tydata.${ending}`);
const OWN_PERMALINK = "{{ permalink }}";
const MOST_LAYOUTS = 10;

export function layerOfFields(fields: Fields | undefined): Layer {
  if (!fields) return UNKNOWN_LAYER;
  const at = (object: Fields, key: string): Datum => {
    const value: Value | undefined = Object.hasOwn(object, key) ? object[key] : undefined;
    return value === null ? "" : typeof value === "object" ? null : value;
  };
  const { eleventyComputed = {} } = fields;
  const isPlain = isFields(eleventyComputed) && eleventyComputed.computed !== true;
  return { get: (key) => at(fields, key), computed: (key) => (isPlain ? at(eleventyComputed, key) : null) };
}

/** The first value that a layer gives. */
export function lookUp(layers: readonly Layer[], key: string, part: "get" | "computed" = "get"): Datum {
  for (const layer of layers) {
    const value = layer[part](key);
    if (value !== undefined) return value;
  }
  return undefined;
}

/** Eleventy's data cascade, as far as it is written out. */
export class Cascade {
  private readonly ofFolder = memoize((folder) => this.readFolder(folder));
  private readonly ofLayout = memoize((name) => this.readLayout(name));
  private readonly suffixes: readonly string[];
  private readonly baseName: string | undefined;
  private globals: Promise<Layer[]> | undefined;

  constructor(
    private readonly tree: SiteTree,
    private readonly settings: EleventySettings,
  ) {
    const { script } = settings;
    const readsYaml = script.calls("addDataExtension").some(([name = UNKNOWN]) => /ya?ml/.test(textOf(name) ?? ""));
    this.suffixes = [...SUFFIXES, ".json", ".yaml", ".yml"].filter((each) => readsYaml || !/ya?ml$/.test(each));
    this.baseName = textOf(script.calls("setDataFileBaseName")[0]?.[0] ?? UNKNOWN);
  }

  /** For the template at `stem`, which is its path without the extension. The strongest comes first. */
  async layersOf(stem: string, own: Layer): Promise<Layer[]> {
    const { names, layers } = await this.ofFolder(folderOf(stem));
    const local = [own, ...(names.has(nameOf(stem)) ? await this.readFiles(stem) : []), ...layers];
    const globals = await (this.globals ??= this.readGlobals());
    const layouts: Layer[] = [];
    let name = lookUp([...local, ...globals], "layout");
    while (name && typeof name === "string" && layouts.length < MOST_LAYOUTS) {
      const layout = await this.ofLayout(name);
      layouts.push(layout);
      name = layout.get("layout");
    }
    return [...local, ...layouts, ...globals];
  }

  /** The files that a layout's name may mean. */
  layoutPaths(name: string): string[] {
    const path = pathFrom(this.settings.layouts, this.settings.layoutAliases.get(name) ?? name);
    return [path, ...[...new Set([...this.settings.formats, ...ENGINES])].map((format) => `${path}.${format}`)];
  }

  /** `names` are those of its data files, without their suffixes. */
  private async readFolder(folder: string): Promise<{ names: ReadonlySet<string>; layers: readonly Layer[] }> {
    const { input, root } = this.settings;
    const files = [...(await this.tree.list(folder)).keys()].filter((name) => DATA_FILE.test(name));
    const names = new Set(files.map((name) => name.replace(DATA_FILE, "")));
    const name = this.baseName ?? nameOf(folder);
    const own =
      names.has(name) && (folder !== root || this.baseName) ? await this.readFiles(joinPaths(folder, name)) : [];
    const above = folder !== input && isInside(folder, input) ? (await this.ofFolder(folderOf(folder))).layers : [];
    return { names, layers: [...own, ...above] };
  }

  private async readFiles(stem: string): Promise<Layer[]> {
    const names = await this.tree.list(folderOf(stem));
    const paths = this.suffixes.map((suffix) => stem + suffix).filter((path) => names.has(nameOf(path)));
    return Promise.all(
      paths.map(async (path) => {
        const text = (await this.tree.text(path)) ?? "";
        if (!path.endsWith("js")) return layerOfFields(parseSettings(path, text) as Fields);
        const { value, exports } = await readScript(this.tree, path);
        return layerOfScript(exports.size > 0 && !exports.has("default") ? objectOf(exports) : value, text);
      }),
    );
  }

  private async readLayout(name: string): Promise<Layer> {
    for (const path of this.layoutPaths(name)) {
      const text = await this.tree.text(path);
      if (text !== undefined) return layerOfTemplate(path, text);
    }
    return layerOfFields({});
  }

  private async readGlobals(): Promise<Layer[]> {
    const { script, data } = this.settings;
    const layers = script.calls("addGlobalData").flatMap(([name = UNKNOWN, given = UNKNOWN]) => {
      const value = given.kind === "function" ? given.call([]) : given;
      const keys = textOf(name)?.split(".") ?? [];
      return keys.length > 0
        ? layerOfScript(
            keys.reduceRight((inner, key) => objectOf([[key, inner]]), value),
            script.text,
          )
        : [];
    });
    for (const name of [...(await this.tree.list(data)).keys()].filter((each) => GLOBAL_FILE.test(each))) {
      const path = joinPaths(data, name);
      const { value, exports } = await readScript(this.tree, path);
      const whole = exports.size > 0 && !exports.has("default") ? objectOf(exports) : value;
      layers.push(layerOfScript(objectOf([[posix.parse(name).name, whole]]), (await this.tree.text(path)) ?? ""));
    }
    return layers;
  }
}

export function layerOfTemplate(path: string, text: string): Layer {
  if (!path.endsWith("js")) return layerOfFields(frontMatterOf(text));
  return /permalink|pagination/.test(text) ? UNKNOWN_LAYER : layerOfFields({});
}

function objectOf(entries: Iterable<readonly [string, ScriptValue]>, open = false): ScriptValue {
  return { kind: "object", properties: new Map(entries), open };
}

function layerOfScript(data: ScriptValue, text: string): Layer {
  const datum = (value: ScriptValue): Datum =>
    value.kind === "string"
      ? value.value
      : value.kind === "constant"
        ? value.value === null
          ? ""
          : value.value
        : null;
  const [permalink, computed] = [valueAt(data, "permalink"), valueAt(data, "eleventyComputed", "permalink")].map(
    asTemplate,
  );
  const choices = choicesOf(computed ?? UNKNOWN);
  const [shown, rival] = choices.filter((each) => flagOf(each) !== false);
  const hidesDrafts = choices.length === 2 && shown !== undefined && !rival && /\bdraft\b/.test(text);
  const own = datum((hidesDrafts ? shown : computed) ?? UNKNOWN);
  return {
    get: (key) => datum((key === "permalink" && permalink) || valueAt(data, key)),
    computed: (key) =>
      key !== "permalink" ? datum(valueAt(data, "eleventyComputed", key)) : own === OWN_PERMALINK ? undefined : own,
    hidesDrafts,
  };
}

/** A function that puts a permalink together from a page's data is worked out once, to the template that does so. */
function asTemplate(value: ScriptValue): ScriptValue {
  const variables = (prefix: string, ...keys: string[]): [string, ScriptValue][] =>
    keys.map((key) => [key, { kind: "string", value: `{{ ${prefix}${key} }}` }]);
  const page = objectOf(variables("page.", "fileSlug", "filePathStem"), true);
  return value.kind === "function"
    ? value.call([objectOf([["page", page], ...variables("", "permalink", "slug")], true)])
    : value;
}
