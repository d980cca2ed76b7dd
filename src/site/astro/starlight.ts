import { urlCandidates } from "../common/candidates";
import { joinPaths } from "../common/paths";
import type { ScriptPointers } from "../common/script-pointers";
import { choicesOf, isAbsent, textOf, valueAt, type ScriptValue } from "../common/script-values";
import { addressOfName, addressOfUrl } from "../model/addresses";
import type { Candidate, Pointer, Resolution } from "../model/site";
import type { AstroFile } from "./pages";
import { itemsOf, type AstroSettings } from "./settings";

const MOST_LEVELS = 10;

/** Starlight's languages and its sidebar. */
export class Starlight {
  /** The folders of the languages. The default one's is "" if its pages lie at the top. */
  private readonly locales: readonly string[];
  private readonly defaultLocale: string | undefined;

  constructor(
    private readonly settings: AstroSettings,
    private readonly options: ScriptValue,
  ) {
    const locales = valueAt(options, "locales");
    const names = locales.kind === "object" ? [...locales.properties.keys()] : [];
    this.locales = names.map((name) => (name === "root" ? "" : name));
    const usual = names.length === 1 ? names[0] : "root";
    this.defaultLocale = textOf(valueAt(options, "defaultLocale"), usual)?.replace(/^root$/, "");
  }

  /** Whether it may have pages in languages that its settings do not spell out. */
  get hasUnknownLocales(): boolean {
    const locales = valueAt(this.options, "locales");
    if (isAbsent(locales)) return !isAbsent(valueAt(this.settings.script.value, "i18n"));
    return locales.kind !== "object" || locales.open || this.defaultLocale === undefined;
  }

  addSidebar(pointers: ScriptPointers): void {
    const { path } = this.settings;
    const visit = (list: ScriptValue, level: number): void => {
      for (const items of level < MOST_LEVELS ? choicesOf(list) : []) {
        for (const item of items.kind === "array" ? items.items : []) {
          const [slug, group] = [item.kind === "string" ? item : valueAt(item, "slug"), valueAt(item, "items")];
          const entry = isAbsent(group) || item.kind === "string" ? item.cut : undefined;
          pointers.add(path, slug, { kind: "link", syntax: "id" }, entry);
          pointers.add(path, valueAt(item, "link"), { kind: "link", syntax: "sidebar" }, entry);
          visit(item.kind === "unknown" ? item : group, level + 1);
        }
      }
    };
    visit(valueAt(this.options, "sidebar"), 0);
    for (const plugin of itemsOf(valueAt(this.options, "plugins"))) {
      const [topics] = plugin.kind === "call" && plugin.from === "starlight-sidebar-topics" ? plugin.arguments : [];
      if (topics) visit(topics, 0);
    }
  }

  /** A sidebar entry names the page of the default language. The others fall back on it. */
  resolveSlug({ target }: Pointer): Resolution<AstroFile> {
    const locale = this.defaultLocale ?? "";
    const candidate: Candidate<AstroFile> = {
      address: addressOfName("starlight", joinPaths(locale, target === "index" ? "" : target)),
      rewrite: ({ slug }) => (slug === undefined ? [] : [slug.slice(locale ? locale.length + 1 : 0) || "index"]),
    };
    const message = `Starlight's sidebar names "${target}", and no page has that slug. Change the sidebar's entry.`;
    return { candidates: [candidate], ifMissing: this.hasUnknownLocales ? "unknown" : "fatal", message };
  }

  /** Starlight puts a slash, the language and the base path before a sidebar's link. */
  linkCandidates(pointer: Pointer, from: AstroFile): Candidate[] {
    const slash = pointer.target.startsWith("/") ? "" : "/";
    const start = (this.settings.base ?? "") + (this.defaultLocale ? `/${this.defaultLocale}` : "");
    return urlCandidates({ ...pointer, target: slash + pointer.target }, from, start).map(({ address, rewrite }) => ({
      address,
      rewrite: (to, page) => rewrite(to, page).map((url) => url.slice(slash.length) || "/"),
    }));
  }

  /** Where a language lacks a page, Starlight shows that of the default language at its address. */
  fallbacksOf({ address, rewrite }: Candidate): Candidate[] {
    const { base = "" } = this.settings;
    const url = `/${address.slice("url:".length)}/`;
    const startOf = (locale: string): string => `${base}/${locale && `${locale}/`}`;
    const locale = this.locales.find((each) => each && url.startsWith(startOf(each))) ?? "";
    const usual = this.defaultLocale;
    if (usual === undefined || locale === usual || !this.locales.includes(locale)) return [];
    const swap = (path: string, from: string, to: string): string => startOf(to) + path.slice(startOf(from).length);
    return [
      {
        address: addressOfUrl(swap(url, locale, usual)),
        rewrite: (to, page) => rewrite({ ...to, url: to.url && swap(to.url, usual, locale) }, page),
      },
    ];
  }
}
