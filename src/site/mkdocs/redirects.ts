import type { FieldEdit } from "../../content/document";
import { addressOfUrl } from "../model/addresses";
import { asSettings } from "../model/settings";
import type { FileEdit } from "../model/site";
import { isPage, pathOfUrl, urlOf } from "./addresses";
import { listedIn, pluginOf, type MkDocsSettings, type Plugin } from "./settings";

/** The `redirect_maps` of the redirects plug-in. Its keys and values are paths in the docs folder. */
export class RedirectMaps {
  private readonly sources = new Map<string, string[]>();

  private constructor(
    private readonly settings: MkDocsSettings,
    private readonly file: string,
    private readonly plugin: Plugin,
    maps: unknown,
  ) {
    for (const [from, to] of Object.entries(asSettings(maps))) {
      const page = String(to).replace(/#.*/, "");
      if (isPage(from)) this.sources.set(page, [...(this.sources.get(page) ?? []), from]);
    }
  }

  static of(settings: MkDocsSettings): RedirectMaps | undefined {
    const options = pluginOf(settings, "redirects");
    const places = [...settings.files].flatMap(([file, own]) =>
      listedIn(own, "plugins").flatMap((plugin) => (plugin.name === "redirects" ? { file, plugin } : [])),
    );
    const place = places.find(({ plugin }) => plugin.options.redirect_maps) ?? places[0];
    return options && place && new RedirectMaps(settings, place.file, place.plugin, options.redirect_maps);
  }

  leadingTo(relative: string): string[] {
    return (this.sources.get(relative) ?? []).map((from) => urlOf(this.settings, from));
  }

  set(relative: string, urls: readonly string[]): FileEdit[] {
    const { settings, plugin, file } = this;
    const [had, wanted] = [this.leadingTo(relative), urls].map((each) => new Set(each.map(addressOfUrl)));
    const gone = (this.sources.get(relative) ?? []).filter((from) => !wanted?.has(addressOfUrl(urlOf(settings, from))));
    const added = urls.filter((url) => !had?.has(addressOfUrl(url))).map((url) => pathOfUrl(settings, url));
    if (gone.length + added.length === 0) return [];
    const maps = [...plugin.path, "redirect_maps"];
    const fresh = Object.fromEntries(added.map((from) => [from, relative]));
    const fields: FieldEdit[] = plugin.options.redirect_maps
      ? [
          ...added.map((from) => ({ path: [...maps, from], value: relative })),
          ...gone.map((from) => ({ path: [...maps, from], value: undefined })),
        ]
      : typeof plugin.path.at(-1) === "number"
        ? [{ path: plugin.path, value: { redirects: { redirect_maps: fresh } } }]
        : [{ path: maps, value: fresh }];
    return [{ path: file, fields }];
  }
}
