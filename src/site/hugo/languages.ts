import { asSettings, type Settings } from "../model/settings";
import { isTable, isTrue, mergeSettings, textOf, textsOf } from "./settings";

export interface Language {
  readonly code: string;
  /** The site's, with the language's own over them. */
  readonly settings: Settings;
  /** Such as https://example.org. */
  readonly origin: string | undefined;
  /** The path of baseURL, with both slashes. Null on a host other than the main language's. */
  readonly base: string | null;
  /** What its addresses begin with after `base`: "fr/" or "". */
  readonly prefix: string;
  readonly disabled: boolean;
}

/** The default language comes first. */
export function languagesOf(site: Settings): [Language, ...Language[]] {
  const listed = asSettings(site.languages);
  const codes = Object.keys(listed).filter((code) => isTable(listed[code]));
  const named = textOf(site.defaultcontentlanguage).toLowerCase();
  const weight = (code: string): number => Number(asSettings(listed[code]).weight) || Infinity;
  const lightest = codes.toSorted((one, other) => weight(one) - weight(other))[0];
  const main = named || (codes.includes("en") ? "en" : (lightest ?? "en"));
  const ownHosts = codes.length > 1 && codes.some((code) => asSettings(listed[code]).baseurl);
  const disabled = textsOf(site.disablelanguages).map((code) => code.toLowerCase());

  const languageOf = (code: string): Language => {
    const settings = mergeSettings(site, asSettings(listed[code]));
    const [, origin, path = ""] = /^((?:\w+:)?\/\/[^/]*)?(.*)/.exec(textOf(settings.baseurl)) ?? [];
    const inFolder = !ownHosts && (code !== main || isTrue(site.defaultcontentlanguageinsubdir));
    return {
      code,
      settings,
      origin,
      base: ownHosts && code !== main ? null : `/${path}/`.replace(/\/(\.?\/)+/g, "/"),
      prefix: inFolder ? `${code}/` : "",
      disabled: disabled.includes(code) || isTrue(settings.disabled),
    };
  };
  return [languageOf(main), ...codes.filter((code) => code !== main).map(languageOf)];
}
