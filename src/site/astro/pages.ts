import { slug as slugOf } from "github-slugger";
import type { Fields } from "../../content/document";
import { isInside, isMarkdown } from "../common/paths";
import type { SiteFile } from "../model/site";
import type { Collection } from "./collections";
import type { DynamicRoute, Serving } from "./routes";
import type { AstroSettings } from "./settings";

export interface AstroFile extends SiteFile {
  /** Whether Astro compiles it even if nothing imports it. */
  readonly compiled?: boolean;
  readonly collection?: Collection;
  /** Its slug among Starlight's pages. That of the home page is "". */
  readonly slug?: string;
}

const PAGE = /\.(astro|html|mdx|md|markdown|mdown|mkdn|mkd|mdwn)$/;
const ENDPOINT = /\.[jt]s$/;
const STARLIGHT: DynamicRoute = {
  pattern: "[...slug]",
  serves: { collection: "docs", property: "starlight", flags: [["draft", true]] },
};

/** Where Astro puts each file. */
export class Pages {
  private readonly routes: readonly DynamicRoute[];

  constructor(
    private readonly settings: AstroSettings,
    private readonly collections: readonly Collection[],
    routes: readonly DynamicRoute[],
  ) {
    this.routes = settings.starlight ? [STARLIGHT, ...routes] : routes;
  }

  describe(path: string, fields: Fields): AstroFile {
    const { pages, publicFolder, base } = this.settings;
    const file = { path, fields, url: null };
    if (isInside(path, publicFolder))
      return { ...file, url: base === undefined ? null : `${base}/${below(publicFolder, path)}` };
    const collection = this.collectionOf(path);
    if (isInside(path, pages)) return { ...file, ...(collection && { collection }), ...this.page(below(pages, path)) };
    if (collection) return { ...file, collection, compiled: true, ...this.entry(collection, path, fields) };
    const around = this.collections.find(({ folder, name }) => folder && isInside(path, folder) && this.routeOf(name));
    if (!around || !isMarkdown(path)) return file;
    const advice = /\/_/.test(path)
      ? "Take the _ off its name."
      : "Rename or move it to match the collection's pattern.";
    return { ...file, hidden: `Astro leaves it out of the collection "${around.name}". ${advice}` };
  }

  collectionOf(path: string): Collection | undefined {
    return this.collections.find(({ folder, holds }) => isInside(path, folder) && holds(below(folder, path)));
  }

  /** The flags that keep this entry off the site. */
  flagsOf(path: string, fields: Fields): Serving["flags"] {
    const collection = this.collectionOf(path);
    const flags = (collection && this.routeOf(collection.name)?.serves?.flags) ?? [];
    return flags.filter(([field, hides]) => fields[field] === hides);
  }

  /** The beginnings of the addresses at which there may be pages that no file is known to have. */
  unknownPrefixes(): string[] {
    const isKnown = (route: DynamicRoute): boolean =>
      this.collections.some((each) => this.routeOf(each.name) === route && knowsSlugs(each, route));
    return this.routes
      .filter((route) => !isKnown(route))
      .map(({ pattern }) => `${this.settings.base}/${pattern.replace(/\[.*/, "")}`);
  }

  private routeOf(name: string): DynamicRoute | undefined {
    return this.routes.find(({ serves }) => serves?.collection === name);
  }

  private page(path: string): Partial<AstroFile> {
    if (!PAGE.test(path) && !ENDPOINT.test(path)) return {};
    if (/(^|\/)(_|\.(?!well-known\/))/.test(path))
      return {
        hidden: "Astro makes no page of it, because its name or its folder's begins with _ or a dot. Rename it.",
      };
    const route = path.replace(/\.\w+$/, "");
    const { base } = this.settings;
    if (route.includes("[") || base === undefined) return { compiled: true };
    return { compiled: true, url: ENDPOINT.test(path) ? `${base}/${route}` : this.urlOf(route, isIndex(route)) };
  }

  private entry(collection: Collection, path: string, fields: Fields): Partial<AstroFile> {
    const route = this.routeOf(collection.name);
    if (!route) return {};
    const [field, hides] = this.flagsOf(path, fields)[0] ?? [];
    const hidden = field && `It has "${field}: ${hides}", so the site leaves it out. Set that to ${!hides}.`;
    const own = typeof fields.slug === "string" && fields.slug !== "" ? fields.slug : undefined;
    const named = below(collection.folder, path).replace(/\.\w+$/, "");
    const usual = (): string => named.replace(/[^/]+/g, (part) => slugOf(part)).replace(/\/index$/, "");
    const id =
      route.serves?.property === "data.slug" ? own : knowsSlugs(collection, route) ? (own ?? usual()) : undefined;
    if (id === undefined || (id.includes("/") && !route.pattern.includes("[..."))) return { hidden };
    if (route === STARLIGHT)
      return { hidden, url: this.urlOf(withoutIndex(id), false), slug: id === "index" ? "" : id };
    const url = this.urlOf(
      withoutIndex(route.pattern).replace(/\[.*\]/, () => id),
      isIndex(route.pattern),
      false,
    );
    return { hidden, url };
  }

  private urlOf(route: string, inFolder: boolean, dropsIndex = true): string | null {
    const { base, format, trailingSlash } = this.settings;
    if (base === undefined || format === undefined) return null;
    const path = (dropsIndex ? withoutIndex(route) : route).replace(/^\/+|\/+$/g, "").normalize();
    if (path === "") return trailingSlash === "never" && base ? base : `${base}/`;
    const isFile = format === "file" || (format === "preserve" && !inFolder) || /^(404|500)$/.test(path);
    return `${base}/${path}${isFile ? ".html" : trailingSlash === "never" ? "" : "/"}`;
  }
}

function knowsSlugs({ slugIn }: Collection, route: DynamicRoute): boolean {
  const property = route.serves?.property;
  return property === "data.slug" || (slugIn !== undefined && (route === STARLIGHT || property === slugIn));
}

function below(folder: string, path: string): string {
  return folder === "" ? path : path.slice(folder.length + 1);
}

function isIndex(route: string): boolean {
  return /(^|\/)index$/.test(route);
}

function withoutIndex(route: string): string {
  return route.replace(/(^|\/)index$/, "");
}
