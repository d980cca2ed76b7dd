import { asSettings, type Settings } from "../model/settings";
import { pluginOf, type MkDocsSettings } from "./settings";

/** What the i18n plug-in makes of a path in the docs folder. */
export interface Translation {
  /** Empty for a file that all languages share. */
  readonly locale: string;
  /** Without the language. Links and the navigation name a file by it. */
  readonly name: string;
}

/** The settings of the i18n plug-in (mkdocs-static-i18n). */
export class Languages {
  readonly main: string;
  private readonly locales: ReadonlyMap<string, Settings>;
  private readonly inFolders: boolean;
  /** Before its version 1 it had other settings, and built the main language twice. */
  private readonly current: boolean;

  private constructor({ languages, default_language, docs_structure }: Settings) {
    this.current = Array.isArray(languages);
    const listed = Object.entries(asSettings(languages)).map(([key, each]): [string, Settings] => {
      const options = asSettings(each);
      // Python reads the code of Norwegian as false.
      return [this.current ? String(options.locale || "no") : key, options];
    });
    this.locales = new Map(listed);
    this.main = listed.find(([, options]) => options.default === true)?.[0] ?? String(default_language);
    this.inFolders = docs_structure === "folder";
  }

  static of(settings: MkDocsSettings): Languages | undefined {
    const options = pluginOf(settings, "i18n");
    return options && new Languages(options);
  }

  read(relative: string): Translation {
    const pattern = this.inFolders ? /^()([^/]+)\/(.*)$/ : /^(.*)\.([^./]+)(\.[^./]+)$/;
    const [, before, locale = "", after] = pattern.exec(relative) ?? [];
    return this.locales.has(locale) || locale === this.main
      ? { locale, name: `${before}${after}` }
      : { locale: "", name: relative };
  }

  /** Where a file would lie that has its address without the plug-in, if that is known. */
  builtPath({ locale, name }: Translation): string | undefined {
    if (!this.current || this.locales.get(locale)?.build === false) return undefined;
    return locale === "" || locale === this.main ? name : `${locale}/${name}`;
  }
}
