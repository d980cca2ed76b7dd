import type { Fields } from "../../content/document";
import { isDocument } from "../../content/front-matter/read";
import { textOf, UNKNOWN } from "../common/script-values";
import type { SiteFile, SiteTree } from "../model/site";
import { layerOfFields, layerOfTemplate, lookUp, type Cascade, type Layer } from "./data";
import { defaultPath, permalinkOf, renderPermalink } from "./permalinks";
import { ENGINES, type EleventySettings } from "./settings";
import type { Sources } from "./sources";

export interface EleventyFile extends SiteFile {
  /** Whether Eleventy renders it, even if it then writes no page. */
  readonly rendered?: boolean;
  /** Its addresses besides `url`, as a file that is copied. */
  readonly copies?: readonly string[];
  /** Whether Eleventy 3 refuses its permalink, which ends in neither a slash nor an extension. */
  readonly lacksEnding?: boolean;
}

/** Where Eleventy puts each file. */
export class Pages {
  private readonly replacedFilters: ReadonlySet<string>;
  private readonly needsEndings: boolean;

  constructor(
    private readonly tree: SiteTree,
    private readonly settings: EleventySettings,
    private readonly sources: Sources,
    private readonly cascade: Cascade,
  ) {
    const { script } = settings;
    this.replacedFilters = new Set(script.calls("add\\w*Filter").flatMap(([name = UNKNOWN]) => textOf(name) ?? []));
    this.needsEndings = (script.version ?? 0) >= 3 && !/AllowMissingExtension/i.test(script.text);
  }

  async describe(path: string, fields: Fields): Promise<EleventyFile> {
    const { sources, settings } = this;
    const format = sources.formatOf(path);
    const leftOut = format === undefined ? undefined : sources.whyLeftOut(path);
    const copies = settings.base === undefined ? [] : sources.copiesOf(path).map((each) => settings.base + each);
    if (format !== undefined && !leftOut) {
      const own = isDocument(path) ? layerOfFields(fields) : layerOfTemplate(path, (await this.tree.text(path)) ?? "");
      return { path, fields, copies, ...(await this.page(path, format, own)) };
    }
    const [url = null, ...others] = copies;
    const unused = path.endsWith(".md") ? "Eleventy's templateFormats leave out Markdown. Add md to them." : undefined;
    return { path, fields, url, copies: others, hidden: url === null ? (leftOut ?? unused) : undefined };
  }

  private async page(path: string, format: string, own: Layer): Promise<Omit<EleventyFile, "path" | "fields">> {
    const { input, base } = this.settings;
    const stem = path.slice(0, -format.length - 1);
    const layers = await this.cascade.layersOf(stem, own);
    const permalink = permalinkOf(layers);
    const draft = lookUp(layers, "draft");
    if (permalink === false) {
      const hidden = 'It has "permalink: false", so Eleventy writes no page for it. Give it a permalink.';
      return { url: null, rendered: true, hidden };
    }
    const inInput = stem.slice(input ? input.length + 1 : 0);
    const isUsual = permalink === undefined || permalink === "";
    const route = isUsual
      ? defaultPath(inInput)
      : typeof permalink === "string"
        ? renderPermalink(permalink, inInput, layers, this.replacedFilters)
        : null;
    // "false" is what a template gives to write no page. Another engine may write any kind of file.
    const isKnown = base !== undefined && route !== null && route !== "/false" && [...ENGINES, "webc"].includes(format);
    const url = isKnown ? base + route : null;
    if (draft && (this.settings.hidesDrafts || layers.some((layer) => layer.hidesDrafts)))
      return { url, hidden: "It is marked as a draft, so Eleventy leaves it out. Set draft to false." };
    const beginning = typeof permalink === "string" ? permalink.replace(/^\.?\/?/, "/").replace(/\{[^]*/, "") : "/";
    const isSingle = url !== null && lookUp(layers, "pagination") === undefined;
    const lacksEnding =
      this.needsEndings &&
      /\/(?!_redirects$|_headers$)[^./]+$/.test(url ?? "") &&
      lookUp(layers, "eleventyAllowMissingExtension") === undefined;
    return { url, rendered: true, lacksEnding, urlPrefix: isSingle ? undefined : (url ?? `${base ?? ""}${beginning}`) };
  }
}
